package proofs

// A claim is first decided for generic values of the parameters. The argument
// names the values that it does not cover, where two bases meet or a denominator
// vanishes. Each of those is then decided afresh, with the parameter bound.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/poly"
)

// finding is the outcome of one question.
type finding struct {
	question
	verdict    Verdict
	method     string
	limit      string
	exceptions form.Exceptions // not covered by the generic argument
	argument   func() []string // writes the generic argument out
	certify    certifier
	cases      []settled

	counterexample *Counterexample
	eventually     bool     // the sides agree from some generation on, for all we know
	witness        *finding // the case that holds the counterexample
	generic        Verdict  // the verdict but for the cases
}

type settled struct {
	when string
	*finding
}

func (c *Checker) decide(ctx context.Context, q question) (*finding, error) {
	decide := c.equality
	if q.claim.Asymptotic {
		decide = c.asymptotic
	}
	f, err := decide(ctx, q)
	if err != nil || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	if f.system == nil { // a refuted limit names its own point
		f.question = q
	}
	f.witness, f.generic = f, f.verdict
	if r, ok := shortRange(q.free()); ok && f.verdict == Undecided {
		f.verdict, f.method, f.argument, f.exceptions = Proved, "for each value of "+r.Name+" in turn", nil, nil
		for v := r.Min; r.Contains(v); v = new(big.Int).Add(v, big.NewInt(1)) {
			f.exceptions = append(f.exceptions, poly.Var(r.Name).Sub(poly.Const(v)))
		}
	}
	for _, special := range guess.Cases(q.system, f.exceptions) {
		sub, err := c.decideCase(ctx, q, special)
		if err != nil {
			return nil, err
		}
		if sub == nil {
			continue
		}
		f.absorb(settled{special.When, sub})
	}
	if f.verdict == Proved && f.argument != nil && len(f.cases) > 0 {
		var whens []string
		for _, s := range f.cases {
			whens = append(whens, s.when)
		}
		f.method += "; separately for " + strings.Join(whens, ", ")
	}
	return f, nil
}

// decideCase returns nil for a case outside the claim's range. If the parameter
// values of a case cannot be listed, the first few may still refute the claim.
func (c *Checker) decideCase(ctx context.Context, q question, special guess.Case) (*finding, error) {
	const scanned, tried = 2000, 4
	if special.System != nil {
		if q.system = special.System; q.outside() {
			return nil, nil
		}
		return c.decide(ctx, q)
	}
	count := 0
	for p := range points(q.free(), scanned) {
		if !vanishes(form.Of(special.Zero.Frac()), p) {
			continue
		}
		if at, _, allowed := q.at(p); allowed {
			if f, err := c.decide(ctx, at); err != nil || f.verdict == Refuted {
				return f, err
			}
		}
		if count++; count == tried {
			break
		}
	}
	return &finding{verdict: Undecided, method: "its solutions cannot be listed"}, nil
}

// shortRange returns a range with few enough values to take one by one.
func shortRange(domain form.Domain) (form.Range, bool) {
	const longest = 64
	for _, r := range domain {
		if r.Min != nil && r.Max != nil && new(big.Int).Sub(r.Max, r.Min).Cmp(big.NewInt(longest)) < 0 {
			return r, true
		}
	}
	return form.Range{}, false
}

// absorb adds the verdict on one case.
func (f *finding) absorb(s settled) {
	f.cases = append(f.cases, s)
	switch {
	case s.verdict == Refuted:
		f.eventually = s.eventually && (f.eventually || f.verdict != Refuted)
		if f.verdict != Refuted || smaller(s.counterexample, f.counterexample) {
			f.verdict, f.method, f.limit, f.counterexample, f.witness = Refuted, s.method, "", s.counterexample, s.witness
		}
	case s.verdict == Undecided && f.verdict == Proved:
		f.verdict, f.limit = Undecided, ""
		f.method = fmt.Sprintf("proved except where %s: %s", s.when, s.method)
	case s.verdict == Proved && f.verdict == Proved && s.limit != "":
		f.limit = strings.TrimPrefix(fmt.Sprintf("%s; %s if %s", f.limit, s.limit, s.when), "; ")
	}
}

// smaller orders counterexamples by generation, then by parameter values.
func smaller(a, b *Counterexample) bool {
	if a.G != nil && b.G != nil && a.G.Cmp(b.G) != 0 {
		return a.G.Cmp(b.G) < 0
	}
	for _, name := range slices.Sorted(maps.Keys(a.Params)) {
		if other := b.Params[name]; other != nil && a.Params[name].CmpAbs(other) != 0 {
			return a.Params[name].CmpAbs(other) < 0
		}
	}
	return false
}

// explain writes the proof out, case by case.
func (f *finding) explain() []string {
	var lines []string
	if f.argument != nil {
		lines = f.argument()
	}
	for _, s := range f.cases {
		lines = append(lines, "The case "+s.when+":")
		for _, line := range s.explain() {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}
