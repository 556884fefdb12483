package recurrence_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// A judged expression comes with its value by math/big alone, which is nil where it has none.
type judged struct {
	*recurrence.Expr
	at func(g int64) *big.Rat
}

func whole(n int64) *big.Rat { return big.NewRat(n, 1) }

func affine(k, c int64) judged {
	e := recurrence.Int(k).Mul(recurrence.Index()).Add(recurrence.Int(c))
	return judged{e, func(g int64) *big.Rat { return whole(k*g + c) }}
}

func joined(e *recurrence.Expr, a, b judged, f func(x, y *big.Rat) *big.Rat) judged {
	return judged{e, func(g int64) *big.Rat {
		x, y := a.at(g), b.at(g)
		if x == nil || y == nil {
			return nil
		}
		return f(x, y)
	}}
}

func floorOf(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func fibonacciAt(n int64) *big.Rat {
	if n < 0 {
		return nil
	}
	a, b := big.NewInt(0), big.NewInt(1)
	for range n {
		a, b = b, a.Add(a, b)
	}
	return new(big.Rat).SetInt(a)
}

func randomLeaf(r *rand.Rand) judged {
	line, low := affine(r.Int64N(4), r.Int64N(7)-2), affine(r.Int64N(2), r.Int64N(5)-1)
	integer := func(x *big.Rat) int64 { return x.Num().Int64() }
	switch r.IntN(7) {
	case 0:
		return joined(recurrence.Ref("F").Compose(line.Expr), line, line, func(x, _ *big.Rat) *big.Rat { return fibonacciAt(integer(x)) })
	case 1:
		return joined(line.Factorial(), line, line, func(x, _ *big.Rat) *big.Rat {
			if x.Sign() < 0 {
				return nil
			}
			return new(big.Rat).SetInt(new(big.Int).MulRange(1, integer(x)))
		})
	case 2:
		return joined(line.Binomial(low.Expr), line, low, func(n, k *big.Rat) *big.Rat {
			z := whole(min(max(integer(k)+1, 0), 1))
			for j := range integer(k) {
				z.Mul(z, big.NewRat(integer(n)-j, j+1))
			}
			return z
		})
	case 3:
		cosine := recurrence.Pi().Mul(line.Expr).Div(recurrence.Int(3)).Cos()
		return joined(cosine, line, line, func(x, _ *big.Rat) *big.Rat {
			return big.NewRat([]int64{2, 1, -1, -2, -1, 1}[(integer(x)+6)%6], 2)
		})
	case 4:
		x, one := recurrence.X(), recurrence.Int(1)
		return joined(x.Div(one.Sub(x).Sub(x.Mul(x))).CoeffAt(line.Expr), line, line, func(x, _ *big.Rat) *big.Rat {
			if integer(x) < 0 {
				return new(big.Rat)
			}
			return fibonacciAt(integer(x))
		})
	case 5:
		return joined(recurrence.Int(-2).Pow(low.Expr), low, low, func(x, _ *big.Rat) *big.Rat {
			power, _ := rational.Pow(whole(-2), integer(x))
			return power
		})
	}
	return line
}

func randomJudged(r *rand.Rand, depth int) judged {
	if depth == 0 {
		return randomLeaf(r)
	}
	a, b, m := randomJudged(r, depth-1), randomLeaf(r), r.Int64N(5)+2
	modulus, z := recurrence.Int(m), func() *big.Rat { return new(big.Rat) }
	pick := func(sign int) func(x, y *big.Rat) *big.Rat {
		return func(x, y *big.Rat) *big.Rat { return map[bool]*big.Rat{true: x, false: y}[x.Cmp(y) == sign] }
	}
	switch r.IntN(11) {
	case 0:
		return joined(a.Sub(b.Expr), a, b, func(x, y *big.Rat) *big.Rat { return z().Sub(x, y) })
	case 1:
		return joined(a.Mul(b.Expr), a, b, func(x, y *big.Rat) *big.Rat { return z().Mul(x, y) })
	case 2:
		return joined(a.Div(b.Expr), a, b, func(x, y *big.Rat) *big.Rat {
			if y.Sign() == 0 {
				return nil
			}
			return z().Quo(x, y)
		})
	case 3:
		return joined(a.Div(modulus).Floor(), a, a, func(x, _ *big.Rat) *big.Rat { return floorOf(z().Quo(x, whole(m))) })
	case 4:
		return joined(a.Div(modulus).Ceil(), a, a, func(x, _ *big.Rat) *big.Rat { return z().Neg(floorOf(z().Quo(x, whole(-m)))) })
	case 5:
		return joined(a.Mod(modulus), a, a, func(x, _ *big.Rat) *big.Rat {
			return z().Sub(x, z().Mul(whole(m), floorOf(z().Quo(x, whole(m)))))
		})
	case 6:
		return joined(a.Min(b.Expr), a, b, pick(-1))
	case 7:
		return joined(a.Abs().Max(b.Expr), a, b, func(x, y *big.Rat) *big.Rat { return pick(1)(z().Abs(x), y) })
	case 8:
		return joined(a.Equals(b.Expr), a, b, func(x, y *big.Rat) *big.Rat { return whole(int64(1 - x.Cmp(y)*x.Cmp(y))) })
	}
	// A sum, whose term may also hold the generation.
	k, from, to, weight := recurrence.Var("k"), r.Int64N(4), affine(r.Int64N(2), r.Int64N(5)-2), affine(r.Int64N(2), 1)
	term := a.Compose(k)
	if weight.at(1).Cmp(whole(1)) != 0 {
		term = term.Mul(weight.Expr)
	}
	return judged{term.Sum(k, recurrence.Int(from), to.Expr), func(g int64) *big.Rat {
		sum := z()
		for j := from; j <= to.at(g).Num().Int64(); j++ {
			x := a.at(j)
			if x == nil {
				return nil
			}
			sum.Add(sum, z().Mul(x, weight.at(g)))
		}
		return sum
	}}
}

func engineOf(t *testing.T, sequences ...recurrence.Sequence) *recurrence.Engine {
	t.Helper()
	system, err := recurrence.NewSystem(recurrence.Spec{Sequences: sequences})
	require.NoError(t, err)
	return recurrence.NewEngine(system, recurrence.Limits{})
}

func starts(values ...int64) (list []*recurrence.Expr) {
	for _, v := range values {
		list = append(list, recurrence.Int(v))
	}
	return list
}

// requireEveryRoad compares the value, its residue and its digits with what is wanted.
func requireEveryRoad(t *testing.T, en *recurrence.Engine, e *recurrence.Expr, g int64, want *big.Rat) {
	t.Helper()
	const prime, digits = 1_000_000_007, 12
	ctx, at, where := t.Context(), big.NewInt(g), []any{"%v at g = %d", e, g}
	var got *big.Rat
	v, err := en.Value(ctx, e, at)
	if err == nil {
		got, err = v.Rat(ctx, 0)
	}
	if want == nil {
		require.Error(t, err, where...)
		return
	}
	require.NoError(t, err, where...)
	require.Equal(t, want.String(), got.String(), where...)

	wantResidue, _ := rational.Of(want).Mod(ctx, big.NewInt(prime))
	residue, err := en.Residue(ctx, e, at, big.NewInt(prime))
	require.NoError(t, err, where...)
	require.Equal(t, wantResidue.String(), residue.String(), where...)

	wantDigits, _ := rational.Of(want).Digits(ctx, digits)
	v, err = en.Rounded(ctx, e, at, digits)
	require.NoError(t, err, where...)
	text, err := v.Digits(ctx, digits)
	require.NoError(t, err, where...)
	require.Equal(t, wantDigits, text, where...)
}

func TestOperatorsAgainstPlainArithmetic(t *testing.T) {
	r, f := rand.New(rand.NewPCG(7, 7)), recurrence.Ref("F")
	for range rounds(150) {
		en := engineOf(t, recurrence.Sequence{Name: "F", Starts: starts(0, 1), Rule: f.Shift(-1).Add(f.Shift(-2))})
		e := randomJudged(r, r.IntN(3))
		for _, g := range []int64{2, 3, 43 + r.Int64N(6)} {
			requireEveryRoad(t, en, e.Expr, g, e.at(g))
		}
	}
}

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

// Linear systems with poles, forcing terms and long orders, against plain iteration.
func TestJumpsAgainstIteration(t *testing.T) {
	r, g := rand.New(rand.NewPCG(8, 8)), recurrence.Index()
	small := func() *recurrence.Expr { return recurrence.Int(r.Int64N(7) - 3) }
	coefficient := func() *recurrence.Expr {
		c := small().Mul(g).Add(small())
		return []*recurrence.Expr{c, c.Mul(g), c.Div(g.Add(small())), small().Div(g.Sub(recurrence.Int(90))), small()}[r.IntN(5)]
	}
	a, b := recurrence.Ref("a"), recurrence.Ref("b")
	for round := range rounds(20) {
		forcing := []*recurrence.Expr{
			coefficient(), recurrence.Int(-2).Pow(g).Mul(coefficient()), recurrence.Int(1).Div(g.Factorial()),
			g.Add(g).Binomial(g).Div(recurrence.Int(4).Pow(g)), b.Mul(b.Shift(-1)), b.Mul(coefficient()),
		}[r.IntN(6)]
		first := recurrence.Sequence{Name: "a", First: 3, Starts: starts(1, r.Int64N(3))}
		first.Rule = coefficient().Mul(a.Shift(-1)).Add(coefficient().Mul(a.Shift(-2))).Add(forcing)
		if round%4 == 0 {
			first.Starts, first.Rule = nil, small().Mul(g.Pow(recurrence.Int(r.Int64N(3))))
			for back := range 26 + 90*r.IntN(2) {
				first.Starts = append(first.Starts, small())
				first.Rule = first.Rule.Add(small().Mul(a.Shift(-back - 1)))
			}
		}
		second := recurrence.Sequence{Name: "b", First: 3, Starts: starts(2), Rule: coefficient().Mul(b.Shift(-1))}
		for _, at := range []int{60, 200 + r.IntN(70)} {
			want, _ := engineOf(t, first, second).Iterate(t.Context(), a, at)
			requireEveryRoad(t, engineOf(t, first, second), a, int64(at), want)
		}
	}
}

func TestPublishedValuesWithoutAClosedForm(t *testing.T) {
	a, g, k, n := recurrence.Ref("a"), recurrence.Index(), recurrence.Var("k"), recurrence.Int
	before := a.Shift(-1)
	for _, c := range []struct {
		name   string
		start  int64
		rule   *recurrence.Expr
		of     *recurrence.Expr
		g      int64
		digits string
	}{
		{"factorial", 1, g.Mul(before), a, 100_000, "2.824229408e+456573"},
		{"harmonic number", 0, before.Add(n(1).Div(g)), a, 10_000, "9.787606036"},
		{"Catalan number", 1, a.Compose(k).Mul(a.Compose(g.Sub(k).Sub(n(1)))).Sum(k, n(0), g.Sub(n(1))), a, 100, "8.965199471e+56"},
		{"Dottie number", 1, before.Cos(), a, 300, "0.7390851332"},
		{"golden ratio", 1, before.Add(n(1)).Sqrt(), a, 1000, "1.618033989"},
		{"Vardi's constant", 2, before.Mul(before).Sub(before).Add(n(1)), a.Ln().Div(n(2).Pow(g.Add(n(1)))).Exp(), 500, "1.264084735"},
		{"binary digits", 0, a.Compose(g.Div(n(2)).Floor()).Add(n(1)), a, 5000, "13.00000000"},
	} {
		en := engineOf(t, recurrence.Sequence{Name: "a", Starts: starts(c.start), Rule: c.rule})
		v, err := en.Rounded(t.Context(), c.of, big.NewInt(c.g), 10)
		require.NoError(t, err, c.name)
		text, err := v.Digits(t.Context(), 10)
		require.NoError(t, err, c.name)
		assert.Equal(t, c.digits, text, c.name)
	}
}

// The logistic map loses a bit at each step, and is sin²(2^g θ) in closed form.
func TestDigitsOfAChaoticOrbit(t *testing.T) {
	a, n := recurrence.Ref("a"), recurrence.Int
	square := func(e *recurrence.Expr) *recurrence.Expr { return e.Mul(e) }
	rule := n(4).Mul(a).Mul(n(1).Sub(a)).Shift(-1)
	en := engineOf(t, recurrence.Sequence{Name: "a", Starts: []*recurrence.Expr{square(n(1).Sin())}, Rule: rule})
	var texts []string
	for _, e := range []*recurrence.Expr{a, square(n(2).Pow(recurrence.Index()).Sin())} {
		v, err := en.Rounded(t.Context(), e, big.NewInt(2000), 25)
		require.NoError(t, err)
		text, err := v.Digits(t.Context(), 25)
		require.NoError(t, err)
		texts = append(texts, text)
	}
	assert.Equal(t, texts[1], texts[0])
}

func TestCoefficientsBesidePolesAndRoots(t *testing.T) {
	p, x, n := recurrence.Ref("P"), recurrence.X(), recurrence.Int
	before, catalan := p.Shift(-1), n(1).Sub(n(1).Sub(n(4).Mul(x)).Sqrt()).Div(n(2).Mul(x))
	for _, c := range []struct {
		start, rule, of *recurrence.Expr
		g               int64
		want            string // empty if there is none
	}{
		{n(2).Sub(x.Mul(x)), x.Mul(x.Div(before)), p.Coeff(0), 2, "2"},
		{n(2).Sub(x.Mul(x)), x.Mul(x.Div(before)), p.Coeff(2), 101, "1/2"},
		{n(1), x.Mul(n(1).Add(n(1).Div(x))).Mul(before), p.Coeff(2), 1e9, "499999999500000000"},
		{x, n(2).Mul(before), p.Shift(1).Div(p).Coeff(0), 1e18, "2"},
		{x, before, x.Pow(n(4)).Mul(x.Add(n(1).Div(x)).Pow(n(4))).Coeff(2), 0, "4"},
		{x, before, catalan.CoeffAt(recurrence.Index()), 20, "6564120420"},
		{x, before, x.Exp().Mul(x.Sin()).Div(n(1).Sub(x).Ln()).Coeff(1), 0, "-1/2"},
		{x, before, x.Cos().Coeff(44).Mul(n(44).Factorial()), 0, "1"},
		{x, before, x.Mul(n(1).Div(n(0))).Coeff(0), 0, ""},
		{x, before, x.Mul(x).Add(x.Pow(n(3))).Sqrt().Coeff(1), 0, "1"},
		{x, before, x.Add(x.Pow(n(3))).Sqrt().Coeff(1), 0, ""},
		{x, before, n(1).Div(p).Coeff(0), 50, ""},
	} {
		en := engineOf(t, recurrence.Sequence{Name: "P", Starts: []*recurrence.Expr{c.start}, Rule: c.rule})
		v, err := en.Value(t.Context(), c.of, big.NewInt(c.g))
		if c.want == "" {
			assert.Error(t, err, c.of)
		} else if assert.NoError(t, err, c.of) {
			assert.Equal(t, c.want, v.String(), c.of)
		}
	}
}

func TestAProductOfEarlierTermsHasLinearExponents(t *testing.T) {
	a, g, n := recurrence.Ref("a"), recurrence.Index(), recurrence.Int
	sequence := recurrence.Sequence{
		Name: "a", Starts: starts(-6, 10, 3), Rule: n(7).Pow(g).Mul(a.Shift(-1)).Mul(a.Shift(-2)).Div(a.Shift(-3).Pow(n(3))),
	}
	const prime, at = 1_000_003, 3000
	m := big.NewInt(prime)
	x, y, z, power := int64(prime-6), int64(10), int64(3), int64(49)
	for range at - 2 {
		power = power * 7 % prime
		x, y, z = y, z, power*z%prime*y%prime*new(big.Int).Exp(big.NewInt(x), big.NewInt(-3), m).Int64()%prime
	}
	v, err := engineOf(t, sequence).Value(t.Context(), a, big.NewInt(at))
	require.NoError(t, err)
	got, err := v.Mod(t.Context(), m)
	require.NoError(t, err)
	assert.Equal(t, z, got.Int64())
}
