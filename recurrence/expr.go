package recurrence

import (
	"math/big"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Expr is an immutable expression in the generation, the parameters, the series
// variable and the sequences of a [System]. Subexpressions may be shared freely.
// Building one never fails: a nil operand or an unknown name is reported by the
// [System] or [Engine] that is given it.
type Expr program.Expr

func (e *Expr) tree() *program.Expr { return (*program.Expr)(e) }

func apply(op program.Op, a, b *Expr) *Expr { return (*Expr)(program.Apply(op, a.tree(), b.tree())) }

// Int returns the constant n.
func Int(n int64) *Expr { return (*Expr)(program.Number(poly.Int(n))) }

// Const returns the constant x, or nil if x is nil.
func Const(x *big.Rat) *Expr {
	if x == nil {
		return nil
	}
	return (*Expr)(program.Number(poly.FromRat(x)))
}

// Param returns the value of a parameter.
func Param(name string) *Expr { return (*Expr)(program.Leaf(program.Param, name, 0)) }

// Index returns the generation g.
func Index() *Expr { return (*Expr)(program.Leaf(program.Index, "", 0)) }

// X returns the series variable.
func X() *Expr { return (*Expr)(program.Leaf(program.X, "", 0)) }

// Ref returns name[g]. Use [Expr.Shift] and [Expr.At] for other generations.
func Ref(name string) *Expr { return (*Expr)(program.Leaf(program.Ref, name, 0)) }

// Add returns e + f.
func (e *Expr) Add(f *Expr) *Expr { return apply(program.Add, e, f) }

// Sub returns e - f.
func (e *Expr) Sub(f *Expr) *Expr { return apply(program.Sub, e, f) }

// Mul returns e f.
func (e *Expr) Mul(f *Expr) *Expr { return apply(program.Mul, e, f) }

// Div returns e / f.
func (e *Expr) Div(f *Expr) *Expr { return apply(program.Div, e, f) }

// Pow returns e ^ f.
func (e *Expr) Pow(f *Expr) *Expr { return apply(program.Pow, e, f) }

// Neg returns -e.
func (e *Expr) Neg() *Expr { return apply(program.Neg, e, nil) }

// Sqrt returns the square root of e.
func (e *Expr) Sqrt() *Expr { return apply(program.Sqrt, e, nil) }

// Ln returns the natural logarithm of e.
func (e *Expr) Ln() *Expr { return apply(program.Ln, e, nil) }

// Deriv returns the derivative of e in the series variable.
func (e *Expr) Deriv() *Expr { return apply(program.Deriv, e, nil) }

// Coeff returns the coefficient of x^k in e.
func (e *Expr) Coeff(k int) *Expr { return (*Expr)(program.Coefficient(e.tree(), k)) }

// Shift returns e with g replaced by g + n.
func (e *Expr) Shift(n int) *Expr { return (*Expr)(e.tree().Shift(n)) }

// At returns e at the fixed generation g.
func (e *Expr) At(g int) *Expr { return (*Expr)(e.tree().Fix(g)) }
