package program

import (
	"slices"

	"github.com/exact/exact/poly"
)

// Node is an operation of a [Program]. Equal operations are one node.
type Node struct {
	Op    Op
	A, B  *Node
	Value poly.Frac // of a Const: a number, or a polynomial in the free parameters
	Seq   *Sequence // of a Ref, an At or a Term
	N     int       // also the number of the variable of a Var, Sum or Prod
	Body  *Node     // of a Sum or Prod

	// Presumes marks a step of the expansion of a series. Where it is undefined,
	// the expansion does not apply, and nothing follows about the series.
	Presumes bool

	Series bool // involves the series variable
	Fixed  bool // the same at every generation

	id    int
	loose []int // the variables in it that a Sum or Prod above it binds
}

// Sequence is a sequence of a [Program]: one that the system defines, one
// coefficient of such a series, or one that stands for an operation.
type Sequence struct {
	Name   string
	First  int
	Starts []*Node
	Rule   *Node
	Hints  []*Node
	Series bool
	// Description says in words what a derived sequence of numbers is, or is empty.
	Description string
	// Stands is the operation, such as g!, that was lowered to this sequence, or nil.
	// The two are equal from First on, and before that the operation gives the value.
	Stands *Node

	current *Node // s[g]
	unnamed *Expr // how a coefficient that has no name of its own is written
	stride  int   // of a section, in the sequence that it is cut from in the end; else 0
	regular bool  // known to be a power series at every generation from its first on
}

// RuleFrom returns the first generation that the rule gives.
func (s *Sequence) RuleFrom() int { return s.First + len(s.Starts) }

type nodeKey struct {
	op         Op
	presumes   bool
	a, b, body *Node
	value      poly.Key
	seq        *Sequence
	n          int
}

func (p *Program) intern(n Node) *Node {
	key := nodeKey{n.Op, n.Presumes, n.A, n.B, n.Body, n.Value.Key(), n.Seq, n.N}
	if known := p.nodes[key]; known != nil {
		return known
	}
	n.id, n.loose = len(p.nodes), nil
	n.Series = n.Op == X || n.Seq != nil && n.Seq.Series
	n.Fixed = n.Op != Index && n.Op != Ref && n.Op != Var
	if n.Op == Var {
		n.loose = []int{n.N}
	}
	for i, operand := range [...]*Node{n.A, n.B, n.Body} {
		if operand == nil {
			continue
		}
		n.Series = n.Series || operand.Series
		n.Fixed = n.Fixed && operand.Fixed
		for _, v := range operand.loose {
			isBoundHere := i == 2 && v == n.N
			if !isBoundHere && !slices.Contains(n.loose, v) {
				n.loose = append(n.loose, v)
			}
		}
	}
	if n.Op == Coeff || n.Op == CoeffAt {
		n.Series = false
	}
	p.nodes[key] = &n
	return &n
}

func (p *Program) number(v poly.Frac) *Node { return p.intern(Node{Op: Const, Value: v}) }

// Int returns the constant n.
func (p *Program) Int(n int) *Node { return p.number(poly.Int(int64(n))) }

// Inv returns the node of 1/n.
func (p *Program) Inv(n *Node) *Node { return p.Apply(Div, p.Int(1), n) }

// Generation returns the node of g.
func (p *Program) Generation() *Node { return p.intern(Node{Op: Index}) }

// along returns the node of slope·g + offset.
func (p *Program) along(l line) *Node {
	if l.slope == 0 {
		return p.Int(l.offset)
	}
	return p.Apply(Add, p.Apply(Mul, p.Int(l.slope), p.Generation()), p.Int(l.offset))
}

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

// integer returns n if it is a constant integer.
func (n *Node) integer() (int64, bool) {
	e, ok := n.Value.Int64()
	return e, ok && n.Op == Const
}

// Natural returns n if it is a constant integer, and not negative.
func (n *Node) Natural() (int64, bool) {
	e, ok := n.integer()
	return e, ok && e >= 0
}

// Apply returns op on its operands. It folds constants, but never drops an
// operand that might be undefined.
func (p *Program) Apply(op Op, a, b *Node) *Node { return p.rebuild(&Node{Op: op}, a, b) }

// presume is Apply for a step that the expansion of a series presumes to be defined.
func (p *Program) presume(op Op, a, b *Node) *Node {
	alwaysDefined := op == Div && b.Op == Const && b.Value.IsRat() && !b.is(0)
	if op == Pow {
		_, alwaysDefined = b.Natural()
	}
	return p.rebuild(&Node{Op: op, Presumes: !alwaysDefined}, a, b)
}

// rebuild returns the operation of n on other operands.
func (p *Program) rebuild(n, a, b *Node) *Node {
	op := n.Op
	if (op == Add || op == Mul) && (b.Op == Const || a.Op != Const && b.id < a.id) {
		a, b = b, a
	}
	switch {
	case op == Add && a.is(0), op == Mul && a.is(1):
		return b
	case op == Sub && b.is(0), op == Div && b.is(1), op == Pow && b.is(1), op == Given && b.is(0):
		return a
	case op == Neg && a.Op == Const:
		return p.number(a.Value.Neg())
	}
	if value, ok := folded(op, a, b); ok {
		return p.number(value)
	}
	rebuilt := *n
	rebuilt.A, rebuilt.B = a, b
	return p.intern(rebuilt)
}

// folded carries out the arithmetic of two short constants.
func folded(op Op, a, b *Node) (poly.Frac, bool) {
	switch {
	case b == nil || a.Op != Const || b.Op != Const || a.Value.Bits()+b.Value.Bits() >= 1<<12:
	case max(a.Value.HighestPower(), b.Value.HighestPower()) > maxDegree: // the algebra sees that it cannot wrap around
	case op == Add:
		return a.Value.Add(b.Value), true
	case op == Sub:
		return a.Value.Sub(b.Value), true
	case op == Mul:
		return a.Value.Mul(b.Value), true
	case op == Div && b.Value.IsRat():
		q, err := a.Value.Quo(b.Value)
		return q, err == nil
	}
	return poly.Frac{}, false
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
			from(n.Body)
			visit(n)
		}
	}
	for _, n := range roots {
		from(n)
	}
}
