package program

import (
	"errors"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/modular"
)

// ErrNoResidue marks a step whose residue does not follow from those of its operands,
// such as a division by a number that shares a factor with the modulus.
var ErrNoResidue = errors.New("a step cannot be carried out modulo the modulus")

// NewResidues returns an iterator for the roots modulo m. Every parameter must be bound.
func NewResidues(p *Program, m *big.Int, roots ...*Node) *MixedIterator[*big.Int] {
	return newMixed(p, residues{modular.Ring{M: m}}, roots)
}

type (
	residues    struct{ modular.Ring }
	residueStep = step[*big.Int]
	// A residueRule reports whether the residue is determined. For a power, b is the exponent itself.
	residueRule func(modular.Ring, residueStep) (*big.Int, bool)
)

func (r residues) of(a form.Scalar) (*big.Int, error) {
	x, ok := a.Rat()
	switch {
	case !ok:
		return nil, ErrNoResidue
	case x.IsInt():
		return r.Of(x.Num()), nil
	}
	return determined(r.Quo(x.Num(), x.Denom()))
}

func (r residues) apply(s residueStep, integer *big.Int) (*big.Int, error) {
	if s.n.Op == Pow {
		s.b = integer
	}
	return determined(operators[s.n.Op].residue(r.Ring, s))
}

func (residues) isBlurred(*big.Int) bool { return false }

func determined(x *big.Int, ok bool) (*big.Int, error) {
	if !ok {
		return nil, ErrNoResidue
	}
	return x, nil
}

func residueAdd(r modular.Ring, s residueStep) (*big.Int, bool) { return r.Add(s.a, s.b), true }
func residueSub(r modular.Ring, s residueStep) (*big.Int, bool) { return r.Sub(s.a, s.b), true }
func residueMul(r modular.Ring, s residueStep) (*big.Int, bool) { return r.Mul(s.a, s.b), true }
func residueNeg(r modular.Ring, s residueStep) (*big.Int, bool) {
	return r.Sub(new(big.Int), s.a), true
}

// residueNever is for an operation that only exact operands determine.
func residueNever(modular.Ring, residueStep) (*big.Int, bool) { return nil, false }

func residueDiv(r modular.Ring, s residueStep) (*big.Int, bool) {
	if s.b.Sign() == 0 { // which modulo 1 would pass for a unit
		return nil, false
	}
	return r.Quo(s.a, s.b)
}

func residuePow(r modular.Ring, s residueStep) (*big.Int, bool) {
	if s.b == nil || s.b.Sign() < 0 && s.a.Sign() == 0 {
		return nil, false
	}
	return r.Pow(s.a, s.b)
}
