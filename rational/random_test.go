package rational

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A sample is a Value together with the same number from plain big.Rat
// arithmetic. The number is nil if it involves a division by zero.
type sample struct {
	v    Value
	want *big.Rat
}

type generator struct {
	*rand.Rand
	n    int64
	made []sample
}

func (g *generator) rat(bound int64) *big.Rat {
	den := int64(1)
	if g.IntN(3) == 0 {
		den += g.Int64N(6)
	}
	return big.NewRat(g.Int64N(2*bound+1)-bound, den)
}

func naivePow(x *big.Rat, n int64) *big.Rat {
	z := big.NewRat(1, 1)
	for range max(n, -n) {
		z.Mul(z, x)
	}
	if n < 0 {
		z.Inv(z)
	}
	return z
}

func (g *generator) powerSum() sample {
	n := []int64{g.n, g.n, g.n, g.n, g.n + 1, 2 * g.n, -2}[g.IntN(7)]
	var terms []Term
	want := new(big.Rat)
	for range 1 + g.IntN(4) {
		if t := (Term{g.rat(9), g.rat(12)}); t.Base.Sign() != 0 {
			terms = append(terms, t)
			want.Add(want, new(big.Rat).Mul(t.Coef, naivePow(t.Base, n)))
		}
	}
	return sample{PowerSum(big.NewInt(n), terms), want}
}

func (g *generator) recurrent() sample {
	d := 1 + g.IntN(3)
	var coefs, u []*big.Rat
	for range d {
		coefs, u = append(coefs, g.rat(3)), append(u, g.rat(3))
	}
	v := Recurrent(big.NewInt(g.n), coefs, u)
	for k := range int(g.n) {
		next := new(big.Rat)
		for i, c := range coefs {
			next.Add(next, new(big.Rat).Mul(c, u[k+i]))
		}
		u = append(u, next)
	}
	return sample{v, u[g.n]}
}

func (g *generator) power() sample {
	base, k, c := big.NewRat(1+g.Int64N(12), 1+g.Int64N(4)), g.Int64N(6), g.Int64N(5)-2
	exp := PowerSum(big.NewInt(k), []Term{term(c, 2), term(3, 1)})
	return sample{Power(base, exp), naivePow(base, c<<k+3)}
}

func (g *generator) sample(depth int) sample {
	s := g.fresh(depth)
	g.made = append(g.made, s)
	return s
}

func (g *generator) fresh(depth int) sample {
	if depth == 0 {
		switch k := g.IntN(9); {
		case k == 0:
			x := g.rat(20)
			return sample{Of(x), x}
		case k == 1:
			return g.recurrent()
		case k == 2:
			return g.power()
		case k <= 4 && len(g.made) > 0:
			return g.made[g.IntN(len(g.made))]
		}
		return g.powerSum()
	}
	x, y, op := g.sample(depth-1), g.sample(g.IntN(depth)), g.IntN(4)
	v := []func(Value, Value) Value{Value.Add, Value.Sub, Value.Mul, Value.Quo}[op](x.v, y.v)
	if x.want == nil || y.want == nil || op == 3 && y.want.Sign() == 0 {
		return sample{v, nil}
	}
	naive := []func(z, x, y *big.Rat) *big.Rat{(*big.Rat).Add, (*big.Rat).Sub, (*big.Rat).Mul, (*big.Rat).Quo}[op]
	return sample{v, naive(new(big.Rat), x.want, y.want)}
}

// naiveDigits rounds by exact comparison, and returns the rounded number.
func naiveDigits(x *big.Rat, n int) *big.Rat {
	if x.Sign() == 0 {
		return x
	}
	ten := big.NewRat(10, 1)
	exp := int64(len(new(big.Int).Abs(x.Num()).String()) - len(x.Denom().String()) - n - 1)
	unit, bound := naivePow(ten, exp), naivePow(ten, int64(n))
	y := new(big.Rat).Quo(new(big.Rat).Abs(x), unit)
	for y.Cmp(bound) >= 0 {
		y.Quo(y, ten)
		unit.Mul(unit, ten)
	}
	q, r := new(big.Int).QuoRem(y.Num(), y.Denom(), new(big.Int))
	if c := r.Lsh(r, 1).Cmp(y.Denom()); c > 0 || c == 0 && q.Bit(0) == 1 {
		q.Add(q, one)
	}
	return unit.Mul(unit, new(big.Rat).SetInt(q.Mul(q, big.NewInt(int64(x.Sign())))))
}

// rounds returns the number of random trials: n, or a fifth of it under -short.
func rounds(n uint64) uint64 {
	if testing.Short() {
		return n / 5
	}
	return n
}

func forceLongPaths(t *testing.T) {
	t.Helper()
	old := smallDigits
	smallDigits = 0
	t.Cleanup(func() { smallDigits = old })
}

func TestRandomValues(t *testing.T) {
	forceLongPaths(t)
	for seed := range rounds(1500) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
		g.n = []int64{0, 1, 2, 3, 7, 20, 45}[g.IntN(7)]
		s, where := g.sample(g.IntN(4)), fmt.Sprint("seed ", seed)
		if s.want == nil {
			checkUndefined(t, s.v, where)
			continue
		}
		checkExact(t, s, where)
		checkApproximate(t, s, 1+g.IntN(12), where)
		for _, m := range []int64{1, 2, 36, 1000, 1000003, 1 + g.Int64N(100)} {
			checkResidue(t, s, big.NewInt(m), where)
		}
	}
}

