package network

import (
	"math/big"

	"github.com/exact/exact/internal/arith/modular"
)

// remainders are integers known modulo a growing product of primes.
type remainders struct {
	values  []*big.Int
	modulus *big.Int
}

func newRemainders(count int) *remainders {
	c := &remainders{modulus: big.NewInt(1)}
	for range count {
		c.values = append(c.values, new(big.Int))
	}
	return c
}

// add takes in the residues modulo one more prime, by the Chinese remainder theorem.
func (c *remainders) add(p modular.Prime, residues []uint64) {
	inverse, step := p.Inverse(p.OfBig(c.modulus)), new(big.Int)
	for i, x := range c.values {
		gap := p.Sub(residues[i], p.OfBig(x))
		x.Add(x, step.Mul(c.modulus, step.SetUint64(p.Mul(gap, inverse))))
	}
	c.modulus.Mul(c.modulus, step.SetUint64(uint64(p)))
}

// signed returns the values of least magnitude.
func (c *remainders) signed() []*big.Int {
	half := new(big.Int).Rsh(c.modulus, 1)
	for _, x := range c.values {
		if x.Cmp(half) > 0 {
			x.Sub(x, c.modulus)
		}
	}
	return c.values
}
