package cert_test

// Proofs of false claims and refutations of true ones, as a faulty checker might make them.

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess/advice"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/program"
)

type forgery struct {
	model, claim string
	steps        []check.Step
	inGP         string // a part of what gp has to say
}

var (
	byFormulas = []check.Step{&check.ClosedForms{}, &check.Invariant{Horizon: math.MaxInt}}
	byRules    = []check.Step{&check.Invariant{Horizon: -1}, &check.Invariant{Horizon: -1, Inductive: true}}
	byOrder    = []check.Step{&check.OrderBound{Order: 3}}
	atZero     = []check.Step{&check.Counterexample{G: big.NewInt(0)}}
)

const (
	inX      = "series x\nparam m >= 1\nP[0] = 1\nP[g+1] = x*(1 + 1/x)*P\nQ[0] = x\nQ[g+1] = 2 Q\n"
	signed   = "param m\nparam n >= 1\nparam k >= 1\n"
	squaring = "a[0] = 1\na[g+1] = a^2 + 1\nb[0] = 1\nb[g+1] = b^2 + 1 + g (g-1) (g-2) (g-3) (g-4) (g-5)\n" +
		"c[0] = 1\nc[g+1] = c (a - 26)/(a - 26)\n"
	cubics = "a[0] = 0\na[1] = 0\na[2] = 1/6\na[g+3] = a[g+2] + a[g+1] + a\n" +
		"b[0] = 0\nb[1] = 0\nb[2] = -1/2\nb[g+3] = b[g+2] + b[g+1] + 3 b\n" +
		"c[0] = 0\nc[1] = 0\nc[2] = 1/3\nc[g+3] = c[g+2] + c[g+1] + 4 c\n"
)

var forgeries = []forgery{
	{inX, "x*coeff((m-3)/(m-3+x), 0) = x", byFormulas, "ASSUMED: never zero: m - 3"},
	{inX, "coeff((m-3)/(m-3+x), 0) = 1", byFormulas, "ASSUMED: never zero: m - 3"},
	{inX, "coeff(P, 0) = 0", byFormulas, "the sides are not identical"},
	{inX, "coeff(x^4*(x + 1/x)^4, 2) = 0", byFormulas, "the sides are not identical"},
	{inX, "coeff(x*(1/0), 0) = 0", byFormulas, "has no value"},
	{inX, "coeff(sqrt(x^2 + x^3), 1) = 0", byFormulas, "the sides are not identical"},
	{inX, "coeff(x*(1/x), 0) = 1", atZero, "no counterexample"},
	{inX, "coeff(sqrt(2)*Q/Q, 0) = sqrt(2)", atZero, "no counterexample"},
	{inX, "x*10^100*ln(1000003*1000033) = x*10^100*(ln(1000003) + ln(1000033))", atZero, "no counterexample"},
	{inX, "10^100*ln((10^40 + 121)*(10^30 + 57)) = 10^100*(ln(10^40 + 121) + ln(10^30 + 57))", atZero, "no counterexample"},
	{inX, "10^200*sqrt(5 + 2 sqrt(6)) = 10^200*(sqrt(2) + sqrt(3))", atZero, "no counterexample"},
	{signed, "sqrt(m^(2n)) = m^n", byFormulas, "the sides are not identical"},
	{signed, "sqrt((k-100)^(2n)) = (k-100)^n", byFormulas, "the sides are not identical"},
	{signed, "((k-100)^n + 1)/((k-100)^n + 1) = 1", byFormulas, "ASSUMED: never zero: ((k - 100)^n) + 1"},
	{signed, "sqrt(m) sqrt(m-1) = sqrt(m^2 - m)", byFormulas, "the sides are not identical"},
	{signed, "ln(m) - ln(m) = 0", byFormulas, "ASSUMED: positive: m\n"},
	{signed, "(g - 500)/(g - 500) = 1", byFormulas, "ASSUMED: never zero: g - 500, for g >= 0"},
	{signed, "(2^g - 8)/(2^g - 8) = 1", byFormulas, "has no value"},
	{signed, "(3^g - 5*2^g + 13)/(3^g - 5*2^g + 13) = 1", byFormulas, "has no value"},
	{signed, "abs(2^g - 9) = 9 - 2^g", byFormulas, "the sides are not identical"},
	{signed, "((-1)^g + 1)/((-1)^g + 1) = 1", byFormulas, ""},
	{signed, "(n - k)/(n - k) = 1", byFormulas, "ASSUMED: never zero: "},
	{signed, "(m^2 - 4)/(m^2 - 4) = 1", byFormulas, "ASSUMED: never zero: m - 2"},
	{"real 0 < r <= 2\n", "(r^2 - 2)/(r^2 - 2) = 1", byFormulas, "ASSUMED: never zero: r^2 - 2"},
	{"real 0 < r <= 2\n", "(r - 2)/(r - 2) = 1", byFormulas, "ASSUMED: never zero: r - 2"},
	{"real 0 < r <= 2\n", "(r^g - 1/4)/(r^g - 1/4) = 1", byFormulas, "ASSUMED: never zero: "},
	{squaring, "(a - 26)/(a - 26) = 1", byFormulas, "ASSUMED: never zero: a[g] - 26"},
	{squaring, "c = c", byFormulas, "has no value"},
	{squaring, "a = b", byRules, "a = b: the "},
	{squaring, "a = b", byOrder, "obeys no linear recurrence"},
	{cubics, "a + b + c = 0", byOrder, "the sides differ"},
}

// theorems returns the claim with each of the steps for its proof.
func (f forgery) theorems(t *testing.T) (theorems []cert.Theorem) {
	t.Helper()
	model := load(t, f.model)
	written, err := model.ParseClaim(f.claim)
	require.NoError(t, err)
	claim, err := check.NewClaim((*program.System)(model.System()), (*program.Expr)(written.Left), (*program.Expr)(written.Right), nil)
	require.NoError(t, err)
	sides, err := check.NewChecker(program.Limits{}, advice.Advisor{}, nil).Compile(claim)
	require.NoError(t, err)
	for _, step := range f.steps {
		proof := &check.Proof{Claim: claim, Sides: sides, Step: step}
		theorems = append(theorems, cert.Theorem{Model: (*compile.Model)(model), Label: f.claim, Text: f.claim, Claim: claim, Proof: proof})
	}
	return theorems
}
