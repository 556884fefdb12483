package main

import (
	"iter"
	"runtime"
	"sync/atomic"
)

// jobsAhead is how many results for each core may wait for their turn.
const jobsAhead = 32

// A job is work that may be done on any core, at any time.
type job[T any] func() (T, error)

// finished returns the job whose outcome is known.
func finished[T any](result T, err error) job[T] {
	return func() (T, error) { return result, err }
}

// A task is a job and, once done is closed, its outcome.
type task[T any] struct {
	job    job[T]
	result T
	err    error
	done   chan struct{}
}

func (t *task[T]) run() {
	defer close(t.done)
	t.err = guard(func() (err error) {
		t.result, err = t.job()
		return err
	})
}

func (t *task[T]) isDone() bool {
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

// inOrder runs jobs on all cores and yields their outcomes in the order of the
// jobs. If the caller stops early, jobs that have not started never do.
func inOrder[T any](jobs iter.Seq[job[T]]) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		cores := runtime.GOMAXPROCS(0)
		queue := make(chan *task[T], jobsAhead*cores)
		var stopped atomic.Bool
		defer close(queue)
		defer stopped.Store(true)
		work := func() {
			for t := range queue {
				if !stopped.Load() {
					t.run()
				}
			}
		}

		var waiting []*task[T]
		// deliver yields what is ready, and waits until at most keep tasks are left.
		deliver := func(keep int) bool {
			for len(waiting) > keep || len(waiting) > 0 && waiting[0].isDone() {
				t := waiting[0]
				waiting[0], waiting = nil, waiting[1:]
				<-t.done
				if !yield(t.result, t.err) {
					return false
				}
			}
			return true
		}
		workers := 0
		for j := range jobs {
			if workers < cores {
				workers++
				go work()
			}
			t := &task[T]{job: j, done: make(chan struct{})}
			waiting = append(waiting, t)
			queue <- t
			if !deliver(cap(queue) - 1) {
				return
			}
		}
		deliver(0)
	}
}
