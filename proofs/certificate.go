package proofs

// A finding carries a function that writes its argument as a part of a script. A
// result has a certificate only if every case of it has such a part.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/certificate"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/internal/solver"
	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// certifier writes one argument about the claim.
type certifier func(certificate.Claim) (*certificate.Part, error)

// evidence is what a result contributes to a certificate.
type evidence struct {
	parts   []*certificate.Part
	lacking error // why there are no parts
}

// WriteCertificate writes a PARI/GP script that checks the results afresh. They must
// have been made with [Options.Certify]. It returns a line for each result that the
// script does not cover, such as an undecided one.
func WriteCertificate(w io.Writer, results []*Result) (omitted []string, err error) {
	var parts []*certificate.Part
	for _, r := range results {
		reason := string(r.Verdict)
		switch decided := r.Verdict == Proved || r.Verdict == Refuted; {
		case r.evidence.lacking != nil:
			reason += ", but " + r.evidence.lacking.Error()
		case decided && r.evidence.parts != nil:
			parts = append(parts, r.evidence.parts...)
			continue
		case decided:
			reason += ", but not from a model's recurrences"
		}
		omitted = append(omitted, fmt.Sprintf("%s (%s)", cmp.Or(r.Label, r.Claim), reason))
	}
	return omitted, certificate.Write(w, parts, omitted)
}

// Include makes r, a proof, stand for another proved claim as well.
func (r *Result) Include(other *Result) {
	r.Proof = slices.Concat(r.Proof, []string{"And " + other.Claim + ":"}, other.Proof)
	r.evidence = evidence{slices.Concat(r.evidence.parts, other.evidence.parts), cmp.Or(r.evidence.lacking, other.evidence.lacking)}
}

func (e *evidence) add(part *certificate.Part, err error) {
	e.parts, e.lacking = append(e.parts, part), cmp.Or(e.lacking, err)
}

func (c *Checker) subject(q question) certificate.Claim {
	return certificate.Claim{
		Model: c.model, Label: cmp.Or(q.claim.Label, q.claim.Text), Text: q.claim.Text + " for " + q.String(),
		Left: q.left, Right: q.right, Solver: c.solver(q.system), From: q.from, To: q.to,
	}
}

// gather adds the arguments of f and of its cases to e.
func (c *Checker) gather(e *evidence, f *finding) {
	switch {
	case f.verdict == Refuted && f.counterexample.G != nil:
		e.add(c.refutation(f.witness.question, f.counterexample))
	case f.verdict == Refuted:
		e.add(c.part(f.witness))
	case f.verdict == Proved:
		if f.argument != nil { // or else the cases are all the values of a parameter
			e.add(c.part(f))
		}
		for _, s := range f.cases {
			c.gather(e, s.finding)
		}
	}
}

func (c *Checker) part(f *finding) (*certificate.Part, error) {
	if f.certify == nil {
		return nil, errors.New("this kind of argument has no certificate")
	}
	claim := c.subject(f.question)
	if claim.Excepted = f.exceptions; f.verdict == Refuted {
		claim.Label += " is false"
	}
	return f.certify(claim)
}

func (c *Checker) refutation(q question, at *Counterexample) (*certificate.Part, error) {
	free := point{}
	for _, r := range q.free() {
		free[r.Name] = at.Params[r.Name]
	}
	q, _, _ = q.at(free)
	return c.subject(q).Counterexample(at.G)
}

// CheckSolution proves a solution for e again, as it is written and exceptions included,
// so that it can go into a certificate. A nil solution is undecided.
func (c *Checker) CheckSolution(ctx context.Context, name string, e *recurrence.Expr, s *recurrence.Solution) (*Result, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	r := &Result{Label: name, Verdict: Proved}
	return r, c.checkSolution(ctx, r, (*program.System)(c.model.System()), e, s)
}

func (c *Checker) checkSolution(ctx context.Context, r *Result, system *program.System, e *recurrence.Expr, s *recurrence.Solution) error {
	if s == nil {
		r.Verdict = Undecided
		return nil
	}
	claims, err := c.solutionClaims(r.Label, e, s)
	if err != nil {
		r.evidence.lacking = err
		return nil
	}
	settled := map[string]bool{}
	for _, claim := range claims {
		q, err := c.pose(claim)
		if err != nil {
			return err
		}
		q.system = system
		f, err := c.equality(ctx, q)
		if err != nil {
			return err
		}
		if f.question = q; f.verdict != Proved {
			r.Verdict = Undecided
			return ctx.Err()
		}
		r.evidence.add(c.part(f))
		for _, special := range solver.Cases(system, f.exceptions) {
			if settled[special.When] {
				continue
			}
			settled[special.When] = true
			own := s
			if i := slices.IndexFunc(s.Exceptions, func(x recurrence.Exception) bool { return x.When == special.When }); i >= 0 {
				own = s.Exceptions[i].Solution
			}
			if special.System == nil || own == nil {
				r.evidence.lacking = errors.New("it has no solution where " + special.When)
			} else if err := c.checkSolution(ctx, r, special.System, e, own); err != nil {
				return err
			}
		}
	}
	for _, x := range s.Exceptions {
		if !settled[x.When] {
			r.evidence.lacking = errors.New("its proof has no case for " + x.When)
		}
	}
	return ctx.Err()
}

// solutionClaims returns what a solution asserts: a formula, or a recurrence and its first terms.
func (c *Checker) solutionClaims(name string, e *recurrence.Expr, s *recurrence.Solution) ([]models.Claim, error) {
	index := c.model.System().Index()
	var failed error
	parse := func(text string) *recurrence.Expr {
		value, err := c.model.Quantity(text)
		failed = cmp.Or(failed, err)
		return cmp.Or(value, recurrence.Int(0))
	}
	claim := func(text string, left, right *recurrence.Expr, from int, to *big.Int) models.Claim {
		return models.Claim{Label: name, Text: text, Left: left, Right: right, Ranges: []recurrence.Range{{Name: index, Min: big.NewInt(int64(from)), Max: to}}}
	}
	if s.Recurrence == nil {
		claims := []models.Claim{claim(name+" = "+s.Formula, e, parse(s.Formula), s.From, nil)}
		return claims, failed
	}
	var claims []models.Claim
	next := recurrence.Int(0)
	for k, start := range s.Recurrence.Starts {
		next = next.Add(parse(s.Recurrence.Coefs[k]).Mul(e.Shift(k)))
		claims = append(claims, claim(name+" = "+start, e, parse(start), s.From+k, big.NewInt(int64(s.From+k))))
	}
	return append(claims, claim(s.Recurrence.Text(name, index), e.Shift(len(claims)), next, s.From, nil)), failed
}
