package coq

// Working out a proof can fail deep inside an expression. As in encoding/json, the
// failure travels up as a panic, which never leaves this package.

import (
	"errors"
	"fmt"
)

type failure struct{ error }

var (
	// errLater is a failure that may go away if the symbolic part of a proof starts later.
	errLater = errors.New("")
	// errUndefined is the failure of a condition that is false.
	errUndefined = errors.New("an operation has no value")
)

func fail(format string, arguments ...any) { panic(failure{fmt.Errorf(format, arguments...)}) }

func failForNow(format string, arguments ...any) {
	fail("%w%s", errLater, fmt.Sprintf(format, arguments...))
}

// attempt runs f, and returns its failure.
func attempt(f func()) (err error) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case failure:
			err = caught.error
		default:
			panic(caught)
		}
	}()
	f()
	return nil
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(failure{err})
	}
	return value
}
