package rational

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

const (
	trialDivisors = 1 << 12
	rhoSteps      = 1 << 22 // finds most factors of up to 13 digits, in a second or two
)

// A primeStore factors moduli. It keeps the primes it has met, because the
// moduli of one evaluation are powers and totients of each other.
type primeStore struct{ known []*big.Int }

// carmichael returns a multiple of λ(m): the LCM of p^(k-1)·(p - 1) over the
// prime powers p^k of m.
func (s *primeStore) carmichael(ctx context.Context, m *big.Int) (*big.Int, error) {
	period := one
	for !isUnit(m) {
		p, err := s.primeFactor(ctx, m)
		if err != nil {
			return nil, err
		}
		rest, k := remove(m, p)
		totient := kernel.Mul(kernel.Pow(p, uint64(k-1)), new(big.Int).Sub(p, one))
		m, period = rest, lcm(period, totient)
	}
	return period, nil
}

// primeFactor returns a prime that divides m > 1.
func (s *primeStore) primeFactor(ctx context.Context, m *big.Int) (*big.Int, error) {
	for _, p := range s.known {
		if divides(p, m) {
			return p, nil
		}
	}
	for d := uint64(2); d < trialDivisors; d++ {
		if kernel.ModWord(m, d) == 0 {
			return new(big.Int).SetUint64(d), nil
		}
	}
	for !m.ProbablyPrime(8) {
		factor, err := properFactor(ctx, m)
		if err != nil {
			return nil, err
		}
		m = factor
	}
	s.known = append(s.known, m)
	return m, nil
}

// properFactor splits a composite m that has no small factor, as a perfect
// power or by Pollard's rho method.
func properFactor(ctx context.Context, m *big.Int) (*big.Int, error) {
	// Trial division has left no prime below 2^12, which bounds the exponent of a perfect power.
	for k := 2; k <= m.BitLen()/12; k++ {
		if root, ok := exactRoot(m, uint64(k)); ok {
			return root, nil
		}
	}
	steps := rhoSteps / max(1, len(m.Bits())*len(m.Bits())/16)
	for c := int64(1); c <= 8; c++ {
		d := rho(ctx, m, big.NewInt(c), steps)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if isUnit(d) {
			break
		}
		if d.Cmp(m) != 0 {
			return d, nil
		}
	}
	return nil, &LimitError{
		What: "the exponent is too long to use without factoring the modulus, " +
			"and the search for a factor ran out of steps",
		Limit: int64(steps),
	}
}

// rho iterates x² + c modulo m, and returns the first factor of m that a cycle
// reveals, or 1. Differences are multiplied up so that GCDs are rare.
func rho(ctx context.Context, m, c *big.Int, steps int) *big.Int {
	x, mark, product := big.NewInt(2), big.NewInt(2), big.NewInt(1)
	var t, u, q big.Int
	for i := 1; i <= steps; i++ {
		q.QuoRem(t.Add(t.Mul(x, x), c), m, x)
		q.QuoRem(t.Mul(product, u.Sub(x, mark)), m, product)
		if i < 1<<12 || i%128 == 0 {
			if d := gcd(product, m); !isUnit(d) || ctx.Err() != nil {
				return d
			}
		}
		// Brent's cycle detection: the mark moves up at each power of two.
		if i&(i-1) == 0 {
			mark.Set(x)
		}
	}
	return one
}
