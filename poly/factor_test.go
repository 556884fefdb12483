package poly

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func multiplicities(t *testing.T, p Poly) map[string]int {
	t.Helper()
	_, factors, err := p.Factor(t.Context())
	require.NoError(t, err)
	got := map[string]int{}
	for _, f := range factors {
		require.NotContains(t, got, f.Poly.String())
		got[f.Poly.String()] = f.Exp
	}
	return got
}

// eisenstein returns a polynomial that is irreducible by the criterion at 2.
func eisenstein(r *rand.Rand, vars []string, degree, bits int) Poly {
	odd := func() Poly { return Const(randomInt(r, bits)).scale(num(2).lead()).Add(one) }
	x := vars[r.IntN(len(vars))]
	p := Var(x).Pow(degree).Mul(odd()).Add(odd().Mul(num(2)))
	for k, c := range randomPoly(r, vars, 5, degree, bits).Coeffs(x) {
		if k < degree {
			p = p.Add(c.Mul(Var(x).Pow(k)).Mul(num(4)))
		}
	}
	return p.primitive()
}

func TestFactorRecoversIrreducibles(t *testing.T) {
	r := seeded()
	for i := range 300 {
		vars, count, bits := names[:1], 1+r.IntN(8), 1+r.IntN(120)
		if i%2 == 1 {
			vars, count, bits = names[:2+r.IntN(3)], 1+r.IntN(3), 1+r.IntN(8)
		}
		p, want := num(-6), map[string]int{}
		for range count {
			f, exp := eisenstein(r, vars, 1+r.IntN(4), bits), 1+r.IntN(4)/3
			p = p.Mul(f.Pow(exp))
			want[f.String()] += exp
		}
		require.Equal(t, want, multiplicities(t, p))
	}
}

func TestFactorWithVariableLeadingCoefficients(t *testing.T) {
	r := seeded()
	for range 100 {
		p, want := one, map[string]int{}
		for range 2 + r.IntN(2) {
			// Linear in z with coprime coefficients, hence irreducible.
			a, b := lowest(randomPoly(r, names[:3], 3, 3, 4), randomPoly(r, names[:3], 3, 3, 4))
			f := a.Mul(Var("z")).Add(b).abs()
			p = p.Mul(f)
			want[f.String()]++
		}
		require.Equal(t, want, multiplicities(t, p))
	}
}

func TestCyclotomicFactors(t *testing.T) {
	for n := 1; n <= 60; n++ {
		divisors := 0
		for d := 1; d <= n; d++ {
			if n%d == 0 {
				divisors++
			}
		}
		require.Len(t, multiplicities(t, Var("x").Pow(n).Sub(one)), divisors, n)
		if n <= 24 {
			require.Len(t, multiplicities(t, Var("x").Pow(n).Sub(Var("y").Pow(n))), divisors, n)
		}
	}
}

// swinnertonDyer has the roots ±√p ±√q ..., and splits modulo every prime.
func swinnertonDyer(primes ...int64) Poly {
	p := Var("x")
	for _, prime := range primes {
		x, y := Var("x"), Var("y")
		p, _ = p.subst("x", x.Add(y)).Mul(p.subst("x", x.Sub(y))).pseudoRem(y.Pow(2).Sub(num(prime)), "y")
	}
	return p
}

func TestSpuriousModularFactors(t *testing.T) {
	a, b := swinnertonDyer(2, 3, 5, 7), swinnertonDyer(2, 3, 11)
	require.Equal(t, map[string]int{a.String(): 1, b.String(): 2}, multiplicities(t, a.Mul(b).Mul(b)))
}

// The search gives up on 2^31 subsets, after taking the easy factor.
func TestFactorGivesUp(t *testing.T) {
	if testing.Short() {
		t.Skip("spends the whole budget of subsets")
	}
	hard := swinnertonDyer(2, 3, 5, 7, 11, 13)
	require.Equal(t, map[string]int{hard.String(): 1, "x - 1": 1}, multiplicities(t, hard.Mul(Var("x").Sub(one))))
}

func TestFactorStopsWithContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := swinnertonDyer(2, 3).Factor(ctx)
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkFactor(b *testing.B) {
	r := seeded()
	z, m := Var("z"), Var("m")
	roots, symbolic, five := one, one, one
	for i := range int64(20) {
		roots = roots.Mul(z.Sub(num(3).Pow(int(i)))).Mul(z.Pow(2).Sub(z.Mul(num(5 + i))).Sub(num(7).Pow(int(i))))
	}
	for i := range 12 {
		symbolic = symbolic.Mul(z.Sub(m.Add(num(2)).Pow(i % 4).Mul(num(2).Pow(i / 4))))
	}
	for range 3 {
		five = five.Mul(eisenstein(r, names, 4, 8).Add(randomPoly(r, names, 10, 4, 8)))
	}
	for _, c := range []struct {
		name string
		p    Poly
	}{
		{"degree60", roots}, {"irreducible60", roots.Add(one)}, {"charpoly12", symbolic},
		{"fiveVariables", five}, {"fiveVariablesSquared", five.Mul(eisenstein(r, names, 2, 4).Pow(2))},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				_, _, err := c.p.Factor(b.Context())
				require.NoError(b, err)
			}
		})
	}
}
