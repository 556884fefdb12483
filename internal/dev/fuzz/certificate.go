package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The statuses of a certificate that fails no check, but could not make them all.
const (
	restsOnAssumptions = 2
	notFollowed        = 3
)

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

// certifyInCoq has a verdict written for Coq, and checked if the court has Coq.
func (c *court) certifyInCoq(claim string) error {
	if _, err := c.ask("check", "--certificate=claim.v", "--", claim); err != nil {
		return err
	}
	file, err := os.ReadFile(filepath.Join(c.dir, "claim.v"))
	switch {
	case err != nil:
		return err
	case bytes.Contains(file, []byte("there is nothing to verify")):
		c.tally["Coq: none"]++
		return nil
	case c.coq == "":
		c.tally["Coq: written"]++
		return nil
	}
	o, err := c.run(c.coq, "claim.v")
	switch {
	case err != nil:
		return fmt.Errorf("the Coq proof of %s: %w", claim, err)
	case o.status != 0:
		return fmt.Errorf("coqc rejects the proof of %s:\n%.600s", claim, o.messages)
	}
	c.tally["Coq: passes"]++
	return nil
}
