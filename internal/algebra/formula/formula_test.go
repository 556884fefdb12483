package formula_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
	"github.com/exact/exact/internal/algebra/formula"
)

func TestText(t *testing.T) {
	const q, p = "((2-sqrt(3))^g)", "((2+sqrt(3))^g)"
	const prism = "(g*(g^2-1)/6*(1-" + q + ") + g^2/sqrt(3)*(1+" + q + "))*(" + p + "-1)/(" + p + "+" + q + "-2)"
	const fractions = "1/(g + 1) - 1/(g + 2) + 1/(g + 4) + 1/(g + 7) - 3/(g + 11)"
	for text, want := range map[string]string{
		"2*4^g - 2":                "2*4^g - 2",
		"(m^2+2*m+1)*2^g/3":        "(m + 1)^2*2^g/3",
		"1/(2^g-1/2)/(2^g+1/2)":    "4/(4^(g + 1) - 1)",
		"(1+sqrt(2))^g*3^(2^g)":    "3^(2^g)*(1 + sqrt(2))^g",
		"sin(pi*g/2)/(g+1)":        "sin(pi*g/2)/(g + 1)",
		"floor(g/3)":               "(g - 1)/3 + (3*cos(2*pi*g/3) + sqrt(3)*sin(2*pi*g/3))/9",
		"2^(g/2)*cos(pi*g/4)":      "sqrt(2)^g*cos(pi*g/4)",
		"1/(2+cos(pi*g/2))":        "1/(cos(pi*g/2) + 2)",
		"2*(g+1)*g!":               "2*(g + 1)!",
		"(g+1)! - 1":               "(g + 1)! - 1",
		"g/g!":                     "g/g!",
		"binomial(2*g, g)/(g+1)":   "(2*g)!/(g!*(g + 1)!)",
		"(2*g+1)!/g!^2":            "(2*g + 1)!/(g!)^2",
		"(g+m)!":                   "factorial(m)*prod(k = 1..g, k + m)",
		"1/(g!+1)":                 "1/(g! + 1)",
		"exp(2*g+1)*pi/3 + ln(pi)": "(pi*exp(2*g + 1) + 3*ln(pi))/3",
		"((2+sqrt(3))^(g+2) - (2-sqrt(3))^(g+2))/2": "((2 + sqrt(3))^(g + 2) - (2 - sqrt(3))^(g + 2))/2",
		fractions: fractions,

		prism: "(g^3 - g)/6 + g^2*(1 + (2 - sqrt(3))^g)/(sqrt(3)*(1 - (2 - sqrt(3))^g))",

		"(" + p + "-" + q + ")/(" + p + "^2-" + q + "^2)": "1/((2 + sqrt(3))^g + (2 - sqrt(3))^g)",
	} {
		f, _, err := formtest.Solve(text, formtest.AtLeast("m", 1))
		require.NoError(t, err, text)
		assert.Equal(t, want, formula.Text(f, "g"), text)
	}
}

func TestFormulasKeepTheirValues(t *testing.T) {
	n, compared := uint64(1000), 0
	if testing.Short() {
		n /= 10
	}
	for seed := range n {
		text, domain := formtest.Random(seed)
		f, s, err := formtest.Solve(text, domain...)
		if err != nil {
			continue
		}
		e := formtest.Parse(text)
		for _, printed := range []string{formula.Text(f, "g"), formula.Powers(f, "g"), f.Text("g")} {
			back := formtest.Parse(printed)
			for _, params := range formtest.Points(domain.Only(e.Names())) {
				p := params.At(s.From + int(seed%3))
				want, got := e.Value(p), back.Value(p)
				if params.IsException(s.Exceptions) || cmplx.IsInf(want) || cmplx.IsInf(got) {
					continue
				}
				require.True(t, formtest.Near(want, got), "%s is %v at %v, but %s is %v", text, want, p, printed, got)
				compared++
			}
		}
	}
	require.Greater(t, compared, int(5*n))
}

// A sum of waves is a single term to the layouts, which other tests seldom give them.
func TestQuotientsOfWavesKeepTheirValues(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	waves := func() string {
		angle := pick("2*pi*g/3", "pi*g/2", "pi*g/3", "pi*g/4")
		size := pick("1", "1", "2^g", "(g + 1)", "m")
		return fmt.Sprintf("(%s*(9 + %s*cos(%s) + %s*sin(%[3]s)) + %[5]s)",
			size, pick("0", "1", "-2", "sqrt(2)"), angle, pick("0", "1", "sqrt(3)", "-sqrt(2)"), pick("0", "0", "1", "3^g"))
	}
	compared := 0
	for range 60 {
		text := pick("1", "(g + 2)", "2^g", waves(), waves()) + pick("/", "/", "*") + waves() + pick("", "", "^2")
		f, s, err := formtest.Solve(text, formtest.AtLeast("m", 1))
		if err != nil {
			continue
		}
		printed := formula.Text(f, "g")
		e, back := formtest.Parse(text), formtest.Parse(printed)
		for g := s.From; g < s.From+12; g++ {
			p := formtest.Points(form.Domain{formtest.AtLeast("m", 1)})[0].At(g)
			want, got := e.Value(p), back.Value(p)
			if cmplx.IsInf(want) || cmplx.IsInf(got) {
				continue // too few digits are left
			}
			require.True(t, formtest.Near(got/want, 1), "%s is %v at %v, but %s is %v", text, want, p, printed, got)
			compared++
		}
	}
	require.Greater(t, compared, 300)
}

func TestExponent(t *testing.T) {
	for want, pair := range map[string][2]string{
		"3/2":                 {"8", "4"},
		"1 + ln(2)/ln(m + 2)": {"2*m+4", "m+2"},
		"ln(5)/ln(3)":         {"5", "3"},
	} {
		a, s, _ := formtest.Solve(pair[0], formtest.AtLeast("m", 1))
		b, _, _ := formtest.Solve(pair[1])
		assert.Equal(t, want, formula.Exponent(s, scalar(a), scalar(b)))
	}
}

func scalar(f *form.Form) form.Scalar {
	c, _ := f.Constant()
	return c
}
