package form_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

var (
	m1       = formtest.AtLeast("m", 1)
	n0       = formtest.AtLeast("n", 0)
	anyM     = form.Range{Name: "m"}
	positive = formtest.Reals("r", "(0", "")
	fraction = formtest.Reals("r", "(0", "1")
)

func over(ranges ...form.Range) form.Domain { return ranges }

func TestIdentities(t *testing.T) {
	const p, q = "(2^89-1)", "(2^107-1)" // primes that no trial division finds
	for _, c := range []struct {
		left, right string
		domain      form.Domain
		from        int
	}{
		{"ln(65537*65539)", "ln(65537) + ln(65539)", nil, 0},
		{"ln(" + p + "^3*" + q + ") - ln(" + p + "*" + q + "^2)", "2*ln(" + p + ") - ln(" + q + ")", nil, 0},
		{"sqrt(" + p + "*" + q + ")", "sqrt(" + p + ")*sqrt(" + q + ")", nil, 0},
		{"sqrt(" + p + "^2*" + q + ")", p + "*sqrt(" + q + ")", nil, 0},
		{"(" + p + "*" + q + ")^(2^g)", p + "^(2^g)*" + q + "^(2^g)", nil, 0},
		{"(" + p + "*" + q + ")^m", p + "^m*" + q + "^m", over(m1), 0},
		{"ln(3^5000)", "5000*ln(3)", nil, 0},
		{"sqrt(g^2)", "g", nil, 0},
		{"sqrt(4^g*(g-3)^2/(g+1)^2)", "2^g*(g-3)/(g+1)", nil, 3},
		{"sqrt((r-1)^2)", "1-r", over(fraction), 0},
		{"((-1)^m)^2", "1", over(anyM), 0},
		{"1/(-1)^m", "(-1)^m", over(anyM), 0},
		{"(-1)^(m*(m+1))", "1", over(anyM), 0},
		{"(-1)^(m^2*g)", "((-1)^m)^g", over(anyM), 0},
		{"(-1)^(g^2)", "(-1)^g", nil, 0},
		{"(-1)^(2^g)", "1", nil, 1},
		{"((-2)^g)^m", "((-2)^m)^g", over(m1), 0},
		{"(2^(2^g) + 2^(-2^g))^2 - 2", "2^(2^(g+1)) + 2^(-2^(g+1))", nil, 0},
		{"((2+sqrt(3))^(2^g) + (2-sqrt(3))^(2^g))^2 - 2", "(2+sqrt(3))^(2^(g+1)) + (2-sqrt(3))^(2^(g+1))", nil, 0},
		{"(1-sqrt(2))^m*(1+sqrt(2))^(m+1)", "(-1)^m*(1+sqrt(2))", over(anyM), 0},
		{"ln((2-sqrt(3))^g)", "-g*ln(2+sqrt(3))", nil, 0},
		{"floor(g^2/4)", "floor(g/2)*ceil(g/2)", nil, 0},
		{"floor(g/3) + floor((g+1)/3) + floor((g+2)/3)", "g", nil, 0},
		{"mod(2^g, 3)", "(3 - (-1)^g)/2", nil, 0},
		{"mod(2^g, 8)", "0", nil, 3},
		{"mod(m*(m+1)*(m+2), 6)", "0", over(anyM), 0},
		{"floor(m/2) + ceil(m/2)", "m", over(anyM), 0},
		{"mod(m^2 + 4*n, 4)", "mod(m, 2)", over(anyM, n0), 0},
		{"cos(pi*(m+g))", "(-1)^(m+g)", over(anyM), 0},
		{"sqrt(5 - 2*sqrt(6))", "sqrt(3) - sqrt(2)", nil, 0},
		{"sqrt(2 + sqrt(3))", "(1 + sqrt(3))/sqrt(2)", nil, 0},
		{"max(g!, 3^g)", "g!", nil, 7},
		{"floor((1+sqrt(2))^g/sqrt(8) + 1/2)", "((1+sqrt(2))^g - (1-sqrt(2))^g)/sqrt(8)", nil, 0},
		{"floor((1+sqrt(2))^g)", "(1+sqrt(2))^g + (1-sqrt(2))^g - mod(g+1, 2)", nil, 0},
		{"floor(g^2/(g+1))", "g - 1", nil, 1},
		{"floor(g + r/2)", "g", over(fraction), 0},
		{"floor(1000*sqrt(2)) + floor(-exp(1))", "1411", nil, 0},
		{"floor(3^m*g + g! + 1/2)", "3^m*g + g!", over(m1), 0},
		{"cos(pi*g/12)^2 + sin(pi*g/12)^2", "1", nil, 0},
		{"cos(pi/5) - cos(2*pi/5)", "1/2", nil, 0},
		{"abs((-2)^g + 1)", "2^g + (-1)^g", nil, 0},
		{"max(2^g, g^2)", "2^g", nil, 4},
		{"min(r^g, 1)", "r^g", over(fraction), 0},
		{"max(2^(2^g), 3^g)", "2^(2^g)", nil, 1},
		{"abs(r^2 - r + 1/3)", "r^2 - r + 1/3", over(positive), 0},
		{"exp(g*ln(2) + 1)", "exp(1)*2^g", nil, 0},
		{"ln(exp(g/3))", "g/3", nil, 0},
		{"exp(r)^2", "exp(2*r)", over(positive), 0},
		{"(g+2)!", "(g+2)*(g+1)*g!", nil, 0},
		{"g!/(g-1)!", "g", nil, 1},
		{"binomial(2*g+2, g+1)", "binomial(2*g, g)*(4*g+2)/(g+1)", nil, 0},
		{"binomial(3*g, g)", "binomial(3*g, 2*g)", nil, 0},
		{"binomial(g+m, g)", "binomial(g+m-1, g)*(g+m)/m", over(m1), 1},
		{"binomial(2, g)", "0", nil, 3},
		{"binomial(g, 2)", "g*(g-1)/2", nil, 0},
	} {
		text := c.left + " - (" + c.right + ")"
		f, s, err := formtest.Solve(text, c.domain...)
		if assert.NoError(t, err, text) {
			assert.True(t, f.IsZero(), "%s is %s", text, f.Text("g"))
			assert.Equal(t, c.from, s.From, text)
			assert.Empty(t, s.Exceptions, text)
			assert.False(t, f.Add(form.Const(form.Int(1))).IsZero(), text)
		}
	}
}

