package main

// A trial as the program reads it, and as the judge does.

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/exact/exact/internal/dev/judge"
)

func (t trial) model() string {
	lines := []string{t.declaration, "param n >= 0"}
	if t.series {
		lines = append(lines, "series x")
	}
	for _, rule := range t.rules {
		for g, start := range rule.Starts {
			lines = append(lines, fmt.Sprintf("%s[%d] = %s", rule.Name, rule.First+g, start))
		}
		lines = append(lines, rule.Name+"[g] = "+rule.Step)
	}
	return strings.Join(lines, "\n") + "\n"
}

// spell writes a claim in one of the notations. Some may be refused; none may be misread.
func (t trial) spell(left, right string, from int) string {
	if t.rivalry != nil {
		return left + " ~ " + right
	}
	switch format := t.pick(list("%s_{%s}; %s^{(%s)}; round; ; ; ; ; ")); format {
	case "":
	case "round":
		if strings.Contains(left, "[2*g") {
			break // a(2g+1) is a product, as it has always been
		}
		brackets := strings.NewReplacer("[", "(", "]", ")")
		left, right = brackets.Replace(left), brackets.Replace(right)
	default:
		l, errLeft := judge.LaTeX(left, format)
		r, errRight := judge.LaTeX(right, format)
		if errLeft == nil && errRight == nil {
			return fmt.Sprintf("$%s = %s$ for %s", l, r, t.scope(from))
		}
	}
	return fmt.Sprintf("%s = %s for %s", left, right, t.scope(from))
}

// scope writes the range of the claim.
func (t trial) scope(from int) string {
	text := fmt.Sprint("g >= ", from)
	if t.span > 0 {
		text = fmt.Sprint("g = ", from, "..", from+t.span-1)
	}
	if t.least != "" {
		text += ", m >= " + t.least
	}
	return text
}

// covers reports whether the range of the claim holds a setting and a generation.
func (t trial) covers(s setting, g, from int) bool {
	m, isFraction := new(big.Rat).SetString(s["m"])
	least, isConfined := new(big.Rat).SetString(t.least)
	if isFraction && isConfined && m.Cmp(least) < 0 {
		return false
	}
	return from <= g && (t.span == 0 || g < from+t.span)
}

// A setting gives each parameter a value.
type setting map[string]string

func (t trial) settings() []setting {
	var all []setting
	for _, m := range strings.Fields(t.values) {
		for _, n := range list("0; 1; 2") {
			all = append(all, setting{"m": m, "n": n})
		}
	}
	return all
}

// at returns the judge for a setting. A parameter that it leaves out takes its first value.
func (t trial) at(s setting) *judge.Point {
	params := map[string]*big.Rat{}
	for _, values := range []setting{t.settings()[0], s} {
		for name, text := range values {
			params[name], _ = new(big.Rat).SetString(text) // the judge is unsure of one that is no fraction
		}
	}
	return judge.At(t.rules, params)
}
