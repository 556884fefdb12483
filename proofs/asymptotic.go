package proofs

// L ~ R says that L/R tends to a nonzero constant. That depends on the leading
// terms alone, and those of a product, a fixed power or a logarithm follow from
// those of the operands. So N^(1 + ln 2/ln 3) has a leading term although, with
// N = 3^g + 1, it has no closed form.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/cert/gp"
	"github.com/exact/exact/rational"
)

func (c *Checker) asymptotic(ctx context.Context, q question) (*finding, error) {
	s, err := c.compile(q)
	if err != nil {
		return nil, err
	}
	if s.difference.Series {
		return nil, errors.New("a claim with ~ compares numbers, not series")
	}
	f := s.compareGrowth(ctx, q)
	if f.verdict != Refuted || len(q.free()) == 0 {
		return f, nil
	}
	// The ratio has no limit in general; it remains to name a point.
	for p := range points(q.free(), guidedPoints/100) {
		if at, _, allowed := q.at(p); allowed {
			if special, err := c.asymptotic(ctx, at); err != nil || special.verdict == Refuted {
				if err == nil {
					special.question = at
				}
				return special, err
			}
		}
	}
	return &finding{verdict: Undecided, method: "the leading terms look different, but agree at the first parameter values"}, nil
}

func (s sides) compareGrowth(ctx context.Context, q question) *finding {
	index := q.system.Index()
	scope := form.NewScope(ctx, index, q.system.Domain(), max(q.from, 1))
	_, params, _ := q.at(nil)
	refuted := func(why, left, right string) *finding {
		return &finding{verdict: Refuted, method: why, counterexample: &Counterexample{Params: params, Left: left, Right: right}}
	}
	left, errLeft := s.Leading(ctx, scope, s.left)
	right, errRight := s.Leading(ctx, scope, s.right)
	if err := cmp.Or(errLeft, errRight); err != nil {
		return s.compareIrregular(ctx, scope, q, err, refuted)
	}
	ratio := left.Mul(right.Inv())
	texts := [2]string{left.Form().Text(index), right.Form().Text(index)}
	switch steady, known := isSteady(scope, ratio); {
	case !known && len(q.free()) == 0:
		return &finding{verdict: Undecided, method: "cannot tell whether " + texts[0] + " and " + texts[1] + " grow alike"}
	case !steady:
		f := refuted("the ratio behaves as "+ratio.Form().Text(index), texts[0], texts[1])
		f.certify = s.certifyGrowth(ctx, "")
		return f
	}
	growth, _ := ratio.Growth().Reciprocal(ctx) // of a single term
	limit := ratio.Unit.Mul(growth).Text(index)
	return &finding{verdict: Proved, method: "by the leading terms of closed forms", limit: limit, exceptions: scope.Exceptions, argument: func() []string {
		return append(s.inductions(q, s.difference), fmt.Sprintf("The leading terms are %s and %s, whose ratio is %s.", texts[0], texts[1], limit))
	}, certify: s.certifyGrowth(ctx, limit)}
}

func (s sides) certifyGrowth(ctx context.Context, limit string) certifier {
	return func(claim gp.Claim) (*gp.Part, error) {
		return claim.Growth(ctx, s.difference, limit)
	}
}

// isSteady reports whether a leading term is constant, if that can be told.
func isSteady(scope *form.Scope, l form.Lead) (steady, known bool) {
	growth := l.Growth()
	if t := growth.Num()[0]; t.Tower == nil {
		return t.Base.IsOne() && l.Deg == 0, t.Base.IsOne() || t.Base.Sub(form.Int(1)).IsNonzero()
	}
	log, err := scope.Ln(growth)
	if err != nil || log.IsZero() {
		return err == nil && l.Deg == 0, err == nil
	}
	lead, err := scope.Leading(log)
	return false, err == nil && scope.Persists(lead) == nil && log.Num()[0].Coef.IsNonzero()
}

// compareIrregular handles sides that are zero or alternate, by looking at the
// closed form of their ratio on the even and on the odd generations.
func (s sides) compareIrregular(ctx context.Context, scope *form.Scope, q question, reason error, refuted func(why, left, right string) *finding) *finding {
	undecided := &finding{verdict: Undecided, method: reason.Error()}
	left, errLeft := s.Closed(ctx, s.left)
	right, errRight := s.Closed(ctx, s.right)
	if errLeft != nil || errRight != nil {
		return undecided
	}
	index := q.system.Index()
	no := func(why string) *finding { return refuted(why, left.Form.Text(index), right.Form.Text(index)) }
	var limits [2]*form.Form
	for parity := range limits {
		l, errLeft := scope.Every(left.Form, 2, parity)
		r, errRight := scope.Every(right.Form, 2, parity)
		if err := cmp.Or(errLeft, errRight); errors.Is(err, rational.ErrDivisionByZero) || err == nil && (l.IsZero() || r.IsZero()) {
			return no("a side is zero or undefined at infinitely many generations")
		} else if err != nil {
			return undecided
		}
		above, errLeft := scope.Leading(l)
		below, errRight := scope.Leading(r)
		if errLeft != nil || errRight != nil {
			return undecided
		}
		ratio := above.Mul(below.Inv())
		if steady, known := isSteady(scope, ratio); !known && len(q.free()) == 0 || ratio.Unit.Num().HasTower() {
			return undecided
		} else if !steady {
			return no("the ratio has no finite, nonzero limit")
		}
		limits[parity] = ratio.Unit
	}
	if gap, _ := limits[0].Sub(limits[1]).Constant(); !gap.IsZero() {
		if !gap.IsNonzero() && len(q.free()) == 0 {
			return undecided
		}
		return no(fmt.Sprintf("the ratio tends to %s at even generations and to %s at odd ones", limits[0].Text(index), limits[1].Text(index)))
	}
	exceptions := scope.Exceptions.With(left.Exceptions...).With(right.Exceptions...)
	limit := limits[0].Text(index)
	return &finding{verdict: Proved, method: "by the leading terms of closed forms", limit: limit, exceptions: exceptions, argument: func() []string {
		return append(s.inductions(q, s.difference), "At even and at odd generations alike, the ratio of the leading terms is "+limit+".")
	}}
}
