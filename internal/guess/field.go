package guess

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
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

// metered is the field of exact values, for as long as the allowance of ctx lasts. After that
// every result is 0, so that an algorithm soon ends, with an answer that is to be thrown away.
type metered struct {
	scalars
	ctx context.Context
}

func (m metered) add(a, b form.Scalar) form.Scalar { return m.apply(form.Scalar.Add, a, b) }
func (m metered) sub(a, b form.Scalar) form.Scalar { return m.apply(form.Scalar.Sub, a, b) }
func (m metered) mul(a, b form.Scalar) form.Scalar { return m.apply(form.Scalar.Mul, a, b) }
func (m metered) quo(a, b form.Scalar) form.Scalar { return m.apply(form.Scalar.Over, a, b) }

func (m metered) apply(op func(a, b form.Scalar) form.Scalar, a, b form.Scalar) form.Scalar {
	if !effort.Spend(m.ctx, a.PairEffort(b)) {
		return form.Scalar{}
	}
	return op(a, b)
}

// modulus is the field of residues modulo a prime.
type modulus struct{ modular.Prime }

func (modulus) one() uint64              { return 1 }
func (modulus) isZero(a uint64) bool     { return a == 0 }
func (p modulus) add(a, b uint64) uint64 { return p.Add(a, b) }
func (p modulus) sub(a, b uint64) uint64 { return p.Sub(a, b) }
func (p modulus) mul(a, b uint64) uint64 { return p.Mul(a, b) }
func (p modulus) quo(a, b uint64) uint64 { return p.Mul(a, p.Inverse(b)) }
