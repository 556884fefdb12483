package poly

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

var names = []string{"g", "ln(2)", "m", "x", "z"}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(20, 10)) }

func num(n int64) Poly { return Const(big.NewInt(n)) }

// randomInt returns a signed integer of up to the given bits, often next to a power of two.
func randomInt(r *rand.Rand, bits int) *big.Int {
	n := new(big.Int)
	size := 1 + r.IntN(bits)
	for i := range size {
		n.SetBit(n, i, r.UintN(2))
	}
	if r.IntN(4) == 0 {
		n.Lsh(big.NewInt(1), uint(size)).Sub(n, big.NewInt(r.Int64N(2)))
	}
	if r.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// randomPoly returns a nonzero polynomial of bounded total degree.
func randomPoly(r *rand.Rand, vars []string, terms, degree, bits int) Poly {
	var p Poly
	for i := 0; i < terms || p.IsZero(); i++ {
		t := Const(randomInt(r, bits))
		for range r.IntN(degree + 1) {
			t = t.Mul(Var(vars[r.IntN(len(vars))]))
		}
		p = p.Add(t)
	}
	return p
}

func randomPoint(r *rand.Rand) map[string]*big.Int {
	at := map[string]*big.Int{}
	for _, name := range names {
		at[name] = big.NewInt(r.Int64())
	}
	return at
}

// eval uses nothing of the package but Terms and Vars.
func eval(p Poly, at map[string]*big.Int) *big.Int {
	total := new(big.Int)
	for _, t := range p.Terms() {
		for v, name := range p.Vars() {
			t.Coef.Mul(t.Coef, new(big.Int).Exp(at[name], big.NewInt(int64(t.Exps[v])), nil))
		}
		total.Add(total, t.Coef)
	}
	return total
}

func equal[T fmt.Stringer](t *testing.T, want, got T) {
	t.Helper()
	require.Equal(t, want.String(), got.String())
}

func TestArithmeticAgreesWithEvaluation(t *testing.T) {
	r := seeded()
	for range 500 {
		a := randomPoly(r, names[:1+r.IntN(4)], r.IntN(30), r.IntN(12), 150)
		b := randomPoly(r, names[r.IntN(2):2+r.IntN(3)], r.IntN(30), r.IntN(12), 150)
		at := randomPoint(r)
		x, y := eval(a, at), eval(b, at)
		equal(t, new(big.Int).Add(x, y), eval(a.Add(b), at))
		equal(t, new(big.Int).Sub(x, y), eval(a.Sub(b), at))
		equal(t, new(big.Int).Mul(x, y), eval(a.Mul(b), at))
		equal(t, new(big.Int).Mul(x, x), eval(a.Pow(2), at))
		require.True(t, a.Add(b).Sub(b).Equal(a))

		q, ok := a.Mul(b).Quo(b)
		require.True(t, ok && q.Equal(a))
		_, ok = a.Mul(b).Add(one).Quo(b)
		require.Equal(t, b.abs().isOne(), ok)

		var back Poly
		for k, c := range a.Coeffs("ln(2)") {
			require.NotContains(t, c.Vars(), "ln(2)")
			back = back.Add(c.Mul(Var("ln(2)").Pow(k)))
		}
		require.True(t, back.Equal(a))
	}
}

func TestZeroAndCopies(t *testing.T) {
	var zero Poly
	require.Equal(t, -1, zero.Degree("x"))
	require.Empty(t, zero.Coeffs("x"))
	require.Empty(t, Var("x").Sub(Var("x")).Vars())
	equal(t, one, zero.Pow(0))
	equal(t, zero, GCD(zero, zero))
	_, ok := one.Quo(zero)
	require.False(t, ok)

	n := big.NewInt(7)
	p := Const(n)
	n.SetInt64(8)
	got, _ := p.Int()
	got.SetInt64(9)
	p.Terms()[0].Coef.SetInt64(10)
	require.Equal(t, "7", p.String())
}

func TestHugeSparseExponents(t *testing.T) {
	x := Var("x").Pow(1 << 28)
	p := x.Add(one).Mul(x.Sub(one))
	require.Equal(t, "x^536870912 - 1", p.String())
	_, factors, err := p.Factor(t.Context())
	require.NoError(t, err)
	require.Equal(t, []Factor{{p, 1}}, factors)
}

func TestGCD(t *testing.T) {
	r := seeded()
	for range 400 {
		vars := names[:1+r.IntN(3)]
		a, b := randomPoly(r, vars, 4, 3, 6), randomPoly(r, vars, 4, 3, 6)
		g := randomPoly(r, vars, r.IntN(5), 3, 1+r.IntN(80))
		// a and ab + 1 are coprime, so the answer is known.
		equal(t, g.abs(), GCD(a.Mul(g), a.Mul(b).Add(one).Mul(g)))
		if a, b = a.Mul(g), b.Mul(g); !a.isConst() {
			equal(t, gcdEuclid(a, b), GCD(a, b))
		}
	}
}

func BenchmarkMulSmall(b *testing.B) {
	r := seeded()
	p, q := randomPoly(r, names[:1], 12, 4, 30), randomPoly(r, names[:1], 12, 4, 30)
	for b.Loop() {
		p.Mul(q)
	}
}

func TestAnExponentNeverWrapsAround(t *testing.T) {
	x, y := Var("x"), Var("y")
	high := x.Pow(math.MaxInt/2 + 1)
	require.PanicsWithValue(t, ErrOverflow, func() { high.Mul(high) })
	require.PanicsWithValue(t, ErrOverflow, func() { high.Add(y).Pow(2) })
	require.Equal(t, math.MaxInt/2+1, high.Mul(y.Pow(math.MaxInt/2+1)).HighestPower(), "each variable counts alone")
	require.Equal(t, math.MaxInt, high.Add(y).Mul(x.Pow(math.MaxInt/2).Add(y)).Degree("x"))
}

func TestPowersPassOverTheMissingOnes(t *testing.T) {
	x, y := Var("x"), Var("y")
	p := x.Pow(1 << 30).Mul(y).Add(x).Add(x.Mul(y))
	var got []string
	for k, c := range p.Powers("x") {
		got = append(got, fmt.Sprint(k, ": ", c))
		require.True(t, c.Equal(p.Coeff("x", k)))
	}
	require.Equal(t, []string{"1073741824: y", "1: y + 1"}, got)
	require.True(t, p.Coeff("x", 0).IsZero())
	require.True(t, p.Coeff("z", 0).Equal(p))
}
