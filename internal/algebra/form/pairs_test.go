package form_test

// Random expressions seldom put an awkward operand just where it hurts. These tests
// give every operation every one of them, and take forms out of the scope that made them.

import (
	"fmt"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

var awkward = []string{
	"0", "-1", "2", "1/2", "sqrt(2)", "1-sqrt(2)", "2*sqrt(2)-3", "sqrt(-1)", "ln(2)", "ln(2)^2", "ln(1+sqrt(2))",
	"m", "m/2", "1/m", "m-3+sqrt(2)", "(-1)^m", "2^m", "sqrt(2^m)", "(1+sqrt(2))^m", "m!", "r", "2^r",
	"g", "-g", "g/2", "g-m/2", "g-3-sqrt(2)", "1/(g+1)", "2^g", "(-2)^g", "2^g/(2^g+1)", "(3+2*sqrt(2))*4^g",
	"2^(2^g)", "g!",
}

// judgeIfClosed judges the closed form of an expression, if it has one.
func judgeIfClosed(t *testing.T, text string, domain form.Domain) (compared int) {
	t.Helper()
	f, s, err := formtest.Solve(text, domain...)
	if err != nil {
		return 0
	}
	return judge(t, text, f, s)
}

func TestEveryFunctionOfAwkwardOperands(t *testing.T) {
	for _, shape := range []string{
		"1/(%s)", "(%s)^(-2)", "(%s)^0", "(%s)^g", "(%s)^m", "(%s)^(1/2)", "(%s)^(2^g)",
		"2^(%s)", "(-1)^(%s)", "0^(%s)", "sqrt(%s)", "ln(%s)", "exp(%s)",
		"abs(%s)", "floor(%s)", "(%s)!", "binomial(g, %s)", "cos(pi*(%s))",
	} {
		t.Run(shape, func(t *testing.T) {
			compared := 0
			for _, operand := range awkward {
				text := fmt.Sprintf(shape, operand)
				compared += judgeIfClosed(t, text, over(formtest.Between("m", 1, 4), fraction))
				compared += judgeIfClosed(t, text, over(anyM, formtest.Reals("r", "-1", "1")))
			}
			require.Greater(t, compared, len(awkward))
		})
	}
}

// judgeElsewhere checks what a scope says of a form that it has not made.
func judgeElsewhere(t *testing.T, f *form.Form, s *form.Scope) (compared int) {
	t.Helper()
	if s.Defined(f) != nil {
		return 0
	}
	signs := s.Signs(f)
	var claims []form.Condition
	for _, kind := range []form.Property{form.Nonzero, form.Positive, form.NonNegative, form.Integer} {
		if s.Require(kind, f) == nil {
			claims = append(claims, form.Condition{Kind: kind, Of: f, From: s.From})
		}
	}
	for _, params := range formtest.Points(s.Domain) {
		if params.IsException(s.Exceptions) {
			continue
		}
		for g := s.From; g < s.From+4; g++ {
			p := params.At(g)
			value, accurate := p.Form(f)
			if !accurate || cmplx.IsInf(value) {
				continue
			}
			ok := !cmplx.IsNaN(value) && (formtest.Near(value, 0) || signs.Has(signOf(value)))
			if !formtest.Near(value, complex(real(value), 0)) {
				ok = ok && spell(signs) == "-0+"
			}
			for _, c := range claims {
				ok = ok && holds(c, p)
			}
			if !ok {
				t.Errorf("%s for %v from %d: at %v it is %v, against signs %s and %v",
					f.Text("g"), s.Domain, s.From, p, value, spell(signs), conditions(s))
				return compared
			}
			compared++
		}
	}
	return compared
}

func TestRandomFormsInOtherScopes(t *testing.T) {
	n, compared := *rounds/4, 0
	if testing.Short() {
		n /= 10
	}
	for seed := range uint64(n) {
		text, home := formtest.Random(seed)
		_, elsewhere := formtest.Random(seed + uint64(n))
		if f, _, err := formtest.Solve(text, home...); err == nil {
			compared += judgeElsewhere(t, f, form.NewScope(t.Context(), "g", elsewhere, int(seed%4)-2))
		}
	}
	require.Greater(t, compared, 10*n)
}
