package program

// A recurrence of series is a family of recurrences of numbers, one for each
// coefficient. Only those that a result needs are ever built.
//
// The formulas for the coefficients (expand_rules.go) go by the shape of the
// expression. They presume a lowest power of x in each series, and that a divisor
// really has that power; and they pass over operands, as x A has the constant term 0
// whatever A is. So each operation also states its conditions (expand_conditions.go),
// and no coefficient leaves the expansion without those of the whole series attached.
// Where a presumption fails the error is [ErrInapplicable], which proves nothing;
// the whole series then decides.
//
// A nil node stands for a coefficient that is zero by the shape of the expression.

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/exact/exact/rational"
)

// A seriesRule says how an operation on series is expanded.
type seriesRule struct {
	// start returns how the series starts, given how its operands do.
	start func(v *valuations, n *Node) start
	// coefficient returns that of x^k, where k is at least the valuation.
	coefficient func(p *Program, n *Node, k int) *Node
	// conditions returns what the operation presumes, beyond its operands' conditions.
	conditions func(p *Program, n *Node) []condition
	// numbersOnly marks a function that has no meaning for a series.
	numbersOnly bool
}

type coefficient struct {
	of *Node
	k  int
}

type expansion struct {
	coefficients map[coefficient]*Node
	scalars      map[coefficient]*Sequence // keyed by the Ref of the whole series
	tails        map[tail]*Node
	total        map[*Node]bool
	valuations   *valuations
	err          error // sticks, since it leaves sequences unfinished
}

func newExpansion() expansion {
	return expansion{
		coefficients: map[coefficient]*Node{},
		scalars:      map[coefficient]*Sequence{},
		tails:        map[tail]*Node{},
		total:        map[*Node]bool{},
		valuations:   newValuations(),
	}
}

// MaxExpansion bounds the order to which recurrences are expanded.
const MaxExpansion = 40

const maxNodes = 2_000_000

// ErrExpansion marks a coefficient of too high an order to have a recurrence of its own.
var ErrExpansion = errors.New("the coefficient depends on too many others (recurrences are expanded to order " +
	strconv.Itoa(MaxExpansion) + "; no flag raises that)")

// Coefficient returns the coefficient of x^k in n, as a node free of series. Wherever
// that node has a value, n is a power series and has it as its coefficient.
func (p *Program) Coefficient(n *Node, k int) (*Node, error) {
	if k >= p.Limits.Order {
		return nil, p.orderLimit(k + 1)
	}
	c := p.guarded(n, k, 0)
	p.finish()
	if err := p.err; err != nil {
		p.expansion = newExpansion()
		return nil, err
	}
	return c, nil
}

func (p *Program) orderLimit(order int) error {
	return &rational.LimitError{
		What: "the order of the series would be", Size: strconv.Itoa(order),
		Limit: int64(p.Limits.Order), Flag: "--max-order",
	}
}

// Valuation returns the lowest power of x that the shape of n allows it.
func (p *Program) Valuation(n *Node) int { return p.valuations.of(n).power }

// coeff returns the coefficient of x^k in n, given the conditions of n.
func (p *Program) coeff(n *Node, k int) *Node {
	if n == nil || k < p.Valuation(n) || k > 0 && !n.Series || p.err != nil {
		return nil
	}
	if k > MaxExpansion || k < -MaxExpansion || len(p.nodes) > maxNodes {
		p.err = ErrExpansion
		return nil
	}
	c, ok := p.coefficients[coefficient{n, k}]
	if !ok {
		c = operators[n.Op].series.coefficient(p, n, k)
		p.coefficients[coefficient{n, k}] = c
	}
	return c
}

// head returns the constant term of n.
func (p *Program) head(n *Node) *Node { return p.orZero(p.coeff(n, 0)) }

func (p *Program) scalarSequence(whole *Sequence, k int) *Sequence {
	ref := p.Ref(whole, 0)
	key := coefficient{ref, k}
	if p.scalars[key] != nil {
		return p.scalars[key]
	}
	s := &Sequence{Name: whole.Name, First: whole.First, Description: whole.Description, regular: whole.regular}
	if d := p.def(whole.Name); d != nil && d.Label != nil {
		label := d.Label(k)
		s.Name, s.Description = label.Name, label.Description
	} else if whole.Series {
		s.Name = fmt.Sprintf("coeff(%s, %d)", whole.Name, k)
		s.unnamed = Current(whole.Name).Coeff(k)
	}
	p.scalars[key] = s
	expand := func(n *Node) *Node { return p.guarded(n, k, p.Valuation(ref)) }
	if whole.Stands != nil {
		s.Stands = p.intern(Node{Op: Coeff, A: whole.Stands, N: k})
		if !whole.Series || whole.Stands.Op == Term || whole.Stands.Op == Sum {
			s.Stands = expand(whole.Stands)
		}
	}
	p.pending = append(p.pending, func() {
		s.Rule, s.Starts, s.Hints = expand(whole.Rule), mapAll(whole.Starts, expand), mapAll(whole.Hints, p.head)
	})
	return s
}

func (p *Program) orZero(n *Node) *Node {
	if n == nil {
		return p.Int(0)
	}
	return n
}

func (p *Program) plus(a, b *Node) *Node {
	if a == nil {
		return b
	}
	return p.Apply(Add, a, p.orZero(b))
}

func (p *Program) minus(a, b *Node) *Node {
	switch {
	case b == nil:
		return a
	case a == nil:
		return p.Apply(Neg, b, nil)
	}
	return p.Apply(Sub, a, b)
}

func (p *Program) times(a, b *Node) *Node {
	if a == nil || b == nil {
		return nil
	}
	return p.Apply(Mul, a, b)
}
