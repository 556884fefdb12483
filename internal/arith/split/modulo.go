package split

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/arith/modular"
)

// modulo takes the steps one by one modulo a prime, and returns the first entry of the
// result as a fraction. It also looks at every divisor, which the product would hide.
func (r *Recurrence) modulo(ctx context.Context, p modular.Prime, start matrix, from, to int,
) (num, den uint64, err error) {
	reduced := func(polys []Polynomial) (list [][]uint64) {
		for _, poly := range polys {
			var coefs []uint64
			for _, c := range slices.Backward(poly) {
				coefs = append(coefs, p.OfBig(c))
			}
			list = append(list, coefs)
		}
		return list
	}
	at := func(coefs []uint64, t uint64) uint64 {
		value := coefs[0]
		for _, c := range coefs[1:] {
			value = p.Add(p.Mul(value, t), c)
		}
		return value
	}
	d := len(r.Matrix)
	entries, divisors := reduced(slices.Concat(r.Matrix...)), reduced(append([]Polynomial{r.Den}, r.Divisors...))
	v, next := make([]uint64, d), make([]uint64, d)
	for i, row := range start.entries {
		v[i] = p.OfBig(row[0])
	}
	den = p.OfBig(start.den)
	for step := from; step <= to; step++ {
		if step%(1<<16) == 0 && ctx.Err() != nil {
			return 0, 0, ctx.Err()
		}
		t := p.Of(int64(step))
		for _, divisor := range divisors {
			if at(divisor, t) == 0 && r.IsSingular(step) {
				return 0, 0, ErrSingular
			}
		}
		clear(next)
		for i, entry := range entries {
			if entry != nil {
				next[i/d] = p.Add(next[i/d], p.Mul(at(entry, t), v[i%d]))
			}
		}
		v, next, den = next, v, p.Mul(den, at(divisors[0], t))
	}
	return v[0], den, nil
}
