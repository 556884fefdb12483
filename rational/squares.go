package rational

// A GCD is a chain of steps, each waiting for the last, so it keeps little more than
// one core busy. But a difference of two powers is often u² − v², as 4·2^n − 1 is for
// even n. Its GCD with y can then be found from those of u − v and u + v, side by side,
// and each is less than half the work.

import (
	"math/big"
	"sync"

	"github.com/exact/exact/internal/arith/kernel"
)

// gcdOfSums returns the GCD of two integral sums at h.n.
func gcdOfSums(h *horner[*big.Int], x, y sum) *big.Int {
	if len(x) == 0 || len(y) == 0 {
		return gcd(h.eval(x), h.eval(y))
	}
	// Only the shorter is worth halving: the first division cuts the longer down to it.
	n := new(big.Int).SetUint64(h.n)
	if x.log10(n) > y.log10(n) {
		x, y = y, x
	}
	factors, ok := x.conjugates(h.n)
	if !ok || x.log10(n) < smallDigits {
		return gcd(h.eval(x), h.eval(y))
	}
	half := newHorner(h.ring, n.Rsh(n, 1))
	a, b, whole := half.eval(factors[0]), half.eval(factors[1]), h.eval(y)
	var wg sync.WaitGroup
	wg.Go(func() { a = gcd(a, whole) })
	b = gcd(b, whole)
	wg.Wait()
	// A prime of both factors may occur more often in ab than it does in y.
	return gcd(kernel.Mul(a, b), whole)
}

// conjugates returns u − v and u + v as sums at ⌊n/2⌋, if s at n is u² − v² term by term.
func (s sum) conjugates(n uint64) (factors [2]sum, ok bool) {
	if len(s) != 2 || s[0].Coef.Sign() == s[1].Coef.Sign() {
		return factors, false
	}
	var roots [2]Term
	for i, t := range s {
		square := new(big.Int).Abs(t.Coef.Num())
		if n%2 == 1 {
			square.Mul(square, t.Base.Num())
		}
		root, isSquare := exactRoot(square, 2)
		if !isSquare {
			return factors, false
		}
		roots[i] = intTerm(root, t.Base.Num())
	}
	return [2]sum{{roots[0], roots[1].neg()}, {roots[0], roots[1]}}, true
}
