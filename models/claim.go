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
}

// Claims returns the claims in the model's file, in their order.
func (m *Model) Claims() []Claim { return publish(m.inner().Claims()) }

// ParseClaim reads a claim about the model, such as "p0 = -4^g for g >= 1". It
// may open with `claim "label":`.
func (m *Model) ParseClaim(text string) (Claim, error) {
	c, err := m.inner().ParseClaim(text)
	return Claim(c), err
}

func publish(claims []compile.Claim) []Claim {
	var list []Claim
	for _, c := range claims {
		list = append(list, Claim(c))
	}
	return list
}
