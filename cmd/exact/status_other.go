//go:build !windows

package main

import (
	"errors"
	"syscall"
)

// isClosedPipe reports whether err says that the reader of the output has gone.
func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
