package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	// mostWork is the processor time after which one of these small inputs counts as a hang.
	mostWork = 10 * time.Second
	// mostWaiting ends a run, on however busy a machine.
	mostWaiting = 12 * mostWork
)

// gpPatience makes a certificate give up before it would count as a hang.
const gpPatience = "EXACT_GP_SECONDS=6"

// A court runs a program in a folder of its own, and counts the outcomes.
type court struct {
	binary, dir string
	gp          string // the path of PARI/GP, or ""
	coq         string // that of coqc, or "" if its files are only written
	tally       map[string]int
}

func newCourt(binary, dir, coq string) *court {
	gp, _ := exec.LookPath("gp") // without it, certificates go untried
	return &court{binary, dir, gp, coq, map[string]int{}}
}

// An answer is the JSON of eval, solve or check.
type answer struct {
	Results []result
	Claims  []verdict
}

type result struct {
	Value, Formula, From string
	Exceptions           []struct{ When string }
}

type verdict struct {
	Verdict        string
	Counterexample *counterexample
}

type counterexample struct {
	G      string
	Params setting
}

// An outcome is what a run of a program leaves.
type outcome struct {
	out, messages string
	status        int
}

// run fails on a crash or a hang.
func (c *court) run(program string, args ...string) (o outcome, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), mostWaiting)
	defer cancel()
	var out, messages bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = c.dir, &out, &messages
	cmd.Env = append(os.Environ(), gpPatience)
	if err := cmd.Run(); cmd.ProcessState == nil {
		return o, err
	}
	o = outcome{out.String(), messages.String(), cmd.ProcessState.ExitCode()}
	crashed := strings.Contains(o.messages, "internal error") || strings.Contains(o.messages, "goroutine ")
	most := mostWork
	if program == c.coq {
		most *= 6 // it takes seconds to load its real numbers
	}
	switch {
	case crashed:
		err = fmt.Errorf("%q crashes: %.300s", args, o.messages)
	case cmd.ProcessState.UserTime() > most || ctx.Err() != nil:
		err = fmt.Errorf("%q hangs", args)
	}
	return o, err
}

// ask runs a command on the model. A refusal is an empty answer.
func (c *court) ask(command string, args ...string) (a answer, err error) {
	o, err := c.run(c.binary, append([]string{command, "model.exact", "--format=json"}, args...)...)
	if err == nil && o.out != "" {
		if err := json.Unmarshal([]byte(o.out), &a); err != nil {
			return a, fmt.Errorf("%s %q gives invalid JSON: %w", command, args, err)
		}
	}
	if len(a.Results)+len(a.Claims) == 0 {
		c.tally[command+": refused"]++
	}
	return a, err
}

func (c *court) write(name, text string) error {
	return os.WriteFile(filepath.Join(c.dir, name), []byte(text), 0o600)
}
