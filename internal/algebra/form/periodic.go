package form

// A periodic sequence is an exponential polynomial whose bases are roots of unity:
// its discrete Fourier transform. Square roots suffice if the period divides 24.
//
// The fractional part of a sequence is periodic if it obeys a linear recurrence with
// integer coefficients and has rational terms, for then the recurrence holds modulo 1,
// where there are finitely many states. That gives floor, mod, cos, sin and (-1)^e.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

// fullTurn is the greatest order of a root of unity among the scalars.
const fullTurn = 24

// PeriodError says that the result has a closed form only on each residue class of
// the generation modulo Period.
type PeriodError struct{ Period int }

func (e *PeriodError) Error() string {
	return fmt.Sprintf("%v: the result has a part of period %d", ErrNotClosed, e.Period)
}

func (e *PeriodError) Unwrap() error { return ErrNotClosed }

// RootOfUnity returns exp(2πi k/24).
func RootOfUnity(k int) Scalar {
	cos, _ := cosOfTurn(big.NewRat(int64(k), fullTurn))
	sin, _ := cosOfTurn(big.NewRat(int64(k)-fullTurn/4, fullTurn))
	return cos.Add(sin.Mul(root(minusOne)))
}

// periodic returns the sequence that repeats the values, whose number divides 24. The
// first of them is at generation from.
func periodic(from int, values []Scalar) Sum {
	if !slices.ContainsFunc(values, func(v Scalar) bool { return !v.Equal(values[0]) }) {
		return constant(values[0])
	}
	var sum Sum
	for k := 0; k < fullTurn; k += fullTurn / len(values) {
		var total Scalar
		for i, v := range values {
			total = total.Add(v.Mul(RootOfUnity(-k * ((from + i) % fullTurn))))
		}
		sum = sum.Add(Monomial(total.Over(Int(int64(len(values)))), 0, RootOfUnity(k)))
	}
	return sum
}

// ofFractionalPart returns the closed form of a function of f modulo 1.
func (s *Scope) ofFractionalPart(f *Form, function func(*big.Rat) (Scalar, error)) (*Form, error) {
	parts, err := s.fractionalParts(f)
	if err != nil {
		return nil, err
	}
	values := make([]Scalar, len(parts))
	for i, x := range parts {
		if values[i], err = function(x); err != nil {
			return nil, err
		}
	}
	if fullTurn%len(values) != 0 {
		return nil, &PeriodError{len(values)}
	}
	exact := make([]Scalar, len(parts))
	for i, x := range parts {
		exact[i] = Of(poly.FromRat(x))
	}
	s.record(Integer, f.Sub(Whole(periodic(s.From, exact))))
	return Whole(periodic(s.From, values)), nil
}

// integer requires that f takes integer values.
func (s *Scope) integer(f *Form) error {
	parts, err := s.fractionalParts(f)
	if err != nil {
		return err
	}
	if len(parts) > 1 || parts[0].Sign() != 0 {
		return notClosed("%s is not a whole number", f.Text(s.Index))
	}
	s.record(Integer, f)
	return nil
}

// fractionalParts returns one period of f modulo 1, from the start of the scope. It
// is the same for all values of the parameters.
func (s *Scope) fractionalParts(f *Form) ([]*big.Rat, error) {
	const highestOrder = 64
	irregular := func() error { return notClosed("cannot find the fractional part of %s", f.Text(s.Index)) }
	rest := slices.DeleteFunc(slices.Clone(f.Settled().num), s.isWholeTerm)
	if f.den != nil || rest.HasTower() || rest.order() > highestOrder {
		return nil, irregular()
	}
	if len(rest) == 0 {
		return []*big.Rat{new(big.Rat)}, nil
	}
	coefs := rest.Recurrence()
	starts := make([]Scalar, len(coefs))
	for i := range starts {
		starts[i], _ = rest.At(s.From + i) // a scalar, as there is no tower
	}
	instances, ok := s.Domain.instances(coefs, starts)
	if !ok {
		return nil, irregular()
	}
	var period []*big.Rat
	longestDelay := 0
	for i, numbers := range instances {
		delay, cycle := orbit(numbers[:len(coefs)], numbers[len(coefs):])
		if cycle == nil || i > 0 && !slices.EqualFunc(cycle, period, sameRat) {
			return nil, irregular()
		}
		period, longestDelay = cycle, max(longestDelay, delay)
	}
	return period, s.startsBy(s.From + longestDelay)
}

func sameRat(x, y *big.Rat) bool { return x.Cmp(y) == 0 }

