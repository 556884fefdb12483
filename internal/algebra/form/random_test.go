package form_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
)

var rounds = flag.Int("rounds", 1000, "random expressions to try")

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

func randomExpr(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, "g", "g", "g", "m", "m", "r", "r", "1", "2", "3", "(-1)", "(-2)", "(1/2)", "(m-2)", "(2*r-1)", "(1-r)",
			"(g-2)", "pow(2,g)", "pow(-1,g)", "pow(r,g)", "pow(m,g)", "sqrt(2)", "(g/3)", "(2*g+1)", "pow(2*r,g)", "pow(m-3,2)")
	}
	a, b := randomExpr(r, depth-1), randomExpr(r, r.IntN(depth))
	shape := pick(r, "(%s+%s)", "(%s+%s)", "(%s-%s)", "(%s-%s)", "(%s*%s)", "(%s*%s)", "(%s/%s)", "(%[2]s/%[1]s)",
		"pow(%s,%s)", "pow(%[2]s,%[1]s)", "pow(%[2]s,%[1]s)", "min(%s,%s)", "max(%s,%s)", "mod(%s,%s)", "binomial(%s,%s)",
		"sqrt(%[1]s)", "sqrt(pow(%[1]s,2))", "ln(%[1]s)", "exp(%[1]s)", "abs(%[1]s)", "floor(%[1]s)", "ceil(%[1]s/2)",
		"cos(pi*%[1]s)", "sin(pi*%[1]s/2)", "factorial(%[1]s)")
	return fmt.Sprintf(shape, a, b)
}

func randomDomain(r *rand.Rand) form.Domain {
	return form.Domain{
		pick(r, atLeast("m", 1), atLeast("m", 0), atLeast("m", -2), atLeast("m", 3), between("m", -3, 1), form.Range{Name: "m"},
			form.Range{Name: "m", Max: big.NewInt(-1)}),
		pick(r, reals("r", "(0", ""), reals("r", "(0", "1"), reals("r", "0", "(1"), reals("r", "(1/2", "2"), reals("r", "", ""),
			reals("r", "(1", ""), reals("r", "", "(0")),
	}
}

// points lists small values of the parameters in the domain, its ends among them.
func points(domain form.Domain) []point {
	all := []point{{}}
	for _, r := range domain {
		var more []point
		for _, text := range []string{"-3", "-2", "-1", "-1/2", "0", "1/4", "1/2", "3/4", "1", "3/2", "2", "3", "4", "7"} {
			v, _ := new(big.Rat).SetString(text)
			for _, p := range all {
				if r.ContainsRat(v) {
					q := p.at(0)
					q[r.Name] = v
					more = append(more, q)
				}
			}
		}
		all = more
	}
	return all
}

// judge checks all that the scope says of f: the expression has a value, which is that
// of f and has one of the signs, and each condition holds.
func judge(t *testing.T, text string, f *form.Form, s *form.Scope) (compared int) {
	t.Helper()
	e, signs, settled := parse(text), s.Signs(f), f.Settled()
	for _, params := range points(s.Domain.Only(e.names())) {
		if params.isException(s.Exceptions) {
			continue
		}
		for g := s.From; g < s.From+5; g++ {
			p := params.at(g)
			want := e.value(p)
			got, accurate := p.form(settled)
			if cmplx.IsInf(want) || !accurate && !cmplx.IsNaN(want) {
				continue
			}
			ok := near(want, got) && (signs.Has(signOf(want)) || imag(want) != 0) && (imag(want) == 0 || signs.Has(1) && signs.Has(-1))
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

func (e expr) names() []string {
	names := []string{e.op}
	for _, arg := range e.args {
		names = append(names, arg.names()...)
	}
	return names
}

func signOf(z complex128) int {
	if real(z) == 0 {
		return 0
	}
	return int(math.Copysign(1, real(z)))
}

func holds(c form.Condition, p point) bool {
	z, accurate := p.form(c.Of)
	if !accurate || cmplx.IsInf(z) || int(real(p.number("g"))) < c.From {
		return true
	}
	switch c.Kind {
	case form.Nonzero:
		return z != 0
	case form.Positive:
		return real(z) > 0 && near(z, complex(real(z), 0))
	case form.NonNegative:
		return real(z) > -tolerance && near(z, complex(real(z), 0))
	case form.Integer:
	}
	return near(z, complex(math.Round(real(z)), 0))
}

func TestRandomExpressionsKeepTheirValues(t *testing.T) {
	n, compared := *rounds, 0
	if testing.Short() {
		n /= 10
	}
	for seed := range uint64(n) {
		r := rand.New(rand.NewPCG(seed, 1))
		text := randomExpr(r, 1+r.IntN(3))
		if f, s, err := solve(text, randomDomain(r)...); err == nil {
			compared += judge(t, text, f, s)
		}
	}
	require.Greater(t, compared, 10*n)
}
