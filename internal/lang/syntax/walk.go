package syntax

import "slices"

// parts returns the expressions directly within e.
func parts(e Expr) (list []Expr) {
	Map(e, func(part Expr) Expr {
		list = append(list, part)
		return part
	})
	return list
}

// Map returns a copy of e in which f has replaced each expression directly within it.
func Map(e Expr, f func(Expr) Expr) Expr {
	operands := func(list []Operand) []Operand {
		list = slices.Clone(list)
		for i := range list {
			list[i].X = f(list[i].X)
		}
		return list
	}
	switch e := e.(type) {
	case *Name:
		if e.Index != nil {
			return &Name{e.Pos, e.Text, f(e.Index), e.Usage}
		}
	case *Call:
		c := *e
		c.Args = slices.Clone(e.Args)
		for i, arg := range c.Args {
			c.Args[i] = f(arg)
		}
		return &c
	case *Neg:
		return &Neg{e.Pos, f(e.X)}
	case *Sum:
		return &Sum{e.Pos, operands(e.Terms)}
	case *Product:
		return &Product{e.Pos, operands(e.Factors)}
	case *Power:
		return &Power{e.Pos, f(e.Base), f(e.Exponent)}
	case *Iterated:
		return &Iterated{e.Pos, e.Func, e.Variable, f(e.From), f(e.To), f(e.Term)}
	}
	return e
}

// IsMeasure reports whether c is a quantity of a graph, whose arguments name a
// graph or its nodes.
func (c *Call) IsMeasure() bool { return functions[c.Func].example == "" }

// Any reports whether e, or an expression within it, passes the test. It does not
// look into the arguments of a graph's quantity.
func Any(e Expr, test func(Expr) bool) bool {
	if test(e) {
		return true
	}
	if c, ok := e.(*Call); ok && c.IsMeasure() {
		return false
	}
	return slices.ContainsFunc(parts(e), func(part Expr) bool { return Any(part, test) })
}

// Names returns the names in e, with their indexes.
func Names(e Expr) (list []*Name) {
	Any(e, func(e Expr) bool {
		if n, ok := e.(*Name); ok {
			list = append(list, n)
		}
		return false
	})
	return list
}

// Mentions reports whether a name occurs in e.
func Mentions(e Expr, name string) bool {
	return slices.ContainsFunc(Names(e), func(n *Name) bool { return n.Text == name })
}

// isSequence reports whether e is a term of a sequence or a quantity of a graph.
func (s Scope) isSequence(e Expr) bool {
	switch e := e.(type) {
	case *Name:
		return e.Text != s.Index && !slices.Contains(s.Scalars, e.Text) && (s.Defined == nil || s.Defined(e.Text))
	case *Call:
		return e.IsMeasure()
	}
	return false
}

// varies reports whether e depends on the generation.
func (s Scope) varies(e Expr) bool { return Any(e, s.isSequence) || Mentions(e, s.Index) }

// Substitute returns e with the generation replaced by an index.
func (s Scope) Substitute(e, index Expr) Expr {
	if n, ok := index.(*Name); ok && n.Text == s.Index {
		index = &Name{Pos: e.Start(), Text: n.Text}
	}
	switch e := e.(type) {
	case *Name:
		if e.Text == s.Index {
			return index
		}
		if e.Index == nil && s.isSequence(e) {
			return &Name{e.Pos, e.Text, index, e.Usage}
		}
	case *Call:
		if graph, ok := e.graph(); ok {
			moved := &Name{Pos: graph.Pos, Text: graph.Text}
			if graph.Index != nil {
				moved.Index = s.Substitute(graph.Index, index)
			} else if Text(index) != s.Index {
				moved.Index = index
			}
			return &Call{e.Pos, e.Func, slices.Concat([]Expr{moved}, e.Args[1:])}
		}
	case *Iterated:
		variable := &Name{Pos: e.Variable.Pos, Text: e.Variable.Text}
		for Mentions(index, variable.Text) { // or the sum would capture it
			variable.Text += "'"
		}
		within := s
		within.Scalars = append(slices.Clone(s.Scalars), variable.Text)
		term := within.Substitute(Rename(e.Term, e.Variable.Text, variable.Text), index)
		return &Iterated{e.Pos, e.Func, variable, s.Substitute(e.From, index), s.Substitute(e.To, index), term}
	}
	return Map(e, func(part Expr) Expr { return s.Substitute(part, index) })
}

// graph returns the graph that c measures, if it measures one.
func (c *Call) graph() (*Name, bool) {
	if !c.IsMeasure() {
		return nil, false
	}
	graph, ok := c.Args[0].(*Name)
	return graph, ok
}

// Rename returns e with one name in the place of another.
func Rename(e Expr, from, to string) Expr {
	if c, ok := e.(*Call); ok && c.IsMeasure() {
		return e
	}
	e = Map(e, func(part Expr) Expr { return Rename(part, from, to) })
	if n, ok := e.(*Name); ok && n.Text == from {
		return &Name{n.Pos, to, n.Index, n.Usage}
	}
	return e
}