// isWholeTerm reports whether t is plainly an integer throughout the scope.
func (s *Scope) isWholeTerm(t Term) bool {
	isWhole := func(c Scalar) bool { return c.surds == nil && s.Domain.isWhole(c.rat) }
	noInverse := s.From >= 0 || t.Base.IsOne()
	return isWhole(t.Coef) && isWhole(t.Base) && noInverse && !slices.ContainsFunc(t.Tower, func(p Power) bool {
		if p.Product != nil {
			return p.Product.First < 0 || s.From < 0 || p.Exp[0].Coef.rat.Sign() < 0 || !s.isWholeSum(p.Product.Term)
		}
		return !s.Domain.isWhole(p.Atom) || !s.isWholeSum(p.Exp) || s.Domain.sumSigns(p.Exp, s.From).Has(-1)
	})
}

func (s *Scope) isWholeSum(sum Sum) bool {
	return !slices.ContainsFunc(sum, func(t Term) bool { return !s.isWholeTerm(t) })
}

// isWhole reports whether f is plainly an integer: a polynomial with integer
// coefficients in variables that are integers.
func (d Domain) isWhole(f poly.Frac) bool {
	return f.Den().Frac().IsOne() && !slices.ContainsFunc(f.Vars(), func(name string) bool {
		o, isOpaque := OpaqueNamed(name)
		switch {
		case !isOpaque:
			return !d.Has(name) || d.IsReal(name)
		case o.Kind != OpaquePower:
			return o.Kind != OpaqueFactorial
		}
		noInverse := o.Atom.Equal(minusOne) || !d.scalarSigns(Of(o.Exp)).Has(-1)
		return o.surd.surds != nil || !d.isWhole(o.Atom) || !d.isWhole(o.Exp) || !noInverse
	})
}

// instances returns the coefficients and starts of a recurrence at enough values of the
// integer parameters. Modulo 1, only their residues by the common denominator matter.
func (d Domain) instances(coefs, starts []Scalar) ([][]*big.Rat, bool) {
	const mostInstances = 512
	var all []poly.Frac
	var params []string
	modulus := poly.Int(1)
	for i, c := range slices.Concat(coefs, starts) {
		den := c.rat.Den().Frac()
		if c.surds != nil || !den.IsRat() || i < len(coefs) && !den.IsOne() {
			return nil, false
		}
		all, params = append(all, c.rat), append(params, c.rat.Vars()...)
		modulus = modulus.Mul(modulus.Mul(c.rat).Den().Frac())
	}
	slices.Sort(params)
	lists := [][]poly.Frac{all}
	for _, name := range slices.Compact(params) {
		n, small := smallInt(modulus)
		if !d.Has(name) || d.IsReal(name) || !small || n > mostInstances/len(lists) {
			return nil, false
		}
		var more [][]poly.Frac
		for _, list := range lists {
			for v := range int64(n) {
				more = append(more, mapped(list, func(f poly.Frac) poly.Frac {
					at, _ := f.Subst(name, poly.Int(v)) // the denominator is a number
					return at
				}))
			}
		}
		lists = more
	}
	return mapped(lists, func(list []poly.Frac) []*big.Rat {
		return mapped(list, func(f poly.Frac) *big.Rat {
			x, _ := f.Rat()
			return x
		})
	}), true
}

func mapped[S, T any](list []S, f func(S) T) []T {
	out := make([]T, len(list))
	for i, x := range list {
		out[i] = f(x)
	}
	return out
}

// orbit runs a recurrence modulo 1 until a state returns. Term n is cycle[n mod period]
// for every n >= delay. The cycle is nil if it is too long to find.
func orbit(coefs, starts []*big.Rat) (delay int, cycle []*big.Rat) {
	const mostSteps, mostBits = 1 << 12, 256
	terms := mapped(starts, fractionalPart)
	if slices.ContainsFunc(terms, func(x *big.Rat) bool { return x.Denom().BitLen() > mostBits }) {
		return 0, nil
	}
	seen := map[string]int{}
	for n := range mostSteps {
		state := fmt.Sprint(terms[n:])
		if first, again := seen[state]; again {
			cycle = make([]*big.Rat, n-first)
			for k := first; k < n; k++ {
				cycle[k%len(cycle)] = terms[k]
			}
			return first, cycle
		}
		seen[state] = n
		next := new(big.Rat)
		for i, c := range coefs {
			next.Add(next, new(big.Rat).Mul(c, terms[n+i]))
		}
		terms = append(terms, fractionalPart(next))
	}
	return 0, nil
}

func fractionalPart(x *big.Rat) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Mod(x.Num(), x.Denom()), x.Denom())
}
