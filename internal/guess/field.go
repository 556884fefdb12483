package guess

import (
	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/modular"
)

// field is the arithmetic of T, whose zero value must be 0.
type field[T any] interface {
	one() T
	isZero(T) bool
	add(a, b T) T
	sub(a, b T) T
	mul(a, b T) T
	quo(a, b T) T // b is not zero
}

// scalars is the field of exact values.
type scalars struct{}

func (scalars) one() form.Scalar                 { return form.Int(1) }
func (scalars) isZero(a form.Scalar) bool        { return a.IsZero() }
func (scalars) add(a, b form.Scalar) form.Scalar { return a.Add(b) }
func (scalars) sub(a, b form.Scalar) form.Scalar { return a.Sub(b) }
func (scalars) mul(a, b form.Scalar) form.Scalar { return a.Mul(b) }
func (scalars) quo(a, b form.Scalar) form.Scalar { return a.Over(b) }

// modulus is the field of residues modulo a prime.
type modulus struct{ modular.Prime }

func (modulus) one() uint64              { return 1 }
func (modulus) isZero(a uint64) bool     { return a == 0 }
func (p modulus) add(a, b uint64) uint64 { return p.Add(a, b) }
func (p modulus) sub(a, b uint64) uint64 { return p.Sub(a, b) }
func (p modulus) mul(a, b uint64) uint64 { return p.Mul(a, b) }
func (p modulus) quo(a, b uint64) uint64 { return p.Mul(a, p.Inverse(b)) }
