package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/view/outfile"
	"github.com/exact/exact/internal/view/render"
)

// supervise runs an action until it ends, a signal arrives or time runs out.
// The action has a goroutine of its own and is simply left behind, so stopping
// never waits for a long multiplication to reach its next context check.
func supervise(act action, c *call) (err error) {
	signals := make(chan os.Signal, 1)
	for _, s := range stopSignals {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	defer signal.Stop(signals)

	defer c.files.discard()
	meter := startMeter()
	defer meter.stop()
	stdout := render.NewStream(meter.share(os.Stdout))
	defer func() { stdout.End(cause(err)) }()
	c.out = stdout
	if c.output != "" && c.output != "-" {
		file, err := c.createOutput()
		if err != nil {
			return err
		}
		c.out, act = file, committing(act, file)
	}

	ctx, cancel := context.WithCancel(progress.With(context.Background(), stageReporter(meter)))
	defer cancel()
	var deadline <-chan time.Time
	if c.timeout > 0 {
		deadline = time.After(c.timeout)
	}
	done := make(chan error, 1)
	go func() { done <- guard(func() error { return act(ctx, c) }) }()
	select {
	case err := <-done:
		return err
	case <-deadline:
		return fmt.Errorf("stopped after %v (raise the limit with --timeout)", c.timeout)
	case s := <-signals:
		number, _ := s.(syscall.Signal)
		return statusSignal + status(number)
	}
}

// createOutput prepares the file of -o, which must not be the call's input.
func (c *call) createOutput() (*outfile.File, error) {
	if old, err := os.Stat(c.output); err == nil && old.Mode().IsRegular() && c.reads(c.output) {
		return nil, fmt.Errorf("-o %s would overwrite the input", c.output)
	}
	return c.files.create(c.output)
}

// reads reports whether the named file is the call's input.
func (c *call) reads(name string) bool {
	return len(c.args) > 0 && !isBuiltin(c.args[0]) && sameFile(name, c.args[0])
}

// outputs are the files of a call. Whatever stops the call discards them all.
type outputs struct {
	mu        sync.Mutex
	files     []*outfile.File
	discarded bool
}

func (o *outputs) create(name string) (*outfile.File, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.discarded {
		return nil, context.Canceled
	}
	file, err := outfile.New(name)
	if err == nil {
		o.files = append(o.files, file)
	}
	return file, err
}

func (o *outputs) discard() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.discarded = true
	for _, file := range o.files {
		file.Discard()
	}
}

// committing returns act followed by a commit, unless it fails. A refutation is a result.
func committing(act action, file *outfile.File) action {
	return func(ctx context.Context, c *call) error {
		err := act(ctx, c)
		if s, ended := errors.AsType[status](err); err != nil && !ended || s == statusFailed {
			return err
		}
		if err := file.Commit(); err != nil {
			return err
		}
		return err
	}
}

// guard turns a panic into an error, so that the temporary file is still removed.
func guard(work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			oneLine := strings.Join(strings.Fields(fmt.Sprint(r)), " ")
			err = fmt.Errorf("internal error: %s; please report it, with the command line", oneLine)
		}
	}()
	return work()
}
