package models

import (
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/recurrence"
)

// Claim is a statement about a model, yet to be checked.
type Claim struct {
	Label string // may be empty
	Text  string // both sides as written, without the label and the ranges

	Left, Right         *recurrence.Expr
	LeftText, RightText string

	// Asymptotic is set for Left ~ Right: the ratio tends to a nonzero constant.
	Asymptotic bool
	// Ranges confine the generation, under the name that the system gives it,
	// and parameters. A name appears at most once.
	Ranges []recurrence.Range
	// Intervals confine real parameters.
	Intervals []recurrence.Interval

	// Line is where the claim stands in its file, or 0. That of a link is the
	// line of its relation.
	Line int
	// Links, if there are any, are all that the claim states, and the sides above
	// are only those of the first: a = b ~ c has the links a = b and b ~ c, and a
	// formula with cases has a link for each case. A link has no links.
	Links []Claim
	// Approximate is set, along with Asymptotic, for Left ≈ Right: the ratio
	// tends to 1. Such a claim is never refuted.
	Approximate bool
	// Doubt, if not empty, says why the author may have meant something else. The
	// claim can then be proved, but a counterexample leaves it undecided.
	Doubt string
	// Other is a second way to read the claim, or nil, and OtherReading says what
	// it changes, as in "with tau^{g} read as tau[g]".
	Other        *Claim
	OtherReading string
}

// Claims returns the claims in the model's file, in their order.
func (m *Model) Claims() []Claim { return publishAll(m.inner().Claims()) }

// ParseClaim reads a claim about the model, such as "p0 = -4^g for g >= 1". It
// may open with `claim "label":`.
func (m *Model) ParseClaim(text string) (Claim, error) {
	c, err := m.inner().ParseClaim(text)
	if err != nil {
		return Claim{}, err
	}
	return publish(c), nil
}

func publish(c compile.Claim) Claim {
	w := c.Written
	public := Claim{
		Label: w.Label, Text: w.Text(), Line: w.Line, Doubt: w.Doubt,
		Left: c.Left, Right: c.Right, LeftText: w.LeftText, RightText: w.RightText,
		Asymptotic: w.Asymptotic, Approximate: w.Approximate,
		Ranges: c.Ranges, Intervals: c.Intervals, Links: publishAll(c.Links),
	}
	if c.Other != nil {
		public.Other, public.OtherReading = new(publish(*c.Other)), w.OtherReading
	}
	return public
}

func publishAll(claims []compile.Claim) []Claim {
	var list []Claim
	for _, c := range claims {
		list = append(list, publish(c))
	}
	return list
}
