package program

// A recurrence of series is a family of recurrences of numbers, one for each
// coefficient. Only those that a result needs are ever built. A nil node stands
// for a coefficient that is zero by the shape of the expression.
//
//	(AB)_k  = sum of A_j B_(k-j)
//	(A/B)_k = (A_k - sum over j < k of (A/B)_j B_(k-j)) / B_0
//	(A^e)_k = sum of binomial(e, j) A_0^(e-j) ((A - A_0)^j)_k
//
// The last keeps e symbolic, as in Q^(m+1).

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

type coefficient struct {
	of *Node
	k  int
}

// tail is a coefficient of a series less its constant term, to a power.
type tail struct {
	coefficient
	power int
}

type expansion struct {
	coefficients map[coefficient]*Node
	scalars      map[coefficient]*Sequence // keyed by the Ref of the whole series
	tails        map[tail]*Node
	valuations   map[*Node]int
	err          error // sticks, since it leaves sequences unfinished
}

func newExpansion() expansion {
	return expansion{
		coefficients: map[coefficient]*Node{}, scalars: map[coefficient]*Sequence{},
		tails: map[tail]*Node{}, valuations: map[*Node]int{},
	}
}

// MaxExpansion bounds the order to which recurrences are expanded.
const MaxExpansion = 40

const maxNodes = 2_000_000

// ErrExpansion marks a coefficient of too high an order to have a recurrence of its own.
var ErrExpansion = errors.New("the coefficient depends on too many others (recurrences are expanded to order " + strconv.Itoa(MaxExpansion) + "; no flag raises that)")

// Coefficient returns the coefficient of x^k in n, as a node free of series.
func (p *Program) Coefficient(n *Node, k int) (*Node, error) {
	if k >= p.Limits.Order {
		return nil, p.orderLimit(k + 1)
	}
	c := p.orZero(p.coeff(n, k))
	p.finish()
	if err := p.err; err != nil {
		p.expansion = newExpansion()
		return nil, err
	}
	return c, nil
}

func (p *Program) orderLimit(order int) error {
	return &rational.LimitError{What: "the order of the series would be", Size: strconv.Itoa(order), Limit: int64(p.Limits.Order), Flag: "--max-order"}
}

func (p *Program) orZero(n *Node) *Node {
	if n == nil {
		return p.Int(0)
	}
	return n
}

func (p *Program) coeff(n *Node, k int) *Node {
	if k < p.valuation(n) || k > 0 && !n.Series || p.err != nil {
		return nil
	}
	if k > MaxExpansion || len(p.nodes) > maxNodes {
		p.err = ErrExpansion
		return nil
	}
	c, ok := p.coefficients[coefficient{n, k}]
	if !ok {
		c = p.expand(n, k)
		p.coefficients[coefficient{n, k}] = c
	}
	return c
}

// valuation returns a power of x that divides n by its shape.
func (p *Program) valuation(n *Node) int {
	if !n.Series {
		return 0
	}
	v, ok := p.valuations[n]
	if ok {
		return v
	}
	switch n.Op {
	case X:
		v = 1
	case Add, Sub:
		v = min(p.valuation(n.A), p.valuation(n.B))
	case Neg:
		v = p.valuation(n.A)
	case Mul:
		v = p.valuation(n.A) + p.valuation(n.B)
	case Pow:
		if e, ok := n.B.Natural(); ok {
			v = int(min(e, 1<<20)) * p.valuation(n.A)
		}
	case Ref, At:
		if len(n.Seq.Starts) == 0 {
			v = p.valuation(n.Seq.Rule)
		}
	}
	p.valuations[n] = min(v, 1<<20)
	return p.valuations[n]
}

// Natural returns n if it is a constant integer, and not negative.
func (n *Node) Natural() (int64, bool) {
	e, ok := n.Value.Int64()
	return e, ok && n.Op == Const && e >= 0
}

