package formtest

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

type binary = func(*form.Scope, *form.Form, *form.Form) (*form.Form, error)

var binaries = map[string]binary{
	"+": (*form.Scope).Add, "*": (*form.Scope).Mul, "^": (*form.Scope).Pow, "mod": (*form.Scope).Mod,
	"min": (*form.Scope).Min, "max": (*form.Scope).Max, "binomial": (*form.Scope).Binomial,
	"-": func(s *form.Scope, a, b *form.Form) (*form.Form, error) { return s.Add(a, b.Neg()) },
	"/": func(s *form.Scope, a, b *form.Form) (*form.Form, error) {
		inverse, err := s.Inv(b)
		if err != nil {
			return nil, err
		}
		return s.Mul(a, inverse)
	},
}

var unaries = map[string]func(*form.Scope, *form.Form) (*form.Form, error){
	"sqrt": (*form.Scope).Sqrt, "ln": (*form.Scope).Ln, "exp": (*form.Scope).Exp, "abs": (*form.Scope).Abs,
	"floor": (*form.Scope).Floor, "ceil": (*form.Scope).Ceil, "cos": (*form.Scope).Cos, "sin": (*form.Scope).Sin,
	"factorial": (*form.Scope).Factorial,
}

func (e Expr) closed(s *form.Scope) (*form.Form, error) {
	var args []*form.Form
	for _, arg := range e.args {
		f, err := arg.closed(s)
		if err != nil {
			return nil, err
		}
		args = append(args, f)
	}
	n, isNumber := new(big.Rat).SetString(e.op)
	switch {
	case len(args) == 2:
		return binaries[e.op](s, args[0], args[1])
	case len(args) == 1:
		return unaries[e.op](s, args[0])
	case isNumber:
		return form.Const(form.Of(poly.FromRat(n))), nil
	case e.op == "g":
		return form.Index(), nil
	case e.op == "pi":
		return form.Const(form.Pi()), nil
	}
	return form.Const(form.Of(poly.Var(e.op).Frac())), nil
}

// Solve returns the closed form of an expression, in the earliest scope that has one.
func Solve(text string, domain ...form.Range) (f *form.Form, s *form.Scope, err error) {
	s = form.NewScope(context.Background(), "g", domain, 0)
	for range 8 {
		f, err = Parse(text).closed(s)
		zero, early := errors.AsType[*form.ZeroError](err)
		if !early {
			break
		}
		s.Restart(context.Background(), zero.G+1)
	}
	return f, s, err
}

// Value evaluates e in floating point. It is NaN where e is undefined, and infinite if
// a step is too large or too small to be accurate.
func (e Expr) Value(p Point) complex128 {
	if e.op == "prod" {
		return e.product(p)
	}
	var args [2]complex128
	for i, arg := range e.args {
		args[i] = arg.Value(p)
		if cmplx.IsInf(args[i]) || cmplx.IsNaN(args[i]) {
			return args[i]
		}
	}
	z := e.apply(p, args[0], args[1])
	size := cmplx.Abs(z)
	isRoundedZero := size <= 1e-14 && !e.underflows(args)
	if size > 1e6 || size < 1e-4 && !isRoundedZero {
		return cmplx.Inf()
	}
	return snap(z)
}

// product evaluates prod(k = first..last, term).
func (e Expr) product(p Point) complex128 {
	product := complex(1, 0)
	for k := real(e.args[1].Value(p)); k <= real(e.args[2].Value(p)); k++ {
		q := maps.Clone(p)
		q[e.args[0].op] = big.NewRat(int64(k), 1)
		product *= e.args[3].Value(q)
	}
	return product
}

func (e Expr) underflows(args [2]complex128) bool {
	return e.op == "exp" || e.op == "^" && args[0] != 0
}

func (e Expr) apply(p Point, a, b complex128) complex128 {
	switch e.op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return when(b != 0, a/b)
	case "^":
		return when(a != 0 || real(b) >= 0, pow(a, b))
	case "sqrt":
		return sqrt(a)
	case "pi":
		return math.Pi
	}
	if e.op == "binomial" && imag(a) != 0 {
		return cmplx.Inf() // a polynomial in a, which is not judged here
	}
	if e.args != nil {
		return when(imag(a) == 0 && imag(b) == 0, complex(realFunction(e.op, real(a), real(b)), 0))
	}
	if n, isNumber := new(big.Rat).SetString(e.op); isNumber {
		return Point{"n": n}.number("n")
	}
	return p.number(e.op)
}

func when(defined bool, z complex128) complex128 {
	if !defined {
		return cmplx.NaN()
	}
	return z
}

func realFunction(name string, a, b float64) float64 {
	switch name {
	case "min":
		return min(a, b)
	case "max":
		return max(a, b)
	case "mod":
		return a - b*math.Floor(real(snap(complex(a/b, 0))))
	case "factorial":
		return real(when(a >= 0 && a == math.Floor(a), complex(math.Gamma(a+1), 0)))
	case "binomial":
		return choose(a, b)
	case "ln":
		return real(when(a > 0, complex(math.Log(a), 0)))
	}
	return map[string]func(float64) float64{
		"exp": math.Exp, "abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "cos": math.Cos, "sin": math.Sin,
	}[name](a)
}

func choose(n, k float64) float64 {
	switch {
	case k != math.Floor(k):
		return math.NaN()
	case k < 0:
		return 0
	case k > 1000:
		return math.Inf(1)
	}
	product := 1.0
	for j := 0.0; j < k; j++ {
		product *= (n - j) / (j + 1)
	}
	return product
}
