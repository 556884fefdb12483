package form_test

import (
	"flag"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

var rounds = flag.Int("rounds", 1000, "random expressions to try")

// judge checks all that the scope says of f: the expression has a value, which is that
// of f and has one of the signs, and each condition holds.
func judge(t *testing.T, text string, f *form.Form, s *form.Scope) (compared int) {
	t.Helper()
	e, signs, settled := formtest.Parse(text), s.Signs(f), f.Settled()
	for _, params := range formtest.Points(s.Domain.Only(e.Names())) {
		if params.IsException(s.Exceptions) {
			continue
		}
		for g := s.From; g < s.From+5; g++ {
			p := params.At(g)
			want := e.Value(p)
			got, accurate := p.Form(settled)
			if cmplx.IsInf(want) || !accurate && !cmplx.IsNaN(want) {
				continue
			}
			ok := formtest.Near(want, got) && signs.Has(signOf(want))
			if imag(want) != 0 { // which has no sign, so that all must be allowed
				ok = ok && signs.Has(-1) && signs.Has(+1)
			}
			for _, c := range s.Conditions {
				ok = ok && holds(c, p)
			}
			if !ok {
				t.Errorf("%s for %v from %d: at %v it is %v, but %s is %v with signs %03b",
					text, s.Domain, s.From, p, want, f.Text("g"), got, signs)
				return compared
			}
			compared++
		}
	}
	return compared
}

func signOf(z complex128) int {
	if real(z) == 0 {
		return 0
	}
	return int(math.Copysign(1, real(z)))
}

func holds(c form.Condition, p formtest.Point) bool {
	z, accurate := p.Form(c.Of)
	if !accurate || cmplx.IsInf(z) || p["g"].Num().Int64() < int64(c.From) {
		return true
	}
	switch c.Kind {
	case form.Nonzero:
		return z != 0
	case form.Positive:
		return real(z) > 0 && formtest.Near(z, complex(real(z), 0))
	case form.NonNegative:
		return real(z) > -1e-7 && formtest.Near(z, complex(real(z), 0))
	case form.Integer:
	}
	return formtest.Near(z, complex(math.Round(real(z)), 0))
}

func TestRandomExpressionsKeepTheirValues(t *testing.T) {
	n, compared := *rounds, 0
	if testing.Short() {
		n /= 10
	}
	for seed := range uint64(n) {
		text, domain := formtest.Random(seed)
		if f, s, err := formtest.Solve(text, domain...); err == nil {
			compared += judge(t, text, f, s)
		}
	}
	require.Greater(t, compared, 10*n)
}
