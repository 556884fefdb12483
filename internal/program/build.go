package program

// Building an expression never fails: a nil operand is reported by [System.Check].

import "github.com/exact/exact/poly"

// Number returns the constant v.
func Number(v poly.Frac) *Expr { return &Expr{op: Const, value: v} }

// Integer returns the constant n.
func Integer(n int64) *Expr { return Number(poly.Int(n)) }

// Leaf returns a Param, Index, X, Pi, Ref or At.
func Leaf(op Op, name string, n int) *Expr { return &Expr{op: op, name: name, n: n} }

// Parameter returns the value of a parameter.
func Parameter(name string) *Expr { return Leaf(Param, name, 0) }

// Generation returns g.
func Generation() *Expr { return Leaf(Index, "", 0) }

// SeriesVariable returns x.
func SeriesVariable() *Expr { return Leaf(X, "", 0) }

// ConstantPi returns π.
func ConstantPi() *Expr { return Leaf(Pi, "", 0) }

// Current returns name[g].
func Current(name string) *Expr { return Leaf(Ref, name, 0) }

// NewVar returns a variable for one sum or product. It differs from every other,
// whatever its name, which is only for printing.
func NewVar(name string) *Expr { return Leaf(Var, name, 0) }

// Apply returns op on its operands; b is nil for an operation that takes one.
func Apply(op Op, a, b *Expr) *Expr { return &Expr{op: op, a: a, b: b} }

// Coefficient returns the coefficient of x^k in a.
func Coefficient(a *Expr, k int) *Expr { return &Expr{op: Coeff, a: a, n: k} }

// Add returns e + f.
func (e *Expr) Add(f *Expr) *Expr { return Apply(Add, e, f) }

// Sub returns e - f.
func (e *Expr) Sub(f *Expr) *Expr { return Apply(Sub, e, f) }

// Mul returns e f.
func (e *Expr) Mul(f *Expr) *Expr { return Apply(Mul, e, f) }

// Div returns e / f.
func (e *Expr) Div(f *Expr) *Expr { return Apply(Div, e, f) }

// Pow returns e ^ f.
func (e *Expr) Pow(f *Expr) *Expr { return Apply(Pow, e, f) }

// Neg returns -e.
func (e *Expr) Neg() *Expr { return Apply(Neg, e, nil) }

// Sqrt returns the square root of e.
func (e *Expr) Sqrt() *Expr { return Apply(Sqrt, e, nil) }

// Ln returns the natural logarithm of e.
func (e *Expr) Ln() *Expr { return Apply(Ln, e, nil) }

// Exp returns the exponential of e.
func (e *Expr) Exp() *Expr { return Apply(Exp, e, nil) }

// Cos returns the cosine of e.
func (e *Expr) Cos() *Expr { return Apply(Cos, e, nil) }

// Sin returns the sine of e.
func (e *Expr) Sin() *Expr { return Apply(Sin, e, nil) }

// Factorial returns e!.
func (e *Expr) Factorial() *Expr { return Apply(Factorial, e, nil) }

// Binomial returns e choose k.
func (e *Expr) Binomial(k *Expr) *Expr { return Apply(Binomial, e, k) }

// Floor returns the greatest integer that is at most e.
func (e *Expr) Floor() *Expr { return Apply(Floor, e, nil) }

// Ceil returns the least integer that is at least e.
func (e *Expr) Ceil() *Expr { return Apply(Ceil, e, nil) }

// Mod returns e - m floor(e/m).
func (e *Expr) Mod(m *Expr) *Expr { return Apply(Mod, e, m) }

// Min returns the lesser of e and f.
func (e *Expr) Min(f *Expr) *Expr { return Apply(Min, e, f) }

// Max returns the greater of e and f.
func (e *Expr) Max(f *Expr) *Expr { return Apply(Max, e, f) }

// Abs returns |e|.
func (e *Expr) Abs() *Expr { return Apply(Abs, e, nil) }

// Equals returns 1 where e = f, and 0 elsewhere.
func (e *Expr) Equals(f *Expr) *Expr { return Apply(Equal, e, f) }

// Sum returns the sum of e, as the variable k from [NewVar] runs through from..to.
func (e *Expr) Sum(k, from, to *Expr) *Expr {
	return &Expr{op: Sum, a: from, b: to, variable: k, body: e}
}

// Prod returns the product of e, as the variable k from [NewVar] runs through from..to.
func (e *Expr) Prod(k, from, to *Expr) *Expr {
	return &Expr{op: Prod, a: from, b: to, variable: k, body: e}
}

// Coeff returns the coefficient of x^k in e.
func (e *Expr) Coeff(k int) *Expr { return Coefficient(e, k) }

// CoeffAt returns the coefficient of x^k in e, where k may vary.
func (e *Expr) CoeffAt(k *Expr) *Expr { return Apply(CoeffAt, e, k) }

// Deriv returns the derivative of e in the series variable.
func (e *Expr) Deriv() *Expr { return Apply(Deriv, e, nil) }

// Dilate returns e with the series variable x replaced by r x.
func (e *Expr) Dilate(r *Expr) *Expr { return Apply(Dilate, e, r) }
