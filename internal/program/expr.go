// Package program turns a system of recurrences into a graph of operations
// that can be run in any algebra: exact numbers, residues, series, closed forms.
//
// An [Expr] is what the user wrote. A [Program] binds the parameters, shares
// equal subexpressions as one [Node], lowers sums, factorials and the like to
// ordinary sequences, and expands series into their coefficients on demand. An
// [Iterator] runs the nodes generation by generation. What each operation means is
// in the table of operator.go.
package program

import (
	"slices"

	"github.com/exact/exact/poly"
)

// Expr is an immutable expression. Subexpressions may be shared.
type Expr struct {
	op    Op
	a, b  *Expr
	value poly.Frac
	name  string
	n     int

	variable, body *Expr // of a Sum or Prod
}

// Operands returns the operation of e and its operands, nil where it has none.
func (e *Expr) Operands() (op Op, a, b *Expr) { return e.op, e.a, e.b }

// Body returns the variable and the term of a Sum or Prod.
func (e *Expr) Body() (variable, body *Expr) { return e.variable, e.body }

// isTerm reports whether e reads a sequence.
func (e *Expr) isTerm() bool { return e.op == Ref || e.op == At || e.op == Term }

// Shift returns e with the generation g replaced by g + n.
func (e *Expr) Shift(n int) *Expr {
	if n == 0 {
		return e
	}
	return e.Compose(Generation().Add(Integer(int64(n))))
}

// Fix returns e with the generation set to g.
func (e *Expr) Fix(g int) *Expr { return e.Compose(Integer(int64(g))) }

// Compose returns e with the generation replaced by index, as F becomes F[2g+1].
func (e *Expr) Compose(index *Expr) *Expr {
	if index == nil {
		return nil
	}
	return e.mapLeaves(map[*Expr]*Expr{}, func(leaf *Expr) *Expr {
		switch {
		case leaf.op == Index:
			return index
		case leaf.op == Ref && leaf.n == 0:
			return termAt(leaf.name, index)
		case leaf.op == Ref:
			return termAt(leaf.name, index.Add(Integer(int64(leaf.n))))
		}
		return leaf
	})
}

// termAt returns name[index], as a Ref or an At if it is one.
func termAt(name string, index *Expr) *Expr {
	switch line, ok := index.affine(); {
	case ok && line.slope == 0:
		return Leaf(At, name, line.offset)
	case ok && line.slope == 1:
		return Leaf(Ref, name, line.offset)
	}
	return &Expr{op: Term, name: name, a: index}
}

// with returns e with a value in place of a bound variable.
func (e *Expr) with(variable, value *Expr) *Expr {
	return e.mapLeaves(map[*Expr]*Expr{}, func(leaf *Expr) *Expr {
		if leaf == variable {
			return value
		}
		return leaf
	})
}

func (e *Expr) mapLeaves(done map[*Expr]*Expr, f func(*Expr) *Expr) *Expr {
	if e == nil {
		return nil
	}
	if e.op.Arity() == 0 {
		return f(e)
	}
	if done[e] == nil {
		mapped := *e
		mapped.a, mapped.b, mapped.body = e.a.mapLeaves(done, f), e.b.mapLeaves(done, f), e.body.mapLeaves(done, f)
		done[e] = &mapped
		if e.op == Term {
			done[e] = termAt(e.name, mapped.a)
		}
	}
	return done[e]
}

// walk calls visit once on each subexpression of the roots, going below it
// when visit returns true.
func walk(visit func(*Expr) bool, roots ...*Expr) {
	seen := map[*Expr]bool{}
	for todo := slices.Clone(roots); len(todo) > 0; {
		e := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if e != nil && !seen[e] {
			seen[e] = true
			if visit(e) {
				todo = append(todo, e.body, e.b, e.a)
			}
		}
	}
}

// A line is the generation slope·g + offset.
type line struct{ slope, offset int }

// affine returns e as a line, if it is written with integers and the generation alone.
func (e *Expr) affine() (line, bool) {
	operations := 1 << 10 // sharing could make a short expression a vast tree
	return e.affineWithin(&operations)
}

func (e *Expr) affineWithin(operations *int) (line, bool) {
	*operations--
	switch {
	case e == nil || *operations < 0:
		return line{}, false
	case e.op == Index:
		return line{slope: 1}, true
	case e.op == Const:
		c, ok := e.value.Int64()
		return line{offset: int(c)}, ok && int64(int(c)) == c
	case e.op != Add && e.op != Sub && e.op != Mul && e.op != Neg:
		return line{}, false
	}
	a, ok := e.a.affineWithin(operations)
	if !ok || e.op == Neg {
		return line{-a.slope, -a.offset}, ok
	}
	b, ok := e.b.affineWithin(operations)
	overflows := func(n int) bool { return outside(n, 2*maxGeneration) }
	switch {
	case !ok || slices.ContainsFunc([]int{a.slope, a.offset, b.slope, b.offset}, overflows):
		return line{}, false
	case e.op == Add:
		return line{a.slope + b.slope, a.offset + b.offset}, true
	case e.op == Sub:
		return line{a.slope - b.slope, a.offset - b.offset}, true
	}
	return line{a.slope*b.offset + b.slope*a.offset, a.offset * b.offset}, a.slope == 0 || b.slope == 0
}

// floorDiv returns the floor of a/b, for b > 0.
func floorDiv(a, b int) int {
	if a < 0 {
		return -((b - 1 - a) / b)
	}
	return a / b
}

// reaching returns the first g at which the line, whose slope is positive, is at least t.
func (l line) reaching(t int) int { return -floorDiv(l.offset-t, l.slope) }
