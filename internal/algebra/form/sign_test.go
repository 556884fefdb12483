package form_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
	"github.com/exact/exact/poly"
)

func spell(s form.Signs) (text string) {
	for sign, letter := range []string{"-", "0", "+"} {
		if s.Has(sign - 1) {
			text += letter
		}
	}
	return text
}

func TestSigns(t *testing.T) {
	for _, c := range []struct {
		text   string
		domain form.Domain
		want   string
	}{
		{"m - 1", over(m1), "0+"},
		{"1 - 2*m", over(m1), "-"},
		{"(2*m-3)*(3*m-4)", over(m1), "+"},
		{"(2*r-3)*(3*r-4)", over(positive), "-0+"},
		{"-(2*r-1)^2", over(positive), "-0"},
		{"(2*r-1)^2*m", over(m1, positive), "0+"},
		{"r*m - m", over(m1, fraction), "-0"},
		{"r*m - m", over(m1, formtest.Reals("r", "0", "(1")), "-"},
		{"m*n + 1", over(form.Range{Name: "m", Max: big.NewInt(-1)}, formtest.AtLeast("n", 1)), "-0"},
		{"m^2*n^2 + m^2", over(anyM, n0), "0+"},
		{"m^2*n + m*n + m^2", over(anyM, n0), "0+"},
		{"m^100001", over(anyM), "-0+"},
		{"m^100001", over(formtest.AtLeast("m", 0)), "0+"},
		{"m^100001", over(m1), "+"},
		{"sqrt(m+1) - sqrt(m)", over(m1), "+"},
		{"1 - sqrt(m)", over(m1), "-0"},
		{"sqrt(m) + 1", over(anyM), "-0+"},
		{"m*ln(3) - ln(2)", over(m1), "+"},
		{"ln(r)", over(fraction), "-0"},
		{"r^m - 1", over(m1, fraction), "-0"},
		{"r^m - 1", over(m1, formtest.Reals("r", "(0", "(1")), "-"},
		{"2^m - 1", over(m1), "+"},
		{"2^m - 1", over(anyM), "-0+"},
		{"(-1)^m + 1", over(m1), "0+"},
		{"m^n", over(anyM, n0), "-0+"},
		{"m! - 1", over(m1), "0+"},
		{"pi - 3", nil, "+"},
		{"exp(1) - 3", nil, "-"},
		{"3^g - 2^g", nil, "0+"},
		{"2^g - g", nil, "+"},
		{"2^g - g^2", nil, "-0+"},
		{"3^g + (-2)^g", nil, "+"},
		{"g*(-1)^g", nil, "-0+"},
		{"1 + sin(pi*g/4)", nil, "0+"},
		{"2 - r^g", over(fraction), "+"},
		{"(g+1)/(g+1/2)^3", nil, "+"},
		{"-1/(g+1)^2", nil, "-"},
		{"2^(2^g) - (3/2)^g", nil, "+"},
		{"3^(2^g) - 2^(2^g) - 1", nil, "-0+"},
		{"g*3^(2^g) - 2^(2^g)", nil, "-0+"},
		{"(2^g - 1)*g!", nil, "0+"},
	} {
		f, s, err := formtest.Solve(c.text, c.domain...)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, spell(s.Signs(f)), c.text)
	}
}

// The signs of a product of linear factors are known from its zeros.
func TestSignsOfPolynomialsAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	half := func() *big.Rat { return big.NewRat(random.Int64N(13)-6, 2) }
	for range 400 {
		p := poly.Int(1 - 2*random.Int64N(2))
		for range 1 + random.IntN(4) {
			p = p.Mul(poly.Var("r").Frac().Sub(poly.FromRat(half())))
		}
		var ends [2]form.End
		for i := range ends {
			if random.IntN(4) > 0 {
				ends[i] = form.End{At: half(), Open: random.IntN(2) == 0}
			}
		}
		reals := form.RealRange("r", ends[0], ends[1])
		for _, r := range []form.Range{reals, form.Range{Name: "r"}.Meet(reals)} {
			seen, zeros := map[int]bool{}, 0
			for quarters := int64(-20); quarters <= 20; quarters++ {
				if x := big.NewRat(quarters, 4); inRange(x, ends, r.IsReal()) {
					value, _ := p.Subst("r", poly.FromRat(x))
					seen[value.Sign()] = true
					if value.IsZero() {
						zeros++
					}
				}
			}
			require.Equal(t, len(seen) == 0, r.Empty(), "%v", r)
			if r.Empty() {
				continue
			}
			require.True(t, r.ContainsRat(r.Hull().Inside()) || !r.IsReal())
			got := form.NewScope(t.Context(), "g", over(r), 0).Signs(form.Const(form.Of(p)))
			for sign := -1; sign <= 1; sign++ {
				require.Equal(t, seen[sign], got.Has(sign), "sign %d of %v for %v", sign, p, r)
			}
			found, _ := r.Zeros(p.Num())
			require.Len(t, found, zeros, "%v for %v", p, r)
		}
	}
}

func inRange(x *big.Rat, ends [2]form.End, isReal bool) bool {
	for i, e := range ends {
		if e.At != nil && (x.Cmp(e.At) == 2*i-1 || e.Open && x.Cmp(e.At) == 0) {
			return false
		}
	}
	return isReal || x.IsInt()
}

func TestRangesInWords(t *testing.T) {
	for want, r := range map[string]form.Range{
		"0 < r <= 1":      fraction,
		"r > 0":           positive,
		"r <= -1/2":       formtest.Reals("r", "", "-1/2"),
		"every real r":    formtest.Reals("r", "", ""),
		"r = 1":           fraction.Meet(formtest.AtLeast("r", 1)),
		"0 < r < 1":       fraction.Meet(formtest.Reals("r", "0", "(1")),
		"every integer m": anyM,
		"m = 2..3":        m1.Meet(formtest.Reals("m", "(1", "7/2")),
		"m <= -1":         anyM.Meet(formtest.Reals("m", "", "(0")),
	} {
		assert.Equal(t, want, r.String())
	}
}