func TestFalseIdentitiesDoNotVanish(t *testing.T) {
	for text, domain := range map[string]form.Domain{
		"sqrt(m^(2*n)) - m^n":               {anyM, n0},
		"sqrt((m-100)^(2*n)) - (m-100)^n":   {m1, n0},
		"sqrt((r-1)^2) - (r-1)":             {positive},
		"sqrt(m)*sqrt(m-1) - sqrt(m^2-m)":   {anyM},
		"ln(m^2) - 2*ln(m)":                 {anyM},
		"(-1)^(2*r) - 1":                    {positive},
		"((-1)^g)^(1/2) - (-1)^(g/2)":       nil,
		"(-1)^(m*(m+1)/2) - 1":              {m1},
		"floor(r) - r":                      {positive},
		"floor(r)":                          {fraction},
		"floor(2^m) - 2^m":                  {anyM},
		"floor(1/g!) - 1/g!":                nil,
		"floor(2^(1-g^2)) - 2^(1-g^2)":      nil,
		"mod(m, 3) - mod(m, 2)":             {m1},
		"sqrt(1 - sqrt(2))^2 + 1 - sqrt(2)": nil,
		"mod(m, 2)":                         {m1},
		"cos(2*pi*r) - 1":                   {positive},
		"abs(ln(r)) - ln(r)":                {fraction},
		"abs((m-100)^n) - (m-100)^n":        {m1, n0},
		"ln(65537*65539) - 2*ln(65537)":     nil,
	} {
		f, _, err := formtest.Solve(text, domain...)
		assert.True(t, errors.Is(err, form.ErrNotClosed) || err == nil && !f.IsZero(), text)
	}
}

