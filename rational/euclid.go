package rational

// The GCD of two sums of powers, mostly without evaluating them.
//
// Polynomial division of one sum by the other changes their GCD only at the
// primes of a few small numbers: leading coefficients and contents. So Euclid's
// algorithm runs on the symbols for as long as it can. For
//
//	4·18^n + 5·9^n + 6·3^n  and  3^n + 1
//
// it leaves 4·2^n - 1 and 3^n + 1, whose GCD is real work on much shorter
// numbers; with a single prime behind the bases it leaves nothing. The part of
// the GCD at the small primes is read from residues.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/arith/kernel"
)

// Symbolic work stops at these sizes, which keeps constructors cheap.
const (
	maxDivisionSteps = 128
	maxSymbolicBits  = 1 << 14
	maxSymbolicTerms = 32
)

// divide returns q and r with s = q·d + r, cancelling terms of s whose base is
// a multiple of the first base of d. It stops early if the work grows large.
func (s sum) divide(d sum) (q, r sum) {
	lead := d[0].inverse()
	for len(q) < maxDivisionSteps && s.bits() <= maxSymbolicBits {
		i := slices.IndexFunc(s, func(t Term) bool { return divides(d[0].Base.Num(), t.Base.Num()) })
		if i < 0 {
			break
		}
		t := s[i].mul(lead)
		q, s = append(q, t), s.add(d.scale(t.neg()))
	}
	return q, s
}

// euclid reduces two primitive sums by each other. At every n the GCD of the
// results differs from that of the arguments only at primes dividing small.
// If y is empty, x divides both arguments as a polynomial.
func euclid(a, b sum) (x, y sum, small *big.Int) {
	small = one
	for idle, round := 0, 0; idle < 2 && round < maxSymbolicTerms; round++ {
		if len(b) == 1 {
			return b, nil, small
		}
		q, r := a.divide(b)
		if len(q) == 0 || len(r) > 2*maxSymbolicTerms {
			a, b, idle = b, a, idle+1
			continue
		}
		// The quotient has powers of b's leading coefficient in its denominators, so
		// a = q·b + r keeps the GCD only away from the primes of that coefficient.
		small = lcm(small, b[0].Coef.Num())
		if len(r) == 0 {
			return b, nil, small
		}
		content, r := r.primitive()
		small = lcm(small, content.support())
		a, b, idle = b, r, 0
	}
	return a, b, small
}

// support returns a positive integer that has all the primes of t.
func (t Term) support() *big.Int {
	z := one
	for _, x := range []*big.Int{t.Coef.Num(), t.Coef.Denom(), t.Base.Num(), t.Base.Denom()} {
		z = lcm(z, new(big.Int).Abs(x))
	}
	return z
}

// cancelSums divides two primitive sums by a common factor, if Euclid finds one.
func cancelSums(a, b sum) (sum, sum) {
	if len(a) == 1 || len(b) == 1 {
		return a, b
	}
	if g, rest, _ := euclid(a, b); len(rest) == 0 && len(g) > 1 {
		x, r := a.divide(g)
		y, s := b.divide(g)
		if len(r) == 0 && len(s) == 0 {
			return x, y
		}
	}
	return a, b
}

// commonFactor returns the GCD of the two integers that f.integral stands for.
func (f *form) commonFactor(ctx context.Context) (*big.Int, error) {
	x, y, small := euclid(f.num, f.den)
	small = lcm(small, f.scale.support())
	g := gcdOfSums(newHorner(integers(ctx), f.n), x, y)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	// At the primes of small, g may be wrong. They are removed, and counted afresh.
	for d := gcd(g, small); !isUnit(d); d = gcd(g, kernel.Mul(d, d)) {
		g = quoExact(g, d)
	}
	return kernel.Mul(g, f.commonFactorAt(small)), nil
}

// commonFactorAt returns the part of the common factor at the primes of small.
// It is visible modulo a high enough power of small.
func (f *form) commonFactorAt(small *big.Int) *big.Int {
	num, den := f.integral()
	for m := kernel.Mul(small, small); ; m = kernel.Mul(m, m) {
		// If g divides m/small, then m has more of each prime than g has, and has cut nothing off.
		g := gcd(num.mod(f.n, m), gcd(den.mod(f.n, m), m))
		if divides(g, quoExact(m, small)) {
			return g
		}
	}
}
