package program

// Exact values of the functions beyond arithmetic. Rational operands take a short
// way, and others go to the algebra of closed forms. A value that is no scalar, such
// as cos 1, is ErrNotClosed: it exists, and enclosures can give its digits.

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/poly"
)

// natural returns a if it is one of 0, 1, 2, ... The format names what needs that.
func natural(a form.Scalar, format string) (*big.Int, error) {
	n, err := integral(a, format)
	if err == nil && n.Sign() < 0 {
		return nil, undefined(format, a)
	}
	return n, err
}

// integral returns a if it is an integer.
func integral(a form.Scalar, format string) (*big.Int, error) {
	n, isInteger := wholeNumber(a)
	if !isInteger {
		// The gamma function gives fractions a meaning that some intend, so none is denied.
		return nil, fmt.Errorf("%s needs a whole number", fmt.Sprintf(format, a))
	}
	return n, nil
}

func exactPi(*Exact, exactStep) (form.Scalar, error) { return form.Pi(), nil }

func exactFactorial(e *Exact, s exactStep) (form.Scalar, error) {
	if !s.a.IsRat() {
		return exactByForm(e, s)
	}
	n, err := natural(s.a, "(%v)!")
	if err != nil {
		return s.a, err
	}
	return e.falling(s, s.a, n)
}

func exactBinomial(e *Exact, s exactStep) (form.Scalar, error) {
	if !s.b.IsRat() {
		return exactByForm(e, s)
	}
	k, err := integral(s.b, "binomial(n, %v)")
	if err != nil {
		return s.a, err
	}
	if n, ok := wholeNumber(s.a); ok && n.Sign() >= 0 {
		if rest := new(big.Int).Sub(n, k); rest.Cmp(k) < 0 {
			k = rest
		}
	}
	if k.Sign() < 0 {
		return form.Scalar{}, nil
	}
	product, err := e.falling(s, s.a, k)
	if err != nil {
		return s.a, err
	}
	factorial, err := e.falling(s, form.Of(poly.FromInt(k)), k)
	if err != nil {
		return s.a, err
	}
	return product.Over(factorial), nil
}

// falling returns a (a-1) ... (a-k+1), multiplying halves of equal length.
func (e *Exact) falling(s exactStep, a form.Scalar, k *big.Int) (form.Scalar, error) {
	count, _ := k.Float64()
	top := a.Add(form.Of(poly.FromInt(k)))
	if err := e.checkSize(math.Log(max(a.PowerBits(count), top.PowerBits(count)/2) + 1)); err != nil {
		return a, err
	}
	if k.BitLen() > 30 {
		return a, form.ErrTooLarge
	}
	var product func(from, to int64) form.Scalar
	product = func(from, to int64) form.Scalar {
		switch {
		case to == from || to-from > 1<<10 && s.ctx.Err() != nil:
			return form.Int(1)
		case to-from == 1:
			return a.Sub(form.Int(from))
		}
		return product(from, (from+to)/2).Mul(product((from+to)/2, to))
	}
	// The factors may be many, and their product far longer than a binomial coefficient.
	result := product(0, k.Int64())
	effort.Spend(s.ctx, effort.Count(k.Int64())+result.GCDEffort())
	return result, s.ctx.Err()
}

// exactRounding returns a Floor, Ceil or Mod.
func exactRounding(e *Exact, s exactStep) (form.Scalar, error) {
	switch {
	case !s.a.IsRat() || !s.b.IsRat():
		return exactByForm(e, s)
	case s.n.Op == Floor:
		return floor(s.a), nil
	case s.n.Op == Ceil:
		return floor(s.a.Neg()).Neg(), nil
	}
	ratio, err := s.a.Quo(s.b)
	if err != nil {
		return s.a, err
	}
	return s.a.Sub(s.b.Mul(floor(ratio))), nil
}

// floor rounds a rational number down.
func floor(a form.Scalar) form.Scalar {
	r, _ := a.Rat()
	q, rest := kernel.QuoRem(r.Num(), r.Denom())
	if rest.Sign() < 0 {
		q = new(big.Int).Sub(q, big.NewInt(1))
	}
	return form.Of(poly.FromInt(q))
}

// isIntegerValued reports whether f is a polynomial with integer coefficients in
// the integer parameters.
func (p *Program) isIntegerValued(f poly.Frac) bool {
	isOther := func(name string) bool { return !p.Domain().Has(name) || p.Domain().IsReal(name) }
	return f.Den().Frac().IsOne() && !slices.ContainsFunc(f.Vars(), isOther)
}

func exactByOrder(e *Exact, s exactStep) (form.Scalar, error) {
	a, _ := s.a.Frac()
	b, _ := s.b.Frac()
	sign, areNumbers := a.Cmp(b)
	if !areNumbers || !s.a.IsRat() || !s.b.IsRat() {
		return exactByForm(e, s)
	}
	var minusA form.Scalar
	if s.n.Op == Abs {
		minusA = s.a.Neg()
	}
	return byOrder(s.n.Op, sign, s.a, s.b, minusA, form.Int(0), form.Int(1)), nil
}

// byOrder returns a Min, Max, Abs or Equal, given the sign of a - b. For Abs, b is 0.
func byOrder[T any](op Op, sign int, a, b, minusA, zero, one T) T {
	switch {
	case op == Equal && sign == 0:
		return one
	case op == Equal:
		return zero
	case op == Abs && sign < 0:
		return minusA
	case op == Min && sign > 0, op == Max && sign < 0:
		return b
	}
	return a
}