func TestExceptions(t *testing.T) {
	for _, c := range []struct {
		text   string
		domain form.Domain
		from   int
		want   string
	}{
		{"1/(2*m - 1)", over(m1), 0, "[]"},
		{"1/(2*r - 1)", over(positive), 0, "[2*r - 1]"},
		{"1/(r^2 - 2)", over(positive), 0, "[r^2 - 2]"},
		{"1/(r^2 - 2)", over(fraction), 0, "[]"},
		{"1/(r^3 - r + 1)", over(positive), 0, "[]"},
		{"1/r + 1/(1-r)", over(fraction), 0, "[r - 1]"},
		{"1/r + 1/(1-r)", over(formtest.Reals("r", "0", "(1")), 0, "[r]"},
		{"1/(m*r + r - 1)", over(m1, positive), 0, "[m*r + r - 1]"},
		{"1/(m*r + 1 - r)", over(m1, fraction), 0, "[]"},
		{"1/(m^2 - 200*m + 10001)", over(m1), 0, "[]"},
		{"1/((2*r)^g - 1)", over(positive), 1, "[2*r - 1]"},
		{"1/(2^g - r^(2*g))", over(positive), 1, "[r^2 - 2]"},
		{"1/ln(r)", over(positive), 0, "[r - 1]"},
		{"1/ln(m)", over(m1), 0, "[m - 1]"},
		{"1/(2^m - 1)", over(formtest.AtLeast("m", 0)), 0, "[m]"},
		{"1/(r^m - 1)", over(m1, fraction), 0, "[r - 1]"},
		{"(m-100)^n", over(m1, n0), 0, "[m - 100]"},
		{"1/((m-100)^n + 1)", over(m1, formtest.AtLeast("n", 1)), 0, "[m - 100 m - 99 m - 101]"},
		{"ln((2*r-1)^2 + 0*g) + ln(1-r)", over(formtest.Reals("r", "1/2", "1")), 0, "[2*r - 1 r - 1]"},
		{"1/(sqrt(m) - 2)", over(m1), 0, "[m - 4]"},
		{"1/(g - 3) + 1/(2^g - 32)", nil, 6, "[]"},
		{"1/(2^(2^g) - 1)", nil, 0, "[]"},
		{"1/(2 + cos(pi*g/2))", nil, 0, "[]"},
		{"1/(g! - 1)", nil, 2, "[]"},
		{"1/(ln(m)*ln(m+1))", over(m1), 0, "[m - 1]"},
		{"1/((m-100)^n*m!)", over(m1, n0), 0, "[m - 100]"},
		{"1/((m^2+n^2-3)*(m+n))", over(anyM, n0), 0, "[m + n]"},
		{"1/((r^2+m^2-3)*(m+r))", over(m1, positive), 0, "[m^2 + r^2 - 3]"},
		{"1/(2*g - 7) + 1/(g + 5)", nil, 0, "[]"},
		{"1/(2^g - 1000)", nil, 0, "[]"},
		{"1/(m^g - 3)", over(m1), 0, "[m - 1 m - 3]"},
		{"0^g", nil, 1, "[]"},
		{"(g-2)!", nil, 2, "[]"},
	} {
		f, s, err := formtest.Solve(c.text, c.domain...)
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, c.want, fmt.Sprint(s.Exceptions), c.text)
			assert.Equal(t, c.from, s.From, c.text)
			assert.Positive(t, judge(t, c.text, f, s), c.text)
		}
	}
}

