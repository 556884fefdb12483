package rational

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/modular"
)

// A ring is a kind of number in which an integer formula can be evaluated.
//
// Once their context is done, the rings of long numbers skip every product, so
// the caller must consult the context before it believes a result.
type ring[T any] struct {
	of       func(*big.Int) T
	add, mul func(T, T) T
	scale    func(T, *big.Int) T
	// dot returns sum + Σ c[i]·x[i]. Only the integers and the residues have it.
	dot    func(sum T, c []*big.Int, x []T) T
	pow    func(*big.Int, uint64) T // only in the rings of long numbers
	square func([]T) []T            // of a polynomial, where the ring has a fast way
}

// unlessDone returns f, made to give up once ctx is done.
func unlessDone[A, B, T any](ctx context.Context, zero T, f func(A, B) T) func(A, B) T {
	return func(a A, b B) T {
		if ctx.Err() != nil {
			return zero
		}
		return f(a, b)
	}
}

func integers(ctx context.Context) ring[*big.Int] {
	mul := unlessDone(ctx, new(big.Int), kernel.Mul)
	return ring[*big.Int]{
		of:     func(x *big.Int) *big.Int { return x },
		add:    func(x, y *big.Int) *big.Int { return new(big.Int).Add(x, y) },
		mul:    mul,
		scale:  mul,
		pow:    unlessDone(ctx, new(big.Int), kernel.Pow),
		dot:    func(sum *big.Int, c, x []*big.Int) *big.Int { return dot(ctx, sum, c, x) },
		square: func(p []*big.Int) []*big.Int { return squareByKronecker(mul, p) },
	}
}

// decimals are the integers in a decimal radix, which print without conversion.
func decimals(ctx context.Context) ring[kernel.Decimal] {
	return ring[kernel.Decimal]{
		of:    kernel.NewDecimal,
		add:   kernel.Decimal.Add,
		mul:   unlessDone(ctx, kernel.Decimal{}, kernel.Decimal.Mul),
		scale: kernel.Decimal.MulInt,
		pow:   unlessDone(ctx, kernel.Decimal{}, kernel.DecimalPow),
	}
}

func residues(m *big.Int) ring[*big.Int] {
	r := modular.Ring{M: m}
	return ring[*big.Int]{
		of:    r.Of,
		add:   r.Add,
		mul:   r.Mul,
		scale: r.Mul,
		dot: func(sum *big.Int, c, x []*big.Int) *big.Int {
			return kernel.Mod(dot(context.Background(), sum, c, x), m)
		},
	}
}

// dot works in place, since fresh memory for each product would cost more than a short factor does.
func dot(ctx context.Context, sum *big.Int, c, x []*big.Int) *big.Int {
	const shortWords = 64
	total, product := new(big.Int).Set(sum), new(big.Int)
	for i := range c {
		switch {
		case min(len(c[i].Bits()), len(x[i].Bits())) < shortWords:
			total.Add(total, product.Mul(c[i], x[i]))
		case ctx.Err() == nil:
			total.Add(total, kernel.Mul(c[i], x[i]))
		}
	}
	return total
}

func balls(p interval.Prec) ring[interval.Real] {
	return ring[interval.Real]{
		of:    p.Int,
		add:   p.Add,
		mul:   p.Mul,
		scale: func(x interval.Real, c *big.Int) interval.Real { return p.Mul(x, p.Int(c)) },
	}
}
