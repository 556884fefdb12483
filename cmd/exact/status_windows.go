package main

import (
	"errors"

	"golang.org/x/sys/windows"
)

// isClosedPipe reports whether err says that the reader of the output has gone.
func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) ||
		errors.Is(err, windows.ERROR_NO_DATA) || // "the pipe is being closed"
		errors.Is(err, windows.ERROR_PIPE_NOT_CONNECTED)
}
