package form

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/poly"
)

func TestQuadraticArithmeticAgreesWithThatOfParts(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 4)), poly.Var("m").Frac()
	coefs := []poly.Frac{{}, {}, poly.Int(1), poly.Int(-1), poly.Int(3), m}
	roots := [][]poly.Frac{{poly.Int(2)}, {poly.Int(2)}, {poly.Int(3)}, {m}, {poly.Int(2), poly.Int(3)}}
	random := func() Scalar {
		parts := []Part{{Coef: coefs[r.IntN(len(coefs))]}}
		for range r.IntN(3) {
			parts = append(parts, Part{coefs[r.IntN(len(coefs))], roots[r.IntN(len(roots))]})
		}
		return collect(parts)
	}
	for range 2000 {
		s, u := random(), random()
		var products []Part
		for _, p := range s.Parts() {
			for _, q := range u.Parts() {
				products = append(products, p.times(q))
			}
		}
		require.Equal(t, collect(products).id(), s.Mul(u).id())
		require.Equal(t, collect(append(s.Parts(), u.Parts()...)).id(), s.Add(u).id())
		require.Equal(t, s.id() == u.id(), s.Equal(u))
	}
}
