package modular

import (
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// A Ring is the integers modulo any positive M. Its methods take any integers, and
// return new residues in [0, M).
type Ring struct{ M *big.Int }

// Of returns the residue of x.
func (r Ring) Of(x *big.Int) *big.Int { return kernel.Mod(x, r.M) }

// Add returns x + y.
func (r Ring) Add(x, y *big.Int) *big.Int { return r.Of(new(big.Int).Add(x, y)) }

// Sub returns x - y.
func (r Ring) Sub(x, y *big.Int) *big.Int { return r.Of(new(big.Int).Sub(x, y)) }

// Mul returns x y.
func (r Ring) Mul(x, y *big.Int) *big.Int { return r.Of(kernel.Mul(x, y)) }

// Quo returns x/y, unless y shares a factor with M.
func (r Ring) Quo(x, y *big.Int) (*big.Int, bool) {
	inverse := new(big.Int).ModInverse(r.Of(y), r.M)
	if inverse == nil {
		return nil, false
	}
	return r.Mul(r.Of(x), inverse), true
}

// Pow returns x^n, unless n is negative and x shares a factor with M.
func (r Ring) Pow(x, n *big.Int) (*big.Int, bool) {
	z := new(big.Int).Exp(r.Of(x), n, r.M)
	return z, z != nil
}
