package program

// Operations on truncated series. A function f of a series A is found from the
// equation that the chain rule gives, coefficient by coefficient; it has rational
// coefficients only if f(A_0) is rational.

import (
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

type (
	truncatedStep = step[poly.Series]
	truncatedRule func(truncated, truncatedStep) (poly.Series, error)
)

func truncatedAdd(_ truncated, s truncatedStep) (poly.Series, error)   { return s.a.Add(s.b), nil }
func truncatedSub(_ truncated, s truncatedStep) (poly.Series, error)   { return s.a.Sub(s.b), nil }
func truncatedMul(_ truncated, s truncatedStep) (poly.Series, error)   { return s.a.Mul(s.b), nil }
func truncatedNeg(_ truncated, s truncatedStep) (poly.Series, error)   { return s.a.Neg(), nil }
func truncatedDeriv(_ truncated, s truncatedStep) (poly.Series, error) { return s.a.Deriv(), nil }

// truncatedNever is for an operation whose result is no series.
func truncatedNever(_ truncated, s truncatedStep) (poly.Series, error) {
	return s.a, notOfSeries(s.n.Op)
}

func truncatedX(t truncated, _ truncatedStep) (poly.Series, error) {
	return t.x(), nil
}

func truncatedDiv(t truncated, s truncatedStep) (poly.Series, error) {
	if s.n.B.Series {
		return s.a.Quo(s.b)
	}
	inverse, err := t.number(s.ctx, s.n, s.g, t.constant(big.NewRat(1, 1)), s.b)
	return s.a.Mul(inverse), err
}

func truncatedDilate(_ truncated, s truncatedStep) (poly.Series, error) {
	if s.n.B.Series {
		return s.a, ErrIrrational
	}
	factor, _ := s.b.Coeff(0)
	coefs, power := coefficients(s.a, s.a.Degree()+1), big.NewRat(1, 1)
	for k, c := range coefs {
		coefs[k], power = rational.Mul(c, power), rational.Mul(power, factor)
	}
	return poly.NewSeries(coefs, s.a.Order()), nil
}

// coefficients returns the first n coefficients of a, which must be known.
func coefficients(a poly.Series, n int) []*big.Rat {
	coefs := make([]*big.Rat, n)
	for k := range coefs {
		coefs[k], _ = a.Coeff(k)
	}
	return coefs
}

func truncatedPow(t truncated, s truncatedStep) (poly.Series, error) {
	exp, _ := s.b.Coeff(0)
	switch {
	case s.n.B.Series:
		return s.a, ErrIrrational
	case s.a.Order() == 0:
		return s.a, poly.ErrPrecision
	case !exp.IsInt():
		return t.root(s, exp)
	}
	size, _ := exp.Float64()
	terms := min(float64(t.order), math.Abs(size)*float64(s.a.Bits())+1)
	bits := terms * (head(s.a).PowerBits(size) + min(terms, math.Abs(size))*float64(exp.Num().BitLen())/2)
	if err := checkSize(math.Log(bits+1), t.exact.digits); err != nil {
		return s.a, err
	}
	return s.a.Pow(exp.Num())
}

func truncatedSqrt(t truncated, s truncatedStep) (poly.Series, error) {
	return t.root(s, big.NewRat(1, 2))
}

// first returns the coefficients of A, and the constant term of the function of it.
func (t truncated) first(s truncatedStep) (a []*big.Rat, f0 *big.Rat, err error) {
	if s.a.Order() == 0 {
		return nil, nil, poly.ErrPrecision
	}
	if needsUnit := s.n.Op == Pow || s.n.Op == Sqrt || s.n.Op == Ln; needsUnit && head(s.a).IsZero() {
		return nil, nil, ErrIrrational
	}
	f, err := t.number(s.ctx, &Node{Op: s.n.Op}, s.g, s.a, s.b)
	f0, _ = f.Coeff(0)
	return coefficients(s.a, s.a.Degree()+1), f0, err
}

// weighted returns the sum of weight(j) A_j f_(k-j) over j >= 1, divided by k.
func weighted(a, f []*big.Rat, k int, weight func(j int) *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for j := 1; j <= k && j < len(a); j++ {
		sum = rational.Add(sum, rational.Mul(rational.Mul(weight(j), a[j]), f[k-j]))
	}
	return rational.Mul(sum, big.NewRat(1, int64(k)))
}

// root returns f = A^e, by A f' = e A' f.
func (t truncated) root(s truncatedStep, e *big.Rat) (poly.Series, error) {
	if s.a.Order() > 0 && head(s.a).IsZero() {
		return t.rootOfMultiple(s, e)
	}
	a, f0, err := t.first(s)
	f := []*big.Rat{f0}
	for k := 1; k < min(s.a.Order(), t.order) && err == nil; k++ {
		next := weighted(a, f, k, func(j int) *big.Rat {
			return rational.Sub(rational.Mul(e, big.NewRat(int64(j), 1)), big.NewRat(int64(k-j), 1))
		})
		f, err = append(f, rational.Mul(next, new(big.Rat).Inv(a[0]))), s.ctx.Err()
	}
	return poly.NewSeries(f, len(f)), err
}

// rootOfMultiple returns (x^v U)^e = x^(v e) U^e, which holds for small x > 0 if U starts
// with a positive term. It is a power series if v e is a natural number.
func (t truncated) rootOfMultiple(s truncatedStep, e *big.Rat) (poly.Series, error) {
	const farthestStart = 64 // a series that is zero so far may well be zero for ever
	a := coefficients(s.a, s.a.Degree()+1)
	v := slices.IndexFunc(a, func(c *big.Rat) bool { return c.Sign() != 0 })
	if v < 0 && t.order < farthestStart {
		return s.a, poly.ErrPrecision
	}
	shift := rational.Mul(big.NewRat(int64(v), 1), e)
	if v < 0 || a[v].Sign() < 0 || !shift.IsInt() || shift.Sign() < 0 {
		return s.a, ErrIrrational
	}
	s.a = poly.NewSeries(a[v:], s.a.Order()-v)
	unit, err := t.root(s, e)
	if err != nil {
		return s.a, err
	}
	power, err := t.x().Pow(shift.Num())
	return power.Mul(unit), err
}

// truncatedLn integrates A'/A.
func truncatedLn(t truncated, s truncatedStep) (poly.Series, error) {
	_, f0, err := t.first(s)
	if err != nil || s.a.Order() == 1 {
		return poly.NewSeries([]*big.Rat{f0}, 1), err
	}
	slope, err := s.a.Deriv().Quo(s.a)
	f := []*big.Rat{f0}
	for k, c := range coefficients(slope, min(slope.Order(), t.order)) {
		f = append(f, rational.Mul(c, big.NewRat(1, int64(k+1))))
	}
	return poly.NewSeries(f, len(f)), err
}

// truncatedExp solves f' = A' h and h' = ±A' f, which give exp, cos and sin.
func truncatedExp(t truncated, s truncatedStep) (poly.Series, error) {
	a, _, err := t.first(s) // a rational exp, cos or sin of A_0 means that A_0 is 0
	byOrder := func(j int) *big.Rat { return big.NewRat(int64(j), 1) }
	even, odd := []*big.Rat{big.NewRat(1, 1)}, []*big.Rat{new(big.Rat)}
	for k := 1; k < min(s.a.Order(), t.order) && err == nil; k++ {
		if s.n.Op == Exp {
			even = append(even, weighted(a, even, k, byOrder))
		} else {
			even = append(even, new(big.Rat).Neg(weighted(a, odd, k, byOrder)))
			odd = append(odd, weighted(a, even, k, byOrder))
		}
		err = s.ctx.Err()
	}
	if s.n.Op == Sin {
		return poly.NewSeries(odd, len(odd)), err
	}
	return poly.NewSeries(even, len(even)), err
}