func (p *Program) expand(n *Node, k int) *Node {
	switch n.Op {
	case Const, Index:
		return n
	case X:
		if k == 1 {
			return p.Int(1)
		}
		return nil
	case Ref, At:
		return p.intern(Node{Op: n.Op, Seq: p.scalarSequence(n.Seq, k), N: n.N})
	case Coeff:
		return p.coeff(n.A, n.N)
	case Deriv:
		return p.times(p.Int(k+1), p.coeff(n.A, k+1))
	case Add:
		return p.plus(p.coeff(n.A, k), p.coeff(n.B, k))
	case Sub:
		return p.minus(p.coeff(n.A, k), p.coeff(n.B, k))
	case Neg:
		return p.minus(nil, p.coeff(n.A, k))
	case Mul:
		var sum *Node
		for j := p.valuation(n.A); j <= k-p.valuation(n.B); j++ {
			if (j == 0 || n.A.Series) && (j == k || n.B.Series) {
				sum = p.plus(sum, p.times(p.coeff(n.A, j), p.coeff(n.B, k-j)))
			}
		}
		return sum
	case Div:
		return p.expandQuotient(n, k)
	case Pow:
		return p.expandPower(n, k)
	}
	switch {
	case k == 0:
		return p.Apply(n.Op, p.orZero(p.coeff(n.A, 0)), nil)
	case n.Op == Sqrt:
		return p.coeff(p.Apply(Pow, n.A, p.Inv(p.Int(2))), k)
	default: // the derivative of ln A is A'/A
		return p.Apply(Div, p.orZero(p.coeff(p.Apply(Div, p.Apply(Deriv, n.A, nil), n.A), k-1)), p.Int(k))
	}
}

func (p *Program) expandQuotient(n *Node, k int) *Node {
	v := p.valuation(n.B)
	rest := p.coeff(n.A, k+v)
	for j := range k {
		if b := p.coeff(n.B, k+v-j); b != nil {
			rest = p.minus(rest, p.times(p.coeff(n, j), b))
		}
	}
	q := p.Apply(Div, p.orZero(rest), p.orZero(p.coeff(n.B, v)))
	for j := range min(v, MaxExpansion) {
		if low := p.coeff(n.A, j); low != nil {
			q = p.intern(Node{Op: Given, A: q, B: low})
		}
	}
	return q
}

func (p *Program) expandPower(n *Node, k int) *Node {
	if n.B.Series {
		p.err = errors.New("an exponent cannot be a series")
		return nil
	}
	head, exp := p.orZero(p.coeff(n.A, 0)), p.orZero(p.coeff(n.B, 0))
	if k == 0 {
		return p.Apply(Pow, head, exp)
	}
	e, isNatural := exp.Natural()
	var sum *Node
	binomial := p.Int(1)
	for j := 1; j <= k && (!isNatural || int64(j) <= e); j++ {
		binomial = p.Apply(Div, p.Apply(Mul, binomial, p.Apply(Sub, exp, p.Int(j-1))), p.Int(j))
		scale := p.Apply(Mul, binomial, p.Apply(Pow, head, p.Apply(Sub, exp, p.Int(j))))
		sum = p.plus(sum, p.times(scale, p.tailPower(n.A, j, k)))
	}
	return sum
}

// tailPower returns the coefficient of x^k in (a - a_0)^j.
func (p *Program) tailPower(a *Node, j, k int) *Node {
	if j == 1 {
		return p.coeff(a, k)
	}
	key := tail{coefficient{a, k}, j}
	sum, ok := p.tails[key]
	for i := 1; i <= k-j+1 && !ok && p.err == nil; i++ {
		if c := p.coeff(a, i); c != nil {
			sum = p.plus(sum, p.times(c, p.tailPower(a, j-1, k-i)))
		}
	}
	p.tails[key] = sum
	return sum
}

func (p *Program) scalarSequence(whole *Sequence, k int) *Sequence {
	key := coefficient{p.Ref(whole, 0), k}
	if p.scalars[key] == nil {
		s := &Sequence{Name: whole.Name, First: whole.First}
		if d := p.def(whole.Name); d != nil && d.Label != nil {
			label := d.Label(k)
			s.Name, s.Description = label.Name, label.Description
		} else if whole.Series {
			s.Name = fmt.Sprintf("coeff(%s, %d)", whole.Name, k)
		}
		p.scalars[key] = s
		p.pending = append(p.pending, func() {
			at := func(k int) func(*Node) *Node { return func(n *Node) *Node { return p.orZero(p.coeff(n, k)) } }
			s.Rule, s.Starts, s.Hints = at(k)(whole.Rule), mapAll(whole.Starts, at(k)), mapAll(whole.Hints, at(0))
		})
	}
	return p.scalars[key]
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

// x returns the series variable as a rational function.
func (p *Program) x() poly.Frac { return poly.Var(p.Variable()).Frac() }
