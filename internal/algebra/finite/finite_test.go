package finite

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func (f Field) value(a Poly, x uint64) (sum uint64) {
	for k, c := range a {
		sum = (sum + c*f.Power(x, uint64(k))) % uint64(f)
	}
	return sum
}

func (f Field) random(r *rand.Rand, degree int) Poly {
	a := make(Poly, degree+1)
	for i := range a {
		a[i] = r.Uint64N(uint64(f))
	}
	a[degree] = 1 + r.Uint64N(uint64(f)-1)
	return a
}

func TestArithmeticAgreesWithValues(t *testing.T) {
	const f = Field(1048573)
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		a, b, common := f.random(r, r.IntN(30)), f.random(r, r.IntN(30)), f.random(r, r.IntN(5))
		x, p := r.Uint64N(uint64(f)), uint64(f)
		require.Equal(t, f.value(a, x)*f.value(b, x)%p, f.value(f.Mul(a, b), x))
		q, rem := f.quoRem(a, b)
		require.Less(t, rem.Degree(), b.Degree())
		require.Equal(t, f.value(a, x), (f.value(q, x)*f.value(b, x)+f.value(rem, x))%p)
		s, u := f.Bezout(a, b) // random polynomials over so large a field are coprime
		require.EqualValues(t, 1, (f.value(s, x)*f.value(a, x)+f.value(u, x)*f.value(b, x))%p)
		require.Equal(t, f.Monic(common), f.GCD(f.Mul(a, common), f.Mul(b, common)))
	}
}

// x^(p^n) - x is the product of the monic irreducibles whose degree divides n, and
// Gauss's formula counts them.
func TestFactorsOfAFieldPolynomial(t *testing.T) {
	for _, c := range []struct {
		f      Field
		size   int
		counts map[int]int
	}{
		{3, 81, map[int]int{1: 3, 2: 3, 4: 18}},
		{5, 125, map[int]int{1: 5, 3: 40}},
		{7, 49, map[int]int{1: 7, 2: 21}},
	} {
		a := make(Poly, c.size+1)
		a[1], a[c.size] = uint64(c.f)-1, 1
		product, counts := Poly{1}, map[int]int{}
		for _, class := range c.f.Classes(a) {
			for _, factor := range c.f.Split(class, rand.New(rand.NewPCG(1, 2))) {
				product = c.f.Mul(product, factor)
				counts[factor.Degree()]++
			}
		}
		require.Equal(t, a, product)
		require.Equal(t, c.counts, counts)
	}
}
