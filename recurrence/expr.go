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

// Compose returns e with g replaced by index, so that F becomes F[2g+1] or F[k].
// Closed forms are found through an index k g + c; any other is only iterated.
func (e *Expr) Compose(index *Expr) *Expr { return (*Expr)(e.tree().Compose(index.tree())) }

// Pi returns the number π.
func Pi() *Expr { return (*Expr)(program.ConstantPi()) }

// Var returns a variable for one [Expr.Sum] or [Expr.Prod]. It differs from every
// other variable, whatever its name, which is only for printing.
func Var(name string) *Expr { return (*Expr)(program.NewVar(name)) }

// Sum returns the sum of e as the variable k runs through from..to, and 0 if to < from.
func (e *Expr) Sum(k, from, to *Expr) *Expr {
	return (*Expr)(e.tree().Sum(k.tree(), from.tree(), to.tree()))
}

// Prod returns the product of e as the variable k runs through from..to, and 1 if to < from.
func (e *Expr) Prod(k, from, to *Expr) *Expr {
	return (*Expr)(e.tree().Prod(k.tree(), from.tree(), to.tree()))
}

// Exp returns the exponential of e.
func (e *Expr) Exp() *Expr { return apply(program.Exp, e, nil) }

// Cos returns the cosine of e.
func (e *Expr) Cos() *Expr { return apply(program.Cos, e, nil) }

// Sin returns the sine of e.
func (e *Expr) Sin() *Expr { return apply(program.Sin, e, nil) }

// Factorial returns e!.
func (e *Expr) Factorial() *Expr { return apply(program.Factorial, e, nil) }

// Floor returns the greatest integer that is at most e.
func (e *Expr) Floor() *Expr { return apply(program.Floor, e, nil) }

// Ceil returns the least integer that is at least e.
func (e *Expr) Ceil() *Expr { return apply(program.Ceil, e, nil) }

// Abs returns |e|.
func (e *Expr) Abs() *Expr { return apply(program.Abs, e, nil) }

// Binomial returns e (e-1) ... (e-k+1) / k! for an integer k, and 0 if k < 0.
func (e *Expr) Binomial(k *Expr) *Expr { return apply(program.Binomial, e, k) }

// Mod returns e - m floor(e/m).
func (e *Expr) Mod(m *Expr) *Expr { return apply(program.Mod, e, m) }

// Min returns the lesser of e and f.
func (e *Expr) Min(f *Expr) *Expr { return apply(program.Min, e, f) }

// Max returns the greater of e and f.
func (e *Expr) Max(f *Expr) *Expr { return apply(program.Max, e, f) }

// Equals returns 1 where e = f, and 0 elsewhere.
func (e *Expr) Equals(f *Expr) *Expr { return apply(program.Equal, e, f) }

// CoeffAt returns the coefficient of x^k in e, where k may vary with the generation.
func (e *Expr) CoeffAt(k *Expr) *Expr { return apply(program.CoeffAt, e, k) }

// Dilate returns e with the series variable x replaced by r x.
func (e *Expr) Dilate(r *Expr) *Expr { return apply(program.Dilate, e, r) }

// String returns e in the syntax of the language, with g for the generation and x
// for the series variable.
func (e *Expr) String() string { return e.tree().String() }
