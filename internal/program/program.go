package program

import "github.com/exact/exact/poly"

// Program is the growing set of nodes compiled from one system. It is not safe
// for concurrent use.
type Program struct {
	*System
	Limits Limits

	nodes      map[nodeKey]*Node
	compiled   map[*Expr]*Node
	written    map[*Node]*Expr
	sequences  map[string]*Sequence
	pending    []func() // sequences whose rules are yet to be compiled
	truncators map[truncation]*Iterator[poly.Series]
	states     map[*Node]*history
	lowering
	binder
	expansion
}

// New returns an empty program.
func New(s *System, limits Limits) *Program {
	return &Program{
		System:     s,
		Limits:     limits.OrDefault(),
		nodes:      map[nodeKey]*Node{},
		compiled:   map[*Expr]*Node{},
		written:    map[*Node]*Expr{},
		sequences:  map[string]*Sequence{},
		truncators: map[truncation]*Iterator[poly.Series]{},
		states:     map[*Node]*history{},
		lowering:   newLowering(),
		expansion:  newExpansion(),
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

// Size returns the number of expressions that have been compiled.
func (p *Program) Size() int { return len(p.compiled) }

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
	if p.compiled[e] == nil {
		p.compiled[e] = p.translate(e)
	}
	return p.compiled[e]
}

func (p *Program) translate(e *Expr) *Node {
	switch {
	case e.op == Const:
		return p.number(e.value)
	case e.op == Param && p.substituted[e.name] != nil:
		return p.compile(p.substituted[e.name])
	case e.op == Param:
		value, isBound := p.bound[e.name]
		if !isBound {
			value = poly.Var(e.name).Frac()
		}
		return p.number(value)
	case e.op == Var:
		return p.newVariable(e)
	case e.isTerm():
		return p.compileTerm(e)
	case e.body != nil:
		return p.compileRunning(e)
	case e.op == CoeffAt:
		return p.compileCoeffAt(e)
	}
	return p.lower(p.rebuild(&Node{Op: e.op, N: e.n}, p.compile(e.a), p.compile(e.b)))
}

func (p *Program) compileTerm(e *Expr) *Node {
	s := p.sequence(e.name)
	if l, ok := e.a.strided(); ok {
		return p.sectionTerm(s, l)
	}
	return p.intern(Node{Op: e.op, Seq: s, N: e.n, A: p.compile(e.a)})
}

func (p *Program) sequence(name string) *Sequence {
	if p.sequences[name] == nil {
		d := p.def(name)
		s := &Sequence{Name: name, First: d.First, Series: d.series, regular: p.defs[name] == nil}
		p.sequences[name] = s
		p.pending = append(p.pending, func() {
			s.Rule = p.compile(d.whole().Rule)
			s.Starts, s.Hints = mapAll(d.Starts, p.compile), mapAll(d.Hints, p.compile)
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
