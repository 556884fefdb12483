package form

// An absolute value is a closed form once the sign of its argument is known, and
// min(a, b) and max(a, b) are (a + b ∓ |a - b|)/2. The sign may settle only after
// some generations, it may alternate, and it may depend on a parameter.

import "slices"

// Signs bounds the signs that f takes in the scope, wherever it is defined.
func (s *Scope) Signs(f *Form) Signs {
	signs, err := s.signs(f)
	if err != nil {
		return anySign
	}
	return signs
}

func (s *Scope) signs(f *Form) (_ Signs, err error) {
	defer Catch(&err)
	q := s.inquire()
	bearer, err := q.signBearer(f)
	return q.sumSigns(bearer, s.From), err
}

// signBearer returns a sum that is a positive multiple of f wherever f is defined:
// the numerator times the complex conjugate of the denominator, less real squares.
func (q inquiry) signBearer(f *Form) (Sum, error) {
	product := f.Settled().num
	for _, factor := range f.den {
		// Conjugation by √-1 is the complex one only if all other roots are real.
		side := q.scratch(0)
		if err := side.realRoots(Whole(factor.Sum).Scalars()...); err != nil || side.Exceptions != nil {
			return nil, notClosed("a denominator may not be real")
		}
		if factor.Sum.HasRoot(minusOne) {
			product = product.Mul(factor.Sum.Conjugate(minusOne).Pow(factor.Exp))
		} else if factor.Exp%2 == 1 {
			product = product.Mul(factor.Sum)
		}
	}
	return product, nil
}

// settles returns a generation, from first on, from which the signs of sum on its
// residue classes are good, and those signs. If it finds none it returns the last one that it tried.
func (q inquiry) settles(sum Sum, first int, good func([]Signs) bool) (from int, classes []Signs, ok bool) {
	// The dearer the values of sum are at a late generation, the sooner the search ends.
	delays := []int{0, 1, 2, 4, 8, 16, 64, 256, 1024}
	if _, isConstant := sum.Constant(); isConstant {
		delays = delays[:1]
	} else if len(sum.vars()) > 0 {
		delays = delays[:4]
	} else if sum.HasTower() {
		delays = delays[:5]
	}
	for _, delay := range delays {
		from = first + delay
		if !q.affords(1) {
			break
		}
		classes = q.classSigns(sum, from)
		if good(classes) {
			return from, classes, true
		}
	}
	return from, nil, false
}

// eventualSigns requires that the signs of f are good from the start of the scope.
func (s *Scope) eventualSigns(f *Form, good func([]Signs) bool) ([]Signs, error) {
	q := s.inquire()
	bearer, err := q.signBearer(f)
	if err != nil {
		return nil, err
	}
	from, classes, ok := q.settles(bearer, s.From, good)
	if !ok {
		return nil, s.unsettled(f, bearer)
	}
	// Bisect for the earliest generation that will do.
	for bad := s.From; from-bad > 1; {
		middle := bad + (from-bad)/2
		if good(q.classSigns(bearer, middle)) {
			from = middle
		} else {
			bad = middle
		}
	}
	// The classes are used only if from is s.From, so they are counted from there.
	return classes, s.startsBy(from)
}

// unsettled explains why the sign of f is not known.
func (s *Scope) unsettled(f *Form, bearer Sum) error {
	for _, r := range s.Domain.Only(Parameters(bearer.vars())) {
		if split := r.splitAtZeros(bearer.critical()); split != nil {
			return split
		}
	}
	return notClosed("cannot tell the sign of %s", f.Text(s.Index))
}

// signWithin requires that f takes only the allowed signs, with no exception.
func (s *Scope) signWithin(f *Form, allowed Signs, kind Property) error {
	_, err := s.eventualSigns(f, func(classes []Signs) bool { return union(classes).Within(allowed) })
	if err == nil {
		s.record(kind, f)
	}
	return err
}

// Abs returns |f|.
func (s *Scope) Abs(f *Form) (_ *Form, err error) {
	defer Catch(&err)
	keepsSign := func(classes []Signs) bool { return !slices.ContainsFunc(classes, Signs.Mixed) }
	classes, err := s.eventualSigns(f, keepsSign)
	if err != nil {
		return nil, err
	}
	factors := make([]Scalar, len(classes))
	for i, signs := range classes {
		factors[i] = one
		if signs.Has(-1) {
			factors[i] = Int(-1)
		}
	}
	abs := f.Mul(Whole(periodic(s.From, factors)))
	s.record(NonNegative, abs)
	return abs, nil
}

// Min returns the lesser of a and b.
func (s *Scope) Min(a, b *Form) (*Form, error) { return s.extreme(a, b, -1) }

// Max returns the greater of a and b.
func (s *Scope) Max(a, b *Form) (*Form, error) { return s.extreme(a, b, +1) }

func (s *Scope) extreme(a, b *Form, side int64) (_ *Form, err error) {
	defer Catch(&err)
	// Complex numbers have no order, even if their difference is real. With a real a, and
	// the real difference that Abs demands, b is real too.
	if err := s.realForm(a); err != nil {
		return nil, err
	}
	gap, err := s.Abs(a.Sub(b))
	if err != nil {
		return nil, err
	}
	return a.Add(b).Add(gap.scale(Int(side))).scale(half), nil
}

// realForm requires that the values of f are real.
func (s *Scope) realForm(f *Form) error {
	if !slices.ContainsFunc(f.Scalars(), func(c Scalar) bool { return c.surds != nil }) {
		return nil
	}
	bearer, err := s.inquire().signBearer(f)
	if err != nil {
		return err
	}
	return s.real(bearer)
}
