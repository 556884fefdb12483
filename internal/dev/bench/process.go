package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

const (
	// patience is the longest that one run may take.
	patience = time.Minute
	// steady is the time past which one run is enough: noise matters less to it.
	steady = 8 * time.Second
)

// A cost is what one process took.
type cost struct {
	wall, cpu time.Duration
	peak      int64 // bytes of memory; 0 if unknown
}

// keep makes c the faster of the two runs, with the higher peak.
func (c *cost) keep(run cost) {
	peak := max(c.peak, run.peak)
	if c.wall == 0 || run.wall < c.wall {
		*c = run
	}
	c.peak = peak
}

// A program makes the command for one run.
type program func() *exec.Cmd

// A job is one piece of work, as each program is asked for it.
type job struct {
	work       string
	ours, peer program
	residue    string // gp's formula for the result modulo p; may be empty
}

// race reports a job that exact should do factor times faster than its peer.
func (b *bench) race(j job, factor float64) error {
	costs, err := b.sideBySide(j.ours, j.peer)
	if err != nil {
		return fmt.Errorf("%s: %w", j.work, err)
	}
	b.report(ratioRow(j.work, costs[0], costs[1].wall, factor))
	return nil
}

func (b *bench) exact(args ...string) program {
	return func() *exec.Cmd { return exec.Command(b.command, args...) }
}

// gp has a large stack from the start, so that it never repeats work to grow it.
func gp(script string) program {
	return func() *exec.Cmd {
		cmd := exec.Command("gp", "-q", "-f", "-s", "2G",
			"-D", "threadsizemax=1G", "-D", "debugmem=0", "-D", "recover=0")
		cmd.Stdin = strings.NewReader(script + "\n")
		return cmd
	}
}

// once runs p, with a new file for its output, and records the run in best.
func (b *bench) once(p program, best *cost) error {
	if err := os.RemoveAll(b.path("output")); err != nil {
		return err
	}
	out, err := os.Create(b.path("output"))
	if err != nil {
		return err
	}
	cmd := p()
	cmd.Stdout, cmd.Stderr = out, os.Stderr
	start := time.Now()
	err = runPatiently(cmd)
	wall := time.Since(start)
	if err := errors.Join(err, out.Close()); err != nil {
		return fmt.Errorf("%v: %w", cmd, err)
	}
	state := cmd.ProcessState
	best.keep(cost{wall, state.UserTime() + state.SystemTime(), peakMemory(state)})
	return nil
}

func runPatiently(cmd *exec.Cmd) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	timer := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }) // it may have ended
	err := cmd.Wait()
	if !timer.Stop() {
		return fmt.Errorf("stopped after %v", patience)
	}
	return err
}

// fastest returns the cost of p, whose output is left in the file.
func (b *bench) fastest(p program) (best cost, err error) {
	for i := 0; i < b.runs && err == nil && best.wall < steady; i++ {
		err = b.once(p, &best)
	}
	return best, err
}

// sideBySide runs programs in turn, and fails unless they all print the same.
func (b *bench) sideBySide(programs ...program) ([]cost, error) {
	costs := make([]cost, len(programs))
	var first []byte
	for range b.runs {
		for i, p := range programs {
			if costs[i].wall >= steady {
				continue
			}
			if err := b.once(p, &costs[i]); err != nil {
				return nil, err
			}
			digest := sha256.New()
			if err := b.scan(func(piece []byte) { digest.Write(piece) }); err != nil {
				return nil, err
			}
			if sum := digest.Sum(nil); first == nil {
				first = sum
			} else if !bytes.Equal(sum, first) {
				return nil, fmt.Errorf("the output of %v differs from the first of %v", p(), programs[0]())
			}
		}
	}
	return costs, nil
}

// scan passes on the last output in pieces, with each run of spaces cut to one.
func (b *bench) scan(take func(piece []byte)) (err error) {
	f, err := os.Open(b.path("output"))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	buffer := make([]byte, 1<<16)
	for last := byte(0); ; {
		n, err := f.Read(buffer)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		piece := buffer[:0]
		for _, c := range buffer[:n] {
			if c != ' ' || last != ' ' {
				piece = append(piece, c)
			}
			last = c
		}
		take(piece)
	}
}

// expect fails unless the last output is the given line.
func (b *bench) expect(want string) error {
	got, err := os.ReadFile(b.path("output"))
	if err == nil && string(got) != want+"\n" {
		return fmt.Errorf("the output is %.80q and should be %.80q", got, want)
	}
	return err
}
