package form

// A denominator is never zero if its sign settles from some generation on, and
// it is not zero at any of the generations before.

import (
	"slices"

	"github.com/exact/exact/poly"
)

// nonzero records that a factor does not vanish from some generation on.
type nonzero struct {
	Factor
	from       int
	exceptions Exceptions
}

// nonzeroFactor requires that d vanishes at no generation of the scope.
func (s *Scope) nonzeroFactor(d Factor) error {
	i := slices.IndexFunc(s.nonzero, func(known nonzero) bool { return known.Same(d) })
	if i < 0 || s.nonzero[i].from > s.From {
		// A scope of its own yields just the exceptions of d, to be remembered with it.
		alone := NewScope(s.ctx, s.Index, s.Domain, s.From)
		if err := alone.nonzeroSum(d.Sum); err != nil {
			return err
		}
		if i < 0 {
			i, s.nonzero = len(s.nonzero), append(s.nonzero, nonzero{})
		}
		s.nonzero[i] = nonzero{d, s.From, alone.Exceptions}
	}
	s.Exceptions = s.Exceptions.With(s.nonzero[i].exceptions...)
	s.record(Nonzero, Whole(d.Sum))
	return nil
}

// zeroAtOnce looks for a zero at the first two generations. With parameters that is far
// cheaper than a search for the sign, which a sum that is zero at every other generation
// would otherwise go through once for each zero.
func (s *Scope) zeroAtOnce(sum Sum) (g int, isZero bool) {
	const farthest = 256
	if len(sum.vars()) == 0 || sum.HasTower() || max(s.From, -s.From) > farthest {
		return 0, false
	}
	for g := s.From; g < s.From+2; g++ {
		if value, isScalar := sum.At(g); isScalar && value.IsZero() {
			return g, true
		}
	}
	return 0, false
}

func (s *Scope) nonzeroSum(sum Sum) error {
	if root, linear := sum.rootInIndex(); linear {
		return s.avoids(root)
	}
	if err := s.definedSum(sum); err != nil {
		return err
	}
	if g, isZero := s.zeroAtOnce(sum); isZero {
		return &ZeroError{G: g}
	}
	// Even if the sign does not settle, an early zero is worth finding.
	settled, ok := s.signSettles(sum)
	for g := s.From; g < settled; g++ {
		value, isScalar := sum.At(g)
		if !isScalar || value.Bits() > maxBits/16 || s.ctx.Err() != nil {
			ok = false
			break
		}
		if value.IsZero() {
			return &ZeroError{G: g}
		}
		if ok {
			if err := s.NonzeroScalar(value); err != nil {
				return err
			}
		}
	}
	if !ok {
		return notClosed("cannot tell whether %s is ever zero", Whole(sum).Text(s.Index))
	}
	return nil
}

// rootInIndex returns r if s is g - r for a rational number r.
func (s Sum) rootInIndex() (poly.Frac, bool) {
	c, ok := Index().num.Sub(s).Constant()
	return c.rat, ok && c.IsRat()
}

// avoids requires that a rational number is no generation of the scope.
func (s *Scope) avoids(root poly.Frac) error {
	isEarlier := root.Sub(poly.Int(int64(s.From))).Sign() < 0
	if isEarlier || !integerValued(root) {
		return nil
	}
	if g, small := smallInt(root); small {
		return &ZeroError{G: g}
	}
	return notClosed("division by zero at %s = %v", s.Index, root)
}

// signSettles returns a generation from which sum is never zero. On failure it
// returns the last one tried.
func (s *Scope) signSettles(sum Sum) (int, bool) {
	settled, tried := s.From, s.From
	ok := s.almostEverywhere(sum, func(q inquiry) bool {
		from, _, ok := q.settles(sum, s.From, func(classes []Signs) bool { return !union(classes).Has(0) })
		if ok {
			settled = max(settled, from) // the latest among the parts of the domain
		}
		tried = from
		return ok
	})
	if !ok {
		return tried, false
	}
	return settled, true
}

// Inv returns 1/f, and requires that f is not zero.
func (s *Scope) Inv(f *Form) (_ *Form, err error) {
	defer Catch(&err)
	if f.IsZero() {
		return nil, &ZeroError{G: s.From}
	}
	familiar := make([]Factor, len(s.nonzero))
	for i, known := range s.nonzero {
		familiar[i] = known.Factor
	}
	inverse, err := f.Reciprocal(s.ctx, familiar...)
	if err != nil {
		return nil, err
	}
	// If both f and 1/f have a value at a point, that of f is not zero.
	return inverse, s.Defined(inverse)
}
