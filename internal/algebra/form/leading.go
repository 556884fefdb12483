package form

import (
	"cmp"
	"slices"
)

// Lead is the leading behaviour of a sequence: the ratio of the sequence to
// Unit g^Deg tends to 1. Unit is a single term without a power of g.
type Lead struct {
	Unit *Form
	Deg  int
}

// ErrOscillates marks a sum in which no one term outgrows the others.
var ErrOscillates = notClosed("several terms grow equally fast")

// Form returns the leading term.
func (l Lead) Form() *Form {
	if l.Deg >= 0 {
		return l.Unit.Mul(Whole(Monomial(one, l.Deg, one)))
	}
	index, _ := monic(Index().num, -l.Deg)
	return &Form{l.Unit.num, []Factor{index}}
}

// Mul returns the leading behaviour of a product.
func (l Lead) Mul(k Lead) Lead { return Lead{l.Unit.Mul(k.Unit), l.Deg + k.Deg} }

// Inv returns the leading behaviour of the inverse.
func (l Lead) Inv() Lead { return Lead{Whole(Sum{l.Unit.num[0].Unit()}), -l.Deg} }

// Growth returns the leading term without its constant factor.
func (l Lead) Growth() *Form {
	t := l.Unit.Settled().num[0]
	varying := t.Tower.mapExps(func(e Sum) Sum {
		return slices.DeleteFunc(slices.Clone(e), func(t Term) bool { return t.Deg == 0 && t.key == flat.key })
	})
	return Whole(Sum{towerTerm(one, 0, t.Base, varying)})
}

// Leading returns the leading behaviour of a nonzero f. If that depends on where a
// parameter lies, the error is a [*SplitError] that lists the regimes.
func (s *Scope) Leading(f *Form) (_ Lead, err error) {
	defer Catch(&err)
	if f.HasProduct() {
		return Lead{}, notClosed("%s does not grow as a power", f.Text(s.Index))
	}
	lead, err := s.leadingTerm(f.num.settled())
	if err != nil {
		return lead, err
	}
	for _, d := range f.den {
		below, err := s.leadingTerm(d.Sum)
		if err != nil {
			return lead, err
		}
		for range d.Exp {
			lead = lead.Mul(below.Inv())
		}
	}
	return lead, nil
}

// leadingTerm requires that one term of sum outgrows all others.
func (s *Scope) leadingTerm(sum Sum) (Lead, error) {
	if len(sum) == 0 {
		return Lead{}, notClosed("zero has no leading term")
	}
	i, err := s.dominant(sum)
	if err != nil {
		return Lead{}, s.regimes(sum, err)
	}
	top := sum[i]
	return Lead{Whole(Sum{{top.Coef, 0, top.growth}}), top.Deg}, s.NonzeroScalar(top.Coef)
}

// dominant returns the place of the term that outgrows all others. It is the first
// if the parameters are large, and there is no tower.
func (s *Scope) dominant(sum Sum) (int, error) {
	const mostTried = 32
	var first error
	for i, top := range sum[:min(len(sum), mostTried)] {
		err := s.attempt(func() error {
			for _, t := range slices.Delete(slices.Clone(sum), i, i+1) {
				if err := s.outgrows(top, t); err != nil {
					return err
				}
			}
			return nil
		})
		if err == nil {
			return i, nil
		}
		first = cmp.Or(first, err)
	}
	return 0, first
}

// outgrows requires that t/top tends to 0.
func (s *Scope) outgrows(top, t Term) error {
	if t.key.tower != top.key.tower {
		return s.towerOutgrows(top, t)
	}
	if err := s.realRoots(top.Base, t.Base); err != nil {
		return err
	}
	gap := squaredModulus(top.Base).Sub(squaredModulus(t.Base))
	switch {
	case !gap.IsZero():
		return s.Positive(constant(gap))
	case t.Deg >= top.Deg:
		return ErrOscillates
	}
	return nil
}

// towerOutgrows requires that ln(top/t), without their powers of g, grows at least as g.
func (s *Scope) towerOutgrows(top, t Term) error {
	incomparable := notClosed("cannot compare the growth of the terms of %s", Whole(Sum{top, t}).Text(s.Index))
	log, err := s.Ln(Whole(Sum{{one, 0, top.growth}}.Mul(Sum{Term{one, 0, t.growth}.Unit()})))
	if err != nil {
		return incomparable
	}
	lead, err := s.Leading(log)
	if err != nil {
		return incomparable
	}
	u := lead.Unit.num[0]
	// A tower in the logarithm could undo the growth of its base.
	isUnbounded := u.Base.IsOne() && lead.Deg > 0 || s.inquire().scalarSigns(u.Base.Sub(one)) == positive
	if u.Tower != nil || !isUnbounded || s.Positive(constant(u.Coef)) != nil {
		return incomparable
	}
	return nil
}

// regimes splits the range of a parameter where the dominant term of sum changes, if
// it can. Otherwise it returns the reason why there is none.
func (s *Scope) regimes(sum Sum, reason error) error {
	gap := func(t, u Term) Scalar { return squaredModulus(t.Base).Sub(squaredModulus(u.Base)) }
	var gaps []Scalar
	for i, t := range sum[:min(len(sum), 32)] {
		for _, u := range sum[:i] {
			gaps = append(gaps, gap(t, u))
		}
	}
	for _, r := range s.Domain.Only(Parameters(sum.vars())) {
		// The order of all the bases is fixed on each part. Only changes at the top count.
		var changes []Scalar
		previous := -1
		for _, part := range r.cutAtZeros(zerosAndPoles(gaps...)).between {
			i, err := NewScope(s.ctx, s.Index, s.Domain.Meet(part), s.From).dominant(sum)
			if err != nil {
				changes = gaps
				break
			}
			if previous >= 0 { // the gap from a term to itself makes no cut
				changes = append(changes, gap(sum[previous], sum[i]))
			}
			previous = i
		}
		if split := r.splitAtZeros(zerosAndPoles(changes...)); split != nil {
			return split
		}
	}
	return reason
}

// squaredModulus returns |c|^2, if -1 is the only radicand of c that is not positive.
func squaredModulus(c Scalar) Scalar { return c.Mul(c.Conjugate(minusOne)) }

// Persists requires that l does not tend to zero.
func (s *Scope) Persists(l Lead) (err error) {
	defer Catch(&err)
	t := l.Unit.num[0]
	square := squaredModulus(t.Base)
	if err := s.realRoots(t.Base); err != nil {
		return err
	}
	switch {
	case t.Tower != nil || square.IsOne() && l.Deg < 0:
		return notClosed("cannot show that %s stays away from zero", l.Form().Text(s.Index))
	case square.IsOne():
		return nil
	}
	return s.Positive(constant(square.Sub(one)))
}

// Every returns f at the generations a g + b, as a form in g.
func (s *Scope) Every(f *Form, a, b int) (_ *Form, err error) {
	defer Catch(&err)
	if a == 1 && b == 0 {
		return f, nil
	}
	section := Whole(f.num.Compose(a, b))
	for _, d := range f.den {
		factor := Whole(d.Sum.Compose(a, b))
		if factor.IsZero() {
			return nil, &ZeroError{G: b}
		}
		inverse, err := factor.Reciprocal(s.ctx)
		if err != nil {
			return nil, err
		}
		section = section.Mul(power(inverse, Const(one), d.Exp, (*Form).Mul))
	}
	return section, nil
}
