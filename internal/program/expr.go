// Package program turns a system of recurrences into a graph of operations
// that can be run in any algebra: exact numbers, residues, series, closed forms.
//
// An [Expr] is what the user wrote. A [Program] binds the parameters, shares
// equal subexpressions as one [Node], and expands series into their
// coefficients on demand. An [Iterator] runs the nodes generation by generation.
package program

import "github.com/exact/exact/poly"

// Op is the operation at the root of an expression.
type Op uint8

// The operations. A and B are the operands.
const (
	Const Op = iota // a rational number
	Param           // a parameter
	Index           // the generation
	X               // the series variable
	Ref             // a sequence at the generation plus N
	At              // a sequence at generation N
	Add             // A + B
	Sub             // A - B
	Mul             // A B
	Div             // A / B
	Pow             // A ^ B
	Neg             // -A
	Sqrt            // the square root of A
	Ln              // the natural logarithm of A
	Coeff           // the coefficient of x^N in A
	Deriv           // the derivative of A in x
	Given           // A, provided that B is zero
)

// Expr is an immutable expression. Subexpressions may be shared.
type Expr struct {
	op    Op
	a, b  *Expr
	value poly.Frac
	name  string
	n     int
}

// Number returns the constant v.
func Number(v poly.Frac) *Expr { return &Expr{op: Const, value: v} }

// Leaf returns a Param, Index, X, Ref or At.
func Leaf(op Op, name string, n int) *Expr { return &Expr{op: op, name: name, n: n} }

// Apply returns op on its operands; b is nil for an operation that takes one.
func Apply(op Op, a, b *Expr) *Expr { return &Expr{op: op, a: a, b: b} }

// Coefficient returns the coefficient of x^k in a.
func Coefficient(a *Expr, k int) *Expr { return &Expr{op: Coeff, a: a, n: k} }

// Operands returns the operation of e and its operands, nil where it has none.
func (e *Expr) Operands() (op Op, a, b *Expr) { return e.op, e.a, e.b }

// Shift returns e with the generation g replaced by g + n.
func (e *Expr) Shift(n int) *Expr {
	if n == 0 {
		return e
	}
	return e.mapLeaves(map[*Expr]*Expr{}, func(leaf *Expr) *Expr {
		switch leaf.op {
		case Index:
			return Apply(Add, leaf, Number(poly.Int(int64(n))))
		case Ref:
			return Leaf(Ref, leaf.name, leaf.n+n)
		}
		return leaf
	})
}

// Fix returns e with the generation set to g.
func (e *Expr) Fix(g int) *Expr {
	return e.mapLeaves(map[*Expr]*Expr{}, func(leaf *Expr) *Expr {
		switch leaf.op {
		case Index:
			return Number(poly.Int(int64(g)))
		case Ref:
			return Leaf(At, leaf.name, leaf.n+g)
		}
		return leaf
	})
}

func (e *Expr) mapLeaves(done map[*Expr]*Expr, f func(*Expr) *Expr) *Expr {
	if e == nil {
		return nil
	}
	if e.a == nil {
		return f(e)
	}
	if done[e] == nil {
		done[e] = &Expr{op: e.op, a: e.a.mapLeaves(done, f), b: e.b.mapLeaves(done, f), n: e.n}
	}
	return done[e]
}

// walk calls visit once on each subexpression of the roots, going below it
// when visit returns true.
func walk(visit func(*Expr) bool, roots ...*Expr) {
	seen := map[*Expr]bool{}
	for todo := append([]*Expr(nil), roots...); len(todo) > 0; {
		e := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if e != nil && !seen[e] {
			seen[e] = true
			if visit(e) {
				todo = append(todo, e.b, e.a)
			}
		}
	}
}
