package rule

import (
	"math/big"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// Moves reports whether a count involves the generation.
func Moves(count *recurrence.Expr) bool {
	moves := false
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		moves = moves || op == program.Index
	}, (*program.Expr)(count))
	return moves
}

// Constant returns the value of e, if it is made of numbers by the four operations.
func Constant(e *recurrence.Expr) (*big.Rat, bool) {
	op, left, right := (*program.Expr)(e).Operands()
	if op == program.Const {
		value, _, _ := (*program.Expr)(e).Contents()
		return value.Rat()
	}
	if left == nil {
		return nil, false
	}
	a, known := Constant(expr(left))
	if known && op == program.Neg {
		return a.Neg(a), true
	}
	if !known || right == nil {
		return nil, false
	}
	b, known := Constant(expr(right))
	switch {
	case known && op == program.Add:
		return a.Add(a, b), true
	case known && op == program.Sub:
		return a.Sub(a, b), true
	case known && op == program.Mul:
		return a.Mul(a, b), true
	case known && op == program.Div && b.Sign() != 0:
		return a.Quo(a, b), true
	}
	return nil, false
}
