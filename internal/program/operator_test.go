package program

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryOperatorHasAFullRow(t *testing.T) {
	for op, row := range operators {
		cells := reflect.ValueOf(row)
		for field, cell := range cells.Fields() {
			assert.True(t, field.Name == "arity" || !cell.IsZero(), "operator %d has no %s", op, field.Name)
		}
		assert.NotNil(t, row.series.start, op)
		assert.NotNil(t, row.series.coefficient, op)
		assert.NotNil(t, row.series.conditions, op)
	}
}

func TestText(t *testing.T) {
	g, k, f := Generation(), NewVar("k"), Current("F")
	for want, e := range map[string]*Expr{
		"F[2*g+1] - (F[g-1] - F[3])":     f.Compose(Integer(2).Mul(g).Add(Integer(1))).Sub(f.Shift(-1).Sub(f.Fix(3))),
		"(-2)^g/(g*g)":                   Integer(-2).Pow(g).Div(g.Mul(g)),
		"-(g + 1)! - 3":                  g.Add(Integer(1)).Factorial().Neg().Add(Integer(-3)),
		"(g^2)^3":                        g.Pow(Integer(2)).Pow(Integer(3)),
		"sum(k = 1..g, F[k]*F[g-k])":     f.Compose(k).Mul(f.Compose(g.Sub(k))).Sum(k, Integer(1), g),
		"max(g, 1, min(g, pi))":          g.Max(Integer(1)).Max(g.Min(ConstantPi())),
		"coeff(1/(1 - x), 2)*abs(? + g)": Integer(1).Div(Integer(1).Sub(SeriesVariable())).Coeff(2).Mul((*Expr)(nil).Add(g).Abs()),
	} {
		assert.Equal(t, want, e.String())
	}
}
