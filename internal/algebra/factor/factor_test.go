package factor

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/dense"
)

func of(coefs ...int64) dense.Poly {
	p := make(dense.Poly, len(coefs))
	for i, c := range coefs {
		p[i] = big.NewInt(c)
	}
	return p
}

func texts(factors []dense.Poly) (list []string) {
	for _, f := range factors {
		list = append(list, fmt.Sprint(f))
	}
	return list
}

// eisenstein returns a primitive polynomial that is irreducible by Eisenstein's test at 2.
func eisenstein(r *rand.Rand, bits uint) dense.Poly {
	p := make(dense.Poly, 2+r.IntN(6))
	for i := range p {
		p[i] = new(big.Int).Lsh(big.NewInt(r.Int64N(2000)-1000), 2+r.UintN(bits))
	}
	p[0].Add(p[0], big.NewInt(2))
	p[len(p)-1] = big.NewInt(2*r.Int64N(50) + 1)
	return p.Primitive()
}

func TestProductsOfIrreduciblesComeApart(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		product, want := of(1), []dense.Poly(nil)
		for range 1 + r.IntN(5) {
			p := eisenstein(r, []uint{1, 30, 300}[round%3])
			product, want = product.Mul(p), append(want, p)
		}
		require.ElementsMatch(t, texts(want), texts(Split(t.Context(), product)))
	}
}

// x^n - 1 has a cyclotomic factor of degree φ(d) for each divisor d of n.
func TestCyclotomicDegrees(t *testing.T) {
	p := dense.Zeros(61)
	p[0], p[60] = big.NewInt(-1), big.NewInt(1)
	var degrees []int
	for _, f := range Split(t.Context(), p) {
		degrees = append(degrees, f.Degree())
	}
	require.ElementsMatch(t, []int{1, 1, 2, 2, 4, 2, 4, 4, 8, 8, 8, 16}, degrees)
}

// The polynomial of √2 + √3 + √5 splits modulo every prime, and not over the integers.
func TestSwinnertonDyer(t *testing.T) {
	p := of(576, 0, -960, 0, 352, 0, -40, 0, 1)
	require.ElementsMatch(t, texts([]dense.Poly{p, of(0, 1)}), texts(Split(t.Context(), p.Mul(of(0, 1)))))
}

func TestCancelledSearchLeavesTheProductWhole(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.Equal(t, texts([]dense.Poly{of(-1, 0, 1)}), texts(Split(ctx, of(-1, 0, 1))))
}

func TestSubsets(t *testing.T) {
	var all [][]int
	for subset := range Subsets(4, 2) {
		all = append(all, slices.Clone(subset))
	}
	require.Equal(t, [][]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}, all)
	require.Equal(t, []string{"b", "d"}, Without([]string{"a", "b", "c", "d"}, []int{0, 2}))
}
