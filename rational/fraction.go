package rational

// Evaluation without division.
//
// Every rational formula is a quotient of two integer formulas. Those can be
// evaluated modulo any m, whatever factors it shares with the divisors, or in
// full, with no GCD.

import (
	"context"
	"errors"
	"math/big"
)

var errVanishes = errors.New(
	"cannot find the residue: a divisor is zero, or has a very high power of a factor of the modulus")

// A fraction is num/den, not in lowest terms.
type fraction struct{ num, den *big.Int }

// A reducer evaluates Values as fractions, modulo m or, if m is nil, in full.
type reducer struct {
	ring[*big.Int]
	ctx    context.Context
	m      *big.Int
	seen   memo[node, fraction]
	exact  *expander
	primes *primeStore
}

func newReducer(ctx context.Context) *reducer {
	return &reducer{integers(ctx), ctx, nil, memo[node, fraction]{}, newExpander(ctx), &primeStore{}}
}

// modulo returns a reducer for m that shares what r knows apart from residues.
func (r *reducer) modulo(m *big.Int) *reducer {
	return &reducer{residues(m), r.ctx, m, memo[node, fraction]{}, r.exact, r.primes}
}

func (r *reducer) fraction(v Value) (fraction, error) {
	return r.seen.get(r.ctx, v.root, func() (fraction, error) {
		switch n := v.node().(type) {
		case *constant:
			return r.rat(n.x, nil)
		case *form:
			return r.form(n), nil
		case *recurrent:
			if r.m != nil && len(n.coefs) >= packedOrder {
				return fraction{termModulo(r.ctx, n, r.m), one}, nil
			}
			return fraction{nthTerm(r.ring, n), one}, nil
		case *operation:
			return r.operation(n)
		case *product:
			if r.m != nil {
				return r.product(n)
			}
		case *realPower:
			if r.m != nil && !v.inexact {
				return r.power(n.base, n.exp)
			}
		}
		if r.m == nil {
			return r.rat(r.exact.rat(v))
		}
		return r.rat(r.exact.part(v))
	})
}

func (r *reducer) rat(x *big.Rat, err error) (fraction, error) {
	if err != nil {
		return fraction{}, err
	}
	return fraction{r.of(x.Num()), r.of(x.Denom())}, nil
}

func (r *reducer) form(f *form) fraction {
	num, den := f.integral()
	if r.m != nil {
		return fraction{num.mod(f.n, r.m), den.mod(f.n, r.m)}
	}
	h := newHorner(r.ring, f.n)
	return fraction{h.eval(num), h.eval(den)}
}

func (r *reducer) times(x, y fraction) fraction {
	return fraction{r.mul(x.num, y.num), r.mul(x.den, y.den)}
}

// inverse refuses a zero, which a second inversion would otherwise hide.
func (r *reducer) inverse(x fraction) (fraction, error) {
	switch {
	case x.num.Sign() != 0:
		return fraction{x.den, x.num}, nil
	case r.m == nil:
		return fraction{}, ErrDivisionByZero
	}
	return fraction{}, errVanishes
}

func (r *reducer) operation(n *operation) (fraction, error) {
	x, y, err := both(r.fraction, n.x, n.y)
	if err == nil && n.op == over {
		y, err = r.inverse(y)
	}
	switch {
	case err != nil:
		return fraction{}, err
	case n.op == plus:
		return fraction{r.add(r.mul(x.num, y.den), r.mul(y.num, x.den)), r.mul(x.den, y.den)}, nil
	}
	return r.times(x, y), nil
}

func (r *reducer) product(p *product) (fraction, error) {
	z, err := r.fraction(p.rest)
	if err != nil {
		return fraction{}, err
	}
	for _, f := range p.powers {
		x, err := r.power(ofInt(f.base), f.exp)
		if err != nil {
			return fraction{}, err
		}
		z = r.times(z, x)
	}
	return z, nil
}

func (r *reducer) power(base, exponent Value) (fraction, error) {
	x, err := r.fraction(base)
	if err != nil {
		return fraction{}, err
	}
	e, err := r.exponent(exponent)
	if err != nil {
		return fraction{}, err
	}
	if e.Sign() < 0 && base.constant() != nil && !base.is(0) {
		x = fraction{x.den, x.num} // the base is not zero, even if its residue is
	} else if e.Sign() < 0 {
		x, err = r.inverse(x)
		if err != nil {
			return fraction{}, err
		}
	}
	e = new(big.Int).Abs(e)
	return fraction{new(big.Int).Exp(x.num, e, r.m), new(big.Int).Exp(x.den, e, r.m)}, nil
}
