package compile

import (
	"math/big"

	"github.com/exact/exact/internal/lang/syntax"
)

const (
	maxInteger = 1_000_000 // the size of a fixed generation or of an order
	maxOrder   = 10_000    // the size of n in g + n
	maxShift   = 1000      // the same in a graph statement, and the length of a list of starting values
)

// linear is slope g + offset.
type linear struct{ slope, offset int }

func (l linear) relative() bool { return l.slope != 0 }

// generation reads the index of n: g plus or minus an integer, or an integer.
func (s *scope) generation(n *syntax.Name) (linear, error) {
	l, ok := s.linear(n.Index)
	switch size := max(l.offset, -l.offset); {
	case !ok || l.slope != 0 && l.slope != 1:
		return l, n.Index.Start().Errorf("the index of %s must be %s plus or minus an integer, or an integer up to %d",
			n.Text, s.index, maxInteger)
	case l.relative() && size > maxOrder:
		return l, n.Index.Start().Errorf("an index can be at most %d away from %s", maxOrder, s.index)
	}
	return l, nil
}

// order reads the k of coeff(S, k).
func (s *scope) order(e syntax.Expr) (int, bool) {
	l, ok := s.linear(e)
	return l.offset, ok && !l.relative() && l.offset >= 0
}

// linear evaluates an expression in small integers that is linear in the generation.
func (s *scope) linear(e syntax.Expr) (linear, bool) {
	switch e := e.(type) {
	case *syntax.Number:
		if e.Value.IsInt() && e.Value.Cmp(big.NewRat(maxInteger, 1)) <= 0 {
			return linear{offset: int(e.Value.Num().Int64())}, true
		}
	case *syntax.Name:
		return linear{slope: 1}, e.Text == s.index
	case *syntax.Neg:
		return s.linearSum([]syntax.Operand{{X: e.X, Inverse: true}})
	case *syntax.Sum:
		return s.linearSum(e.Terms)
	case *syntax.Product:
		return s.linearProduct(e.Factors)
	}
	return linear{}, false
}

func (s *scope) linearProduct(factors []syntax.Operand) (linear, bool) {
	total := linear{offset: 1}
	for _, f := range factors {
		l, ok := s.linear(f.X)
		if !ok || f.Inverse || l.relative() && total.relative() {
			return total, false
		}
		total = linear{total.slope*l.offset + total.offset*l.slope, total.offset * l.offset}
		if max(total.offset, -total.offset, total.slope, -total.slope) > maxInteger {
			return total, false
		}
	}
	return total, true
}

func (s *scope) linearSum(terms []syntax.Operand) (total linear, ok bool) {
	for _, t := range terms {
		l, ok := s.linear(t.X)
		if t.Inverse {
			l = linear{-l.slope, -l.offset}
		}
		total = linear{total.slope + l.slope, total.offset + l.offset}
		if !ok || max(total.offset, -total.offset) > maxInteger {
			return total, false
		}
	}
	return total, true
}
