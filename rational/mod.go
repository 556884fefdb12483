package rational

// Residues of quotients.
//
// Write the value as N/D, with no cancellation, and let g be the part of D made
// of primes of m. The value has a residue exactly when g divides N, and it is
// then (N/g)/(D/g). To know those modulo m takes N and D modulo g·m, so they
// are evaluated modulo m, m², m⁴, ... until g stops short of the modulus.
//
// An exponent too long to write is reduced modulo the Carmichael function λ:
// whatever b is, b^e mod m has period λ(m) once e is at least log₂ m.

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/modular"
)

// maxLiftBits is how far the modulus may grow, beyond a few powers of m.
const maxLiftBits = 1 << 13

var errNoResidue = errors.New("the value has no residue: its denominator shares a factor with the modulus")

// Mod returns v modulo m, in [0, m). A fraction a/b in lowest terms is a times
// the inverse of b, and an error if b shares a factor with m.
func (v Value) Mod(ctx context.Context, m *big.Int) (*big.Int, error) {
	if m == nil || m.Sign() <= 0 {
		return nil, errors.New("the modulus must be positive")
	}
	return newReducer(ctx).residue(v, m)
}

func (r *reducer) residue(v Value, m *big.Int) (*big.Int, error) {
	if v.Size() > smallDigits {
		z, err := r.lift(v, m)
		unsettled := errors.Is(err, errVanishes) || errors.Is(err, ErrIrrational)
		if !unsettled || v.Size() > fallbackDigits {
			return z, err
		}
	}
	x, err := r.exact.rat(v)
	if err != nil {
		return nil, err
	}
	return divideMod(x.Num(), x.Denom(), m)
}

// lift evaluates v modulo ever higher powers of m, until one settles it.
func (r *reducer) lift(v Value, m *big.Int) (*big.Int, error) {
	if isUnit(m) { // all that can go wrong is that v is undefined
		if v.doubtful {
			if _, err := r.modulo(randomPrime()).fraction(v); err != nil {
				return nil, err
			}
		}
		return new(big.Int), nil
	}
	for high := m; high.BitLen() <= maxLiftBits+4*m.BitLen(); high = kernel.Mul(high, high) {
		x, err := r.modulo(high).fraction(v)
		if errors.Is(err, errVanishes) {
			continue
		}
		if err != nil {
			return nil, err
		}
		// g divides D. Unless it divides N too, a prime of m stays in the reduced denominator.
		g := gcd(x.den, high)
		if !divides(g, x.num) {
			return nil, errNoResidue
		}
		// If g·m divides high, then g is all of D at the primes of m, and N/g and D/g are known modulo m.
		if divides(g, quoExact(high, m)) {
			return divideMod(quoExact(x.num, g), quoExact(x.den, g), m)
		}
	}
	return nil, errVanishes
}

func divideMod(num, den, m *big.Int) (*big.Int, error) {
	z, ok := modular.Ring{M: m}.Quo(num, den)
	if !ok {
		return nil, errNoResidue
	}
	return z, nil
}

// exponent returns an integer with the sign of e that gives the same powers
// modulo r.m.
func (r *reducer) exponent(e Value) (*big.Int, error) {
	if e.constant() == nil && e.Size() > smallDigits {
		ball, err := newEncloser(r.ctx).signed(e)
		if err != nil {
			return nil, err
		}
		if lo, _ := ball.Abs().Float64(); lo > float64(r.m.BitLen()) {
			z, err := r.farExponent(e, ball.Sign())
			if !isLimit(err) || e.Size() > trialDigits {
				return z, err
			}
		}
	}
	x, err := r.exact.part(e)
	if err != nil {
		return nil, err
	}
	if !x.IsInt() {
		return nil, ErrIrrational
	}
	return x.Num(), nil
}

// farExponent reduces an exponent whose magnitude exceeds the length of r.m.
func (r *reducer) farExponent(e Value, sign int) (*big.Int, error) {
	period, err := r.primes.carmichael(r.ctx, r.m)
	if err != nil {
		return nil, err
	}
	if f, ok := e.form(); ok && len(f.den) == 1 && f.scale.Base.IsInt() && !e.plainlyInteger() {
		return nil, ErrIrrational
	}
	z, err := r.residue(e, period)
	if errors.Is(err, errNoResidue) {
		return nil, ErrIrrational
	}
	if err != nil {
		return nil, err
	}
	// Adding whole periods keeps the residue, and takes the exponent past log₂ m, where the powers repeat.
	far := big.NewInt(int64(sign) * int64(r.m.BitLen()+1))
	return far.Add(far.Mul(far, period), z), nil
}
