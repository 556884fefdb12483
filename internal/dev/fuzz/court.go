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

// The statuses of a certificate that fails no check, but could not make them all.
const (
	restsOnAssumptions = 2
	notFollowed        = 3
)

// gpPatience makes a certificate give up on a step, well before it would count as a hang.
const gpPatience = "EXACT_GP_SECONDS=4"

// A court runs a program in a folder of its own, and counts the outcomes.
type court struct {
	binary, dir string
	gp          string // the path of PARI/GP, or ""
	tally       map[string]int
}

func newCourt(binary, dir string) *court {
	gp, _ := exec.LookPath("gp") // without it, certificates go untried
	return &court{binary, dir, gp, map[string]int{}}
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
	switch {
	case crashed:
		err = fmt.Errorf("%q crashes: %.300s", args, o.messages)
	case cmd.ProcessState.UserTime() > mostWork || ctx.Err() != nil:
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

// certify runs the certificate of a verdict that the judge has let stand.
func (c *court) certify(claim string) error {
	if c.gp == "" {
		return nil
	}
	script, err := os.ReadFile(filepath.Join(c.dir, "claim.gp"))
	if err != nil {
		return err
	}
	if bytes.Contains(script, []byte("conclude(0, 1)")) { // the script itself says that it leaves the claim out
		c.tally["certificate: none"]++
		return nil
	}
	o, err := c.run(c.gp, "-q", "-f", "claim.gp")
	text, status := o.out, o.status
	switch {
	case err != nil:
		return fmt.Errorf("the certificate of %s: %w", claim, err)
	case status != 0 && strings.Contains(text, "verified:"):
		return fmt.Errorf("a gap passes for verified in the certificate of %s:\n%.600s", claim, text)
	case status == restsOnAssumptions:
		c.tally["certificate: rests on assumptions"]++
	case status == notFollowed:
		c.tally["certificate: not followed"]++
		fmt.Printf("not followed: %s\n", gap(text))
	case status != 0:
		return fmt.Errorf("gp rejects the certificate of %s:\n%.600s%s", claim, text, lastLine(o.messages))
	default:
		c.tally["certificate: passes"]++
	}
	return nil
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}

// gap returns what a certificate says of the claim that it could not follow.
func gap(text string) string {
	_, said, _ := strings.Cut(text, "NOT FOLLOWED: ")
	said, _, _ = strings.Cut(said, "Checks passed")
	return strings.Join(strings.Fields(said), " ")
}
