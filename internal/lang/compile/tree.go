package compile

// Small constructors for syntax trees, and the one piece of algebra done on them.

import (
	"math/big"

	"github.com/exact/exact/internal/lang/syntax"
)

func number(at syntax.Pos, n int) syntax.Expr {
	size := &syntax.Number{Pos: at, Value: big.NewRat(int64(max(n, -n)), 1)}
	if n < 0 {
		return &syntax.Neg{Pos: at, X: size}
	}
	return size
}

// term returns name[index].
func term(at syntax.Pos, name string, index syntax.Expr) *syntax.Name {
	return &syntax.Name{Pos: at, Text: name, Index: index}
}

// combine returns a + b, or a - b if minus is set. A nil operand is zero, and so
// may the result be.
func combine(a, b syntax.Expr, minus bool) syntax.Expr {
	switch {
	case b == nil:
		return a
	case a == nil && minus:
		return &syntax.Neg{Pos: b.Start(), X: b}
	case a == nil:
		return b
	}
	return &syntax.Sum{Pos: a.Start(), Terms: []syntax.Operand{{X: a}, {X: b, Inverse: minus}}}
}

// offset returns e + n.
func offset(e syntax.Expr, n int) syntax.Expr {
	if n == 0 {
		return e
	}
	return combine(e, number(e.Start(), max(n, -n)), n < 0)
}

func times(a, b syntax.Expr) syntax.Expr {
	return &syntax.Product{Pos: a.Start(), Factors: []syntax.Operand{{X: a}, {X: b}}}
}

func over(a, b syntax.Expr) syntax.Expr {
	return &syntax.Product{Pos: a.Start(), Factors: []syntax.Operand{{X: a}, {X: b, Inverse: true}}}
}

func floorOf(e syntax.Expr) syntax.Expr {
	return &syntax.Call{Pos: e.Start(), Func: "floor", Args: []syntax.Expr{e}}
}

// An affine expression is slope u + rest, for an unknown u. A nil part is zero.
type affine struct{ slope, rest syntax.Expr }

// affineIn writes e as an affine expression in the terms that pass the test. It
// fails if they are multiplied together, divided by, or within a power or a function.
func affineIn(e syntax.Expr, unknown func(syntax.Expr) bool) (affine, bool) {
	switch {
	case unknown(e):
		return affine{slope: number(e.Start(), 1)}, true
	case !syntax.Any(e, unknown):
		return affine{rest: e}, true
	}
	switch e := e.(type) {
	case *syntax.Neg:
		return affineSum([]syntax.Operand{{X: e.X, Inverse: true}}, unknown)
	case *syntax.Sum:
		return affineSum(e.Terms, unknown)
	case *syntax.Product:
		return affineProduct(e, unknown)
	}
	return affine{}, false
}

func affineSum(terms []syntax.Operand, unknown func(syntax.Expr) bool) (affine, bool) {
	var slopes, rests []syntax.Operand
	for _, t := range terms {
		part, ok := affineIn(t.X, unknown)
		if !ok {
			return affine{}, false
		}
		if part.slope != nil {
			slopes = append(slopes, syntax.Operand{X: part.slope, Inverse: t.Inverse})
		}
		if part.rest != nil {
			rests = append(rests, syntax.Operand{X: part.rest, Inverse: t.Inverse})
		}
	}
	return affine{total(slopes), total(rests)}, true
}

// total returns the sum of some terms, of which the first too may be subtracted.
func total(terms []syntax.Operand) syntax.Expr {
	if len(terms) == 0 {
		return nil
	}
	terms[0] = syntax.Operand{X: combine(nil, terms[0].X, terms[0].Inverse)}
	if len(terms) == 1 {
		return terms[0].X
	}
	return &syntax.Sum{Pos: terms[0].X.Start(), Terms: terms}
}

func affineProduct(e *syntax.Product, unknown func(syntax.Expr) bool) (affine, bool) {
	holder := -1 // the one factor that has the unknown
	for i, f := range e.Factors {
		if !syntax.Any(f.X, unknown) {
			continue
		}
		if holder >= 0 || f.Inverse {
			return affine{}, false
		}
		holder = i
	}
	with := func(x syntax.Expr) syntax.Expr {
		if x == nil {
			return nil
		}
		factors := append([]syntax.Operand(nil), e.Factors...)
		factors[holder].X = x
		return &syntax.Product{Pos: e.Pos, Factors: factors}
	}
	part, ok := affineIn(e.Factors[holder].X, unknown)
	return affine{with(part.slope), with(part.rest)}, ok
}

// constant returns the value of an expression in numbers and the four operations.
func constant(e syntax.Expr) (*big.Rat, bool) {
	var operands []syntax.Operand
	var direct, inverse func(z, x, y *big.Rat) *big.Rat
	value := new(big.Rat)
	switch e := e.(type) {
	case *syntax.Number:
		return e.Value, true
	case *syntax.Neg:
		operands, inverse = []syntax.Operand{{X: e.X, Inverse: true}}, (*big.Rat).Sub
	case *syntax.Sum:
		operands, direct, inverse = e.Terms, (*big.Rat).Add, (*big.Rat).Sub
	case *syntax.Product:
		operands, direct, inverse = e.Factors, (*big.Rat).Mul, (*big.Rat).Quo
		value.SetInt64(1)
	default:
		return nil, false
	}
	_, divides := e.(*syntax.Product)
	for _, operand := range operands {
		x, ok := constant(operand.X)
		switch {
		case !ok || divides && operand.Inverse && x.Sign() == 0:
			return nil, false
		case operand.Inverse:
			inverse(value, value, x)
		default:
			direct(value, value, x)
		}
	}
	return value, true
}