func TestRandomPowers(t *testing.T) {
	forceLongPaths(t)
	for seed := range rounds(200) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 4)), n: 3}
		x, k, where := g.sample(1), []int64{-3, -1, 0, 2, 5, 65}[g.IntN(6)], fmt.Sprint("seed ", seed)
		if x.want == nil || x.want.Sign() == 0 && k < 0 {
			checkUndefined(t, x.v.Pow(ofInt64(k)), where)
			continue
		}
		for _, s := range []sample{
			{x.v.Pow(ofInt64(k)), naivePow(x.want, k)},
			{x.v.Mul(x.v).Sqrt(), new(big.Rat).Abs(x.want)},
		} {
			checkExact(t, s, where)
			checkApproximate(t, s, 1+g.IntN(12), where)
			checkResidue(t, s, big.NewInt(1+g.Int64N(100)), where)
		}
	}
}

func checkUndefined(t *testing.T, v Value, where string) {
	t.Helper()
	_, err := v.Append(t.Context(), nil, 0)
	require.ErrorIs(t, err, ErrDivisionByZero, where)
	_, err = v.Digits(t.Context(), 5)
	require.ErrorIs(t, err, ErrDivisionByZero, where)
	_, err = v.Mod(t.Context(), big.NewInt(1000003))
	require.Error(t, err, where)
	_, err = Equal(t.Context(), v, v, 0)
	require.ErrorIs(t, err, ErrDivisionByZero, where)
}

func checkExact(t *testing.T, s sample, where string) {
	t.Helper()
	want := s.want.RatString()
	x, err := s.v.Rat(t.Context(), 0)
	require.NoError(t, err, where)
	require.Equal(t, want, x.RatString(), where)

	text, err := s.v.Append(t.Context(), []byte("x = "), 0)
	require.NoError(t, err, where)
	require.Equal(t, "x = "+want, string(text), where)
	require.Greater(t, 1.1*s.v.Size()+5, float64(len(want)), where)

	for offset := range int64(2) {
		equal, err := Equal(t.Context(), s.v, Of(new(big.Rat).Add(s.want, big.NewRat(offset, 7))), 0)
		require.NoError(t, err, where)
		require.Equal(t, offset == 0, equal, where)
	}
}

func checkApproximate(t *testing.T, s sample, n int, where string) {
	t.Helper()
	text, err := s.v.Digits(t.Context(), n)
	require.NoError(t, err, where)
	got, ok := new(big.Rat).SetString(text)
	require.True(t, ok, where)
	require.Equal(t, naiveDigits(s.want, n).String(), got.String(), where)

	log, err := s.v.Log10(t.Context())
	if s.want.Sign() == 0 {
		require.Error(t, err, where)
		return
	}
	require.NoError(t, err, where)
	if f, _ := got.Float64(); math.Abs(log) < 300 {
		require.Equal(t, strings.Replace(strings.TrimSuffix(sharpG(f, n), "."), ".e", "e", 1), text, where)
		f, _ = s.want.Float64()
		require.InDelta(t, math.Log10(math.Abs(f)), log, 1e-12, where)
	}
}

// sharpG is C's %#.ng, for an f that already has n significant digits.
func sharpG(f float64, n int) string {
	text := strconv.FormatFloat(f, 'e', n-1, 64)
	_, tail, _ := strings.Cut(text, "e")
	if exp, _ := strconv.Atoi(tail); exp >= -4 && exp < n {
		return strconv.FormatFloat(f, 'f', n-1-exp, 64)
	}
	return text
}

func checkResidue(t *testing.T, s sample, m *big.Int, where string) {
	t.Helper()
	got, err := s.v.Mod(t.Context(), m)
	want := new(big.Int).ModInverse(s.want.Denom(), m)
	if want == nil {
		require.ErrorIs(t, err, errNoResidue, where)
		return
	}
	require.NoError(t, err, where)
	require.Equal(t, want.Mod(want.Mul(want, s.want.Num()), m).String(), got.String(), where)
}

// Quotients with smooth bases are where Euclid on the symbols does the most.
func TestRandomQuotientsAreInLowestTerms(t *testing.T) {
	forceLongPaths(t)
	bases := []int64{1, 2, 3, 4, 6, 8, 9, 12, 16, 18, 27}
	for seed := range rounds(2000) {
		r := rand.New(rand.NewPCG(seed, 2))
		n := 1 + r.Int64N(60)
		var parts [2]sample
		for i := range parts {
			var terms []Term
			want := new(big.Rat)
			for range 2 + r.IntN(3) {
				u := term(r.Int64N(13)-6, bases[r.IntN(len(bases))])
				terms = append(terms, u)
				want.Add(want, new(big.Rat).Mul(u.Coef, naivePow(u.Base, n)))
			}
			parts[i] = sample{PowerSum(big.NewInt(n), terms), want}
		}
		if parts[1].want.Sign() != 0 {
			checkExact(t, sample{parts[0].v.Quo(parts[1].v), new(big.Rat).Quo(parts[0].want, parts[1].want)}, fmt.Sprint("seed ", seed))
		}
	}
}
