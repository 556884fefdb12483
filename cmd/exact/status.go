package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/exact/exact/recurrence"
)

// A status is an exit status. As an error, it says that there is nothing more
// to tell the user.
type status int

const (
	statusDone      status = 0
	statusRefuted   status = 1
	statusFailed    status = 2
	statusUndecided status = 3
	statusSignal    status = 128 // plus the signal's number, as shells report it

	statusClosedPipe = statusSignal + 13 // SIGPIPE, on systems without it too
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// conclude reports err, if it needs reporting, and returns the exit status.
func conclude(err error) int {
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return int(s)
	}
	if isClosedPipe(err) {
		return int(statusClosedPipe)
	}
	fmt.Fprintln(os.Stderr, "exact:", cause(err))
	return int(statusFailed)
}

// cause returns the words for what stopped a command, or "" if nothing did.
func cause(err error) string {
	if err == nil {
		return ""
	}
	if s, ok := errors.AsType[status](err); ok && s > statusSignal {
		return fmt.Sprintf("stopped by signal %d", s-statusSignal)
	}
	if unbound, ok := errors.AsType[*recurrence.UnboundError](err); ok {
		err = unsetError(unbound.Params)
	}
	return err.Error()
}

// unsetError names the flags that would set the parameters.
func unsetError(params []string) error {
	flags := make([]string, len(params))
	for i, name := range params {
		flags[i] = "-p " + name + "=N"
		if len(name) == 1 && strings.Contains(shortParams, name) {
			flags[i] = "-" + name + " N"
		}
	}
	return fmt.Errorf("no value is set for %s: add %s", strings.Join(params, ", "), strings.Join(flags, " "))
}
