package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/exact/exact/internal/dev/judge"
)

// generations is how many the judge computes at each setting.
const generations = 5

// coqEvery is how often a verdict is also written for Coq.
const coqEvery = 3

// try puts one trial to the program, and returns the first fault.
func (c *court) try(t trial) error {
	if err := c.write("model.exact", t.model()); err != nil {
		return err
	}
	if err := c.examine(t); err != nil {
		return fmt.Errorf("%w\n%s", err, t.model())
	}
	return nil
}

func (c *court) examine(t trial) error {
	from := t.first + t.IntN(4)/3
	if err := c.evaluate(t); err != nil {
		return err
	}
	if t.right == "" {
		formula, start, err := c.solve(t)
		if err != nil || formula == "" {
			return err
		}
		t.right, from = t.disguise(formula), max(start, t.first)
	}
	if t.rivalry == nil && t.IntN(6) == 0 {
		return c.checkOnce(t, from)
	}
	return c.check(t, from)
}

// fails reports whether the judge is sure that the sides differ, or that one is undefined.
func fails(p *judge.Point, left, right string, g int) bool {
	equal, err := p.Equal(left, right, g)
	return errors.Is(err, judge.ErrUndefined) || err == nil && !equal
}

// holds reports whether the judge is sure that the sides are equal.
func holds(p *judge.Point, left, right string, g int) bool {
	equal, err := p.Equal(left, right, g)
	return err == nil && equal
}

// somewhere returns a setting and a generation, and the flags that ask for them. One
// in four is far enough out for the engine to solve first.
func (t trial) somewhere(from int) (s setting, g int, flags []string) {
	all := t.settings()
	s, g = all[t.IntN(len(all))], from+t.IntN(generations)
	if t.IntN(4) == 0 {
		g += 41
	}
	return s, g, []string{"-p", "m=" + s["m"], "-p", "n=" + s["n"], "-g", strconv.Itoa(g)}
}

func (c *court) evaluate(t trial) error {
	s, g, flags := t.somewhere(t.first)
	a, err := c.ask("eval", append(flags, "--max-digits=1e5", "--", t.left)...)
	if err != nil || len(a.Results) == 0 {
		return err
	}
	c.tally["eval: a value"]++
	if value := a.Results[0].Value; fails(t.at(s), t.left, value, g) {
		return fmt.Errorf("wrong value %.80s of %s at g = %d, %v", value, t.left, g, s)
	}
	return nil
}

// solve returns the formula for the left side, if there is one, and its first generation.
func (c *court) solve(t trial) (formula string, from int, err error) {
	a, err := c.ask("solve", "--", t.left)
	if err != nil || len(a.Results) == 0 || a.Results[0].Formula == "" {
		return "", 0, err
	}
	c.tally["solve: a formula"]++
	r := a.Results[0]
	if from, err = strconv.Atoi(r.From); err != nil {
		return "", 0, err
	}
	for _, s := range t.settings() {
		p := t.at(s)
		excepted := slices.ContainsFunc(r.Exceptions, func(e struct{ When string }) bool {
			left, right := splitEquation(e.When)
			return !fails(p, left, right, 0)
		})
		for g := from; g < from+generations && !excepted; g++ {
			if fails(p, t.left, r.Formula, g) {
				return "", 0, fmt.Errorf("wrong formula %s = %s at g = %d, %v", t.left, r.Formula, g, s)
			}
		}
	}
	return r.Formula, from, nil
}

// checkOnce has the claim compared at one point.
func (c *court) checkOnce(t trial, from int) error {
	s, g, flags := t.somewhere(from)
	claim := t.spell(t.left, t.right, from)
	a, err := c.ask("check", append(flags, "--max-digits=1e5", "--", claim)...)
	if err != nil || len(a.Claims) == 0 {
		return err
	}
	word := a.Claims[0].Verdict
	c.tally["check -g: "+word]++
	accepted := word == "checked" || word == "proved"
	if accepted && fails(t.at(s), t.left, t.right, g) || word == "refuted" && holds(t.at(s), t.left, t.right, g) {
		return fmt.Errorf("falsely %s at g = %d, %v: %s", word, g, s, claim)
	}
	return nil
}

func (c *court) check(t trial, from int) error {
	claim := t.spell(t.left, t.right, from)
	a, err := c.ask("check", "--explain", "--certificate=claim.gp", "--", claim)
	if err != nil || len(a.Claims) == 0 {
		return err
	}
	v := a.Claims[0]
	c.tally["check: "+v.Verdict]++
	switch v.Verdict {
	case "proved":
		err = t.bearOutProof(from)
	case "refuted":
		err = t.bearOutRefutation(v.Counterexample, from)
	default:
		return nil
	}
	if err != nil {
		return fmt.Errorf("falsely %s: %s\n%w", v.Verdict, claim, err)
	}
	if err := c.certify(claim); err != nil || t.IntN(coqEvery) > 0 {
		return err
	}
	return c.certifyInCoq(claim)
}

func (t trial) bearOutProof(from int) error {
	if t.rivalry != nil {
		return t.bearOutGrowth(true, t.settings()...)
	}
	for _, s := range t.settings() {
		p := t.at(s)
		for g := from; g < from+generations; g++ {
			if t.covers(s, g, from) && fails(p, t.left, t.right, g) {
				return fmt.Errorf("it fails at g = %d, %v", g, s)
			}
		}
	}
	return nil
}

func (t trial) bearOutRefutation(at *counterexample, from int) error {
	if at == nil {
		return errors.New("there is no counterexample")
	}
	if t.rivalry != nil {
		return t.bearOutGrowth(false, at.Params)
	}
	g, err := strconv.Atoi(at.G)
	switch {
	case err != nil: // too far out for the judge
	case !t.covers(at.Params, g, from):
		return fmt.Errorf("it is not about g = %d, %v", g, at.Params)
	case holds(t.at(at.Params), t.left, t.right, g):
		return fmt.Errorf("it holds at g = %d, %v", g, at.Params)
	}
	return nil
}