// Each of these is undefined at points that no polynomial lists.
func TestRefusals(t *testing.T) {
	for text, domain := range map[string]form.Domain{
		"1/(r^g - 2)":               {positive},
		"1/(g - r)":                 {positive},
		"1/(2^m - 1000*m)":          {anyM},
		"1/((-1)^m + 1)":            {m1},
		"1/(ln(r) - 1)":             {positive},
		"1/(2^(g^2) - 16)":          {formtest.AtLeast("unused", 0)},
		"ln(2*r - 1)":               {positive},
		"ln(-2^g)":                  nil,
		"ln((-2)^g)":                nil,
		"(-2)^r":                    {positive},
		"(r-1)^r":                   {positive},
		"2^(sqrt(-1)*g^2)":          nil,
		"floor((3/2)^g)":            nil,
		"floor(g*sqrt(2))":          nil,
		"max(sqrt(-1), sqrt(-1)+1)": nil,
		"abs(sqrt(m))":              {anyM},
		"1/(m! - 24)":               {m1},
		"1/(pi*m - 4*n)":            {m1, n0},
		"1/(sqrt(ln(3+sqrt(8))) - sqrt(2*ln(1+sqrt(2))))": nil,
		"1/(g - 10^20)":           nil,
		"1/(2^(g^2/3) - 2^(1/3))": nil,
		"1/(2^g - 2^2000)":        nil,
		"r!":                      {positive},
		"(m-g)!":                  {m1},
		"m!":                      {anyM},
		"(g/2)!":                  nil,
		"exp(sqrt(m))":            {anyM},
		"1/(cos(pi*g/2)+1)":       nil,
	} {
		_, s, err := formtest.Solve(text, domain...)
		assert.True(t, err != nil || s.From > 2, "%s", text)
	}
}

func TestAdvice(t *testing.T) {
	_, _, err := formtest.Solve("floor(g/7)")
	assert.Equal(t, &form.PeriodError{Period: 7}, err)
	for text, c := range map[string]struct {
		r    form.Range
		want string
	}{
		"min(m, 3)":      {m1, "m = 1..2, m = 3, m >= 4 []"},
		"abs(2*m - 5)":   {m1, "m = 1..2, m >= 3 []"},
		"abs(2*r - 1)":   {fraction, "0 < r < 1/2, r = 1/2, 1/2 < r <= 1 []"},
		"max(r^g, 2^g)":  {positive, "0 < r < 2, r = 2, r > 2 []"},
		"abs(r^2+r-1)":   {positive, "0 < r < -1/2 + sqrt(5)/2, r > -1/2 + sqrt(5)/2 [r^2 + r - 1]"},
		"abs(r^3 - 2)*g": {formtest.Reals("r", "1", ""), "r > 1.25992105 (rounded; a zero of r^3 - 2) [r^3 - 2]"},
	} {
		_, _, err := formtest.Solve(text, c.r)
		split, ok := errors.AsType[*form.SplitError](err)
		require.True(t, ok, text)
		assert.Contains(t, fmt.Sprint(form.Domain(split.Parts), split.Rest), c.want, text)
		for _, part := range split.Parts {
			f, s, err := formtest.Solve(text, part)
			require.NoError(t, err, "%s for %v", text, part)
			judge(t, text, f, s)
		}
	}
}

func TestIsNonzeroNeedsAWitness(t *testing.T) {
	for text, want := range map[string]bool{
		"ln(2) - 7/10": true,
		"ln(65537*65539) - ln(65537) - ln(65539)":               false,
		"ln(10^100+1) - ln(10^100)":                             true,
		"2*ln(1+sqrt(2)) - ln(3+2*sqrt(2))":                     false,
		"sqrt(65537*65539) - sqrt(65537)*sqrt(65539)":           false,
		"sqrt(65537*65539) + sqrt(65537)*sqrt(65539)":           true,
		"sqrt(ln(3+2*sqrt(2))) - sqrt(2)*sqrt(ln(1+sqrt(2)))":   false,
		"exp(1) - 2718281828459045235360287/10^24 + sqrt(-1)*0": true,
	} {
		f, _, err := formtest.Solve(text)
		require.NoError(t, err, text)
		c, _ := f.Constant()
		assert.Equal(t, want, c.IsNonzero(), text)
	}
}
