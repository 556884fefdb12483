package form

// A denominator is never zero if its sign settles from some generation on, and
// it is not zero at any of the generations before.

import (
	"slices"

	"github.com/exact/exact/poly"
)

// nonzeroFactor requires that d vanishes at no generation of the scope.
func (s *Scope) nonzeroFactor(d Factor) error {
	i := slices.IndexFunc(s.nonzero, func(known nonzero) bool { return known.Same(d) })
	if i < 0 || s.nonzero[i].from > s.From {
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
	return nil
}

func (s *Scope) nonzeroSum(sum Sum) error {
	if root, linear := sum.rootInIndex(); linear {
		g, small := smallInt(root)
		switch {
		case !integerValued(root) || small && g < s.From || !small && root.Sign() < 0:
			return nil
		case small:
			return &ZeroError{G: g}
		}
		return notClosed("division by zero at %s = %v", s.Index, root)
	}
	if err := s.definedSum(sum); err != nil {
		return err
	}
	settled, ok := s.signSettles(sum)
	for g := s.From; g < settled; g++ {
		value, isScalar := sum.At(g)
		if !isScalar {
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

// signSettles returns a generation from which sum is never zero. On failure it
// returns the last one tried.
func (s *Scope) signSettles(sum Sum) (int, bool) {
	vars := sum.vars()
	delays := []int{0, 1, 2, 4, 8, 16, 64, 256, 1024}
	if len(vars) > 0 || sum.HasTower() {
		delays = delays[:4]
	}
	// Negative bases turn positive on every second generation, and the complex
	// ones that are multiples of a root of unity on every twelfth.
	strides := []int{1, 2, 12}
	var settled int
	ok := s.pastEdge(vars, func(d Domain) bool {
		for _, stride := range strides {
			if slices.ContainsFunc(sum, func(t Term) bool { return d.scalarSigns(t.Base.Pow(stride)) != positive }) {
				continue
			}
			return slices.ContainsFunc(delays, func(delay int) bool {
				settled = s.From + delay
				for r := range stride {
					if s.ctx.Err() != nil || stride == 1 && d.sumSigns(sum, settled)&zero != 0 ||
						stride > 1 && d.sumSigns(sum.Compose(stride, settled+r), 0)&zero != 0 {
						return false
					}
				}
				return true
			})
		}
		return false
	})
	if !ok {
		settled = s.From + delays[len(delays)-1]
	}
	return settled, ok
}

// Inv returns 1/f, and requires that f is not zero.
func (s *Scope) Inv(f *Form) (*Form, error) {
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
