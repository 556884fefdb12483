package dense

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"
)

// random returns n coefficients: of either sign, all ones, or sparse, by style.
func random(r *rand.Rand, n, bits, style int) Poly {
	limit := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	p := make(Poly, n)
	for i := range p {
		p[i] = new(big.Int).Rand(r, limit)
		if style&1 == 1 || i == n-1 {
			p[i].Sub(limit, big.NewInt(1))
		}
		if style&2 == 2 && r.Intn(2) == 0 {
			p[i].Neg(p[i])
		}
		if style&4 == 4 && i < n-1 && r.Intn(2) == 0 {
			p[i].SetInt64(0)
		}
	}
	return p
}

func convolve(p, q Poly) Poly {
	r := Zeros(len(p) + len(q) - 1)
	for i, x := range p {
		for j, y := range q {
			r[i+j] = new(big.Int).Add(r[i+j], new(big.Int).Mul(x, y))
		}
	}
	return r
}

func TestProductsAgreeWithConvolution(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	sizes := []int{1, 29, 30, 31, 32, 62, 63, 64, 200}
	for i := range 3000 {
		p := random(r, 1+r.Intn(20), sizes[r.Intn(len(sizes))], r.Intn(8))
		q := random(r, 1+r.Intn(20), sizes[r.Intn(len(sizes))], r.Intn(8))
		if i%500 == 0 {
			p, q = random(r, 9, 5000, 2), random(r, 7, 6000, 2)
		}
		if r.Intn(4) == 0 {
			q = p
		}
		n := 1 + r.Intn(len(p)+len(q)-1)
		want := fmt.Sprint(convolve(p, q).Truncate(n))
		require.Equal(t, want, fmt.Sprint(kronecker(p, q, n)))
		require.Equal(t, want, fmt.Sprint(twoPoint(p, q, n)))
		require.Equal(t, want, fmt.Sprint(schoolbook(p, q, n)))
		require.Equal(t, want, fmt.Sprint(p.MulLow(q, n)))
	}
}

// BenchmarkMul shows both methods beside the one that Mul picks.
func BenchmarkMul(b *testing.B) {
	r := rand.New(rand.NewSource(1))
	for _, size := range [][2]int{{8, 30}, {32, 30}, {8, 1000}, {64, 1000}, {16, 30000}, {20000, 30000}} {
		p, q := random(r, size[0], size[1], 2), random(r, size[0], size[1], 2)
		run := func(name string, mul func(p, q Poly, n int) Poly) {
			b.Run(fmt.Sprintf("terms=%d/bits=%d/%s", size[0], size[1], name), func(b *testing.B) {
				for b.Loop() {
					mul(p, q, 2*len(p)-1)
				}
			})
		}
		run("chosen", Poly.MulLow)
		if len(p) < 100 {
			run("schoolbook", schoolbook)
			run("kronecker", kronecker)
		}
	}
}
