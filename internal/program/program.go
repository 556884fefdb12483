package program

import (
	"fmt"

	"github.com/exact/exact/poly"
)

// Node is an operation of a [Program]. Equal operations are one node.
type Node struct {
	Op    Op
	A, B  *Node
	Value poly.Frac // of a Const: a number, or a polynomial in the free parameters
	Seq   *Sequence // of a Ref or an At
	N     int

	id     int
	Series bool // involves the series variable
	Fixed  bool // the same at every generation
}

// Sequence is a sequence of a [Program]: one that the system defines, or one
// coefficient of such a series.
type Sequence struct {
	Name   string
	First  int
	Starts []*Node
	Rule   *Node
	Hints  []*Node
	Series bool
	// Description says in words what a derived sequence of numbers is, or is empty.
	Description string

	current *Node // s[g]
}

// RuleFrom returns the first generation that the rule gives.
func (s *Sequence) RuleFrom() int { return s.First + len(s.Starts) }

type nodeKey struct {
	op    Op
	a, b  *Node
	value poly.Key
	seq   *Sequence
	n     int
}

// Program is the growing set of nodes compiled from one system. It is not safe
// for concurrent use.
type Program struct {
	*System
	Limits Limits

	nodes      map[nodeKey]*Node
	compiled   map[*Expr]*Node
	sequences  map[string]*Sequence
	pending    []func() // sequences whose rules are yet to be compiled
	truncators map[truncation]*Iterator[poly.Series]
	expansion
}

// New returns an empty program.
func New(s *System, limits Limits) *Program {
	return &Program{
		System: s, Limits: limits.OrDefault(),
		nodes: map[nodeKey]*Node{}, compiled: map[*Expr]*Node{}, sequences: map[string]*Sequence{},
		truncators: map[truncation]*Iterator[poly.Series]{}, expansion: newExpansion(),
	}
}

// Compile returns the node of e, in which series stay whole.
func (p *Program) Compile(e *Expr) (*Node, error) {
	if err := p.Check(e); err != nil {
		return nil, err
	}
	n := p.compile(e)
	p.finish()
	return n, nil
}

func (p *Program) finish() {
	for len(p.pending) > 0 {
		next := p.pending[0]
		p.pending = p.pending[1:]
		next()
	}
}

func (p *Program) compile(e *Expr) *Node {
	if e == nil {
		return nil
	}
	n := p.compiled[e]
	if n != nil {
		return n
	}
	switch e.op {
	case Const:
		n = p.number(e.value)
	case Param:
		value, ok := p.bound[e.name]
		if !ok {
			value = poly.Var(e.name).Frac()
		}
		n = p.number(value)
	case Ref, At:
		n = p.intern(Node{Op: e.op, Seq: p.sequence(e.name), N: e.n})
	case Coeff:
		n = p.intern(Node{Op: Coeff, A: p.compile(e.a), N: e.n})
	default:
		n = p.Apply(e.op, p.compile(e.a), p.compile(e.b))
	}
	p.compiled[e] = n
	return n
}

func (p *Program) sequence(name string) *Sequence {
	if p.sequences[name] == nil {
		d := p.def(name)
		s := &Sequence{Name: name, First: d.First, Series: d.series}
		p.sequences[name] = s
		p.pending = append(p.pending, func() {
			s.Rule, s.Starts, s.Hints = p.compile(d.Rule), mapAll(d.Starts, p.compile), mapAll(d.Hints, p.compile)
		})
	}
	return p.sequences[name]
}

func mapAll[S, T any](list []S, f func(S) T) []T {
	mapped := make([]T, len(list))
	for i, x := range list {
		mapped[i] = f(x)
	}
	return mapped
}

func (p *Program) intern(n Node) *Node {
	key := nodeKey{n.Op, n.A, n.B, n.Value.Key(), n.Seq, n.N}
	if known := p.nodes[key]; known != nil {
		return known
	}
	n.id = len(p.nodes)
	n.Series = n.Op == X || n.Seq != nil && n.Seq.Series
	n.Fixed = n.Op != Index && n.Op != Ref
	for _, operand := range []*Node{n.A, n.B} {
		if operand != nil {
			n.Series = n.Op != Coeff && (n.Series || operand.Series)
			n.Fixed = n.Fixed && operand.Fixed
		}
	}
	p.nodes[key] = &n
	return &n
}

func (p *Program) number(v poly.Frac) *Node { return p.intern(Node{Op: Const, Value: v}) }

// Int returns the constant n.
func (p *Program) Int(n int) *Node { return p.number(poly.Int(int64(n))) }

// Inv returns the node of 1/n.
func (p *Program) Inv(n *Node) *Node { return p.Apply(Div, p.Int(1), n) }

// Ref returns the node of s[g+shift].
func (p *Program) Ref(s *Sequence, shift int) *Node {
	if shift != 0 {
		return p.intern(Node{Op: Ref, Seq: s, N: shift})
	}
	if s.current == nil {
		s.current = p.intern(Node{Op: Ref, Seq: s})
	}
	return s.current
}

func (n *Node) is(v int64) bool { return n != nil && n.Op == Const && n.Value.Equal(poly.Int(v)) }

// Apply returns op on its operands. It folds constants, but never drops an
// operand that might be undefined.
func (p *Program) Apply(op Op, a, b *Node) *Node {
	if (op == Add || op == Mul) && (b.Op == Const || a.Op != Const && b.id < a.id) {
		a, b = b, a
	}
	switch {
	case op == Add && a.is(0), op == Mul && a.is(1):
		return b
	case op == Sub && b.is(0), op == Div && b.is(1), op == Pow && b.is(1):
		return a
	case op == Neg && a.Op == Const:
		return p.number(a.Value.Neg())
	case b != nil && a.Op == Const && b.Op == Const && a.Value.Bits()+b.Value.Bits() < 1<<12:
		switch op {
		case Add:
			return p.number(a.Value.Add(b.Value))
		case Sub:
			return p.number(a.Value.Sub(b.Value))
		case Mul:
			return p.number(a.Value.Mul(b.Value))
		case Div:
			if q, err := a.Value.Quo(b.Value); err == nil && b.Value.IsRat() {
				return p.number(q)
			}
		}
	}
	return p.intern(Node{Op: op, A: a, B: b})
}

// Walk calls visit once on each node below the roots, operands first. It does
// not enter the rules of sequences.
func Walk(visit func(*Node), roots ...*Node) {
	last := 0 // a node is made after its operands
	for _, n := range roots {
		if n != nil {
			last = max(last, n.id)
		}
	}
	seen := make([]uint64, last/64+1)
	var from func(n *Node)
	from = func(n *Node) {
		if n != nil && seen[n.id/64]>>(n.id%64)&1 == 0 {
			seen[n.id/64] |= 1 << (n.id % 64)
			from(n.A)
			from(n.B)
			visit(n)
		}
	}
	for _, n := range roots {
		from(n)
	}
}

// GenerationError is a failure at one generation, such as a division by zero.
type GenerationError struct {
	Name  string // of the sequence, if any
	Index string
	G     int
	Err   error
}

func (e *GenerationError) Error() string {
	if e.Name == "" {
		return fmt.Sprintf("%v at %s = %d", e.Err, e.Index, e.G)
	}
	return fmt.Sprintf("%v in %s at %s = %d", e.Err, e.Name, e.Index, e.G)
}

func (e *GenerationError) Unwrap() error { return e.Err }
