package gp

import (
	"fmt"
	"strings"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
)

// printer writes the expressions of one model in GP.
type printer struct {
	model      *models.Model
	system     *program.System
	nodes      *program.Program // tells equal expressions
	compiled   map[*program.Expr]*program.Node
	entries    map[string]entry // by sequence
	traps      map[string]trap  // by sequence
	quantities map[*program.Node]string
	written    int // operations so far
}

// mostOperations bounds the text: an expression with shared parts may be vast as a tree.
const mostOperations = 1 << 19

func newPrinter(model *models.Model) *printer {
	system := (*program.System)(model.System())
	p := &printer{
		model: model, system: system, nodes: program.New(system, program.Limits{}),
		compiled: map[*program.Expr]*program.Node{}, quantities: map[*program.Node]string{},
	}
	p.findGraphs()
	return p
}

// How tightly a piece of text binds.
const (
	sum = iota
	product
	power
	atom
)

// function returns e as a GP function of g.
func (p *printer) function(e *program.Expr) string { return "g -> " + p.text(e) }

func (p *printer) text(e *program.Expr) string {
	return p.operand(e, sum)
}

func (p *printer) operand(e *program.Expr, least int) string {
	text, binds := p.write(e)
	if binds < least {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) node(e *program.Expr) *program.Node {
	if p.compiled[e] == nil {
		p.compiled[e], _ = p.nodes.Compile(e) // e is part of a checked system or claim
	}
	return p.compiled[e]
}

func (p *printer) write(e *program.Expr) (string, int) {
	if p.written++; p.written > mostOperations {
		return "", atom
	}
	if call, ok := p.quantities[p.node(e)]; ok {
		return call, atom
	}
	op, a, b := e.Operands()
	value, name, n := e.Contents()
	switch op {
	case program.Const:
		if text := value.String(); strings.ContainsAny(text, "-/") {
			return text, sum
		}
		return value.String(), atom
	case program.Param:
		return identifier(name), atom
	case program.Index:
		return "g", atom
	case program.X:
		return "x", atom
	case program.Ref, program.At:
		if _, ok := p.entries[name]; ok {
			return fmt.Sprintf("term(%s, %s)", p.key(name), generation(op == program.At, n)), atom
		}
		return fmt.Sprintf("%s(%s)", identifier(name), generation(op == program.At, n)), atom
	case program.Add:
		return p.operand(a, sum) + " + " + p.operand(b, product), sum
	case program.Sub:
		return p.operand(a, sum) + " - " + p.operand(b, product), sum
	case program.Neg:
		return "-" + p.operand(a, product), sum
	case program.Mul:
		return p.operand(a, product) + "*" + p.operand(b, power), product
	case program.Div:
		if isNatural(b) {
			return p.operand(a, product) + "/" + p.operand(b, atom), product
		}
		return p.operand(a, product) + "/nz(" + p.operand(b, sum) + ")", product
	case program.Pow:
		if isNatural(b) {
			return p.operand(a, atom) + "^" + p.operand(b, atom), power
		}
		return "pw(" + p.operand(a, sum) + ", " + p.operand(b, sum) + ")", atom
	case program.Sqrt:
		return "pw(" + p.operand(a, sum) + ", 1/2)", atom
	case program.Ln:
		return "ln(" + p.operand(a, sum) + ")", atom
	case program.Coeff:
		return fmt.Sprintf("coeff(%s, %d)", p.operand(a, sum), n), atom
	}
	return "derivative(" + p.operand(a, sum) + ")", atom
}

func isNatural(e *program.Expr) bool {
	op, _, _ := e.Operands()
	value, _, _ := e.Contents()
	return op == program.Const && value.Den().Frac().IsOne() && value.Sign() >= 0
}

func generation(fixed bool, n int) string {
	switch {
	case fixed:
		return fmt.Sprint(n)
	case n == 0:
		return "g"
	}
	return fmt.Sprintf("g%+d", n)
}

// key returns the string under which the script files a sequence.
func (p *printer) key(name string) string {
	if e, ok := p.entries[name]; ok {
		return quote(stem(e.graph.Name) + "." + e.label)
	}
	return quote(stem(name))
}

// closure returns the named sequences and all that they read, in order of appearance.
func (p *printer) closure(names []string) []string {
	var all []string
	seen := map[string]bool{}
	for ; len(names) > 0; names = names[1:] {
		d, ok := p.system.Definition(names[0])
		if ok && !seen[d.Name] {
			seen[d.Name], all = true, append(all, d.Name)
			names = append(names[:len(names):len(names)], reads(append([]*program.Expr{d.Rule}, d.Starts...)...)...)
		}
	}
	return all
}

func reads(es ...*program.Expr) (names []string) {
	program.Visit(func(e *program.Expr) {
		if op, _, _ := e.Operands(); op == program.Ref || op == program.At {
			_, name, _ := e.Contents()
			names = append(names, name)
		}
	}, es...)
	return names
}

// recursive reports whether the script needs a statement to know a term of the sequence.
func (p *printer) recursive(name string) bool {
	if e, ok := p.entries[name]; ok {
		return e.graph.CopiesItself()
	}
	blocks := program.Blocks(p.node(program.Leaf(program.Ref, name, 0)))
	return blocks[len(blocks)-1].Recursive
}

// restate writes the definitions behind the named sequences, and reports whether
// a graph is among them.
func (p *printer) restate(b *strings.Builder, needs []string) (hasGraphs bool) {
	fmt.Fprintf(b, "\n\\\\ ---- The model %s ----\nmodel();\n", inert(p.model.Name()))
	names := p.closure(needs)
	used := p.graphsBehind(names)
	for _, gr := range used {
		p.writeGraph(b, gr)
	}
	for _, name := range names {
		if _, ok := p.entries[name]; ok {
			continue
		}
		d, _ := p.system.Definition(name)
		kind := "definition"
		if p.recursive(name) {
			kind = "recurrence"
		}
		starts, rule := p.bodies(d)
		fmt.Fprintf(b, "%s = %s(%s, %s, [%s],\n  %s);\n", identifier(name), kind, p.key(name), firstText(d.First), strings.Join(starts, ", "), rule)
	}
	return len(used) > 0
}

func (p *printer) bodies(d program.Definition) (starts []string, rule string) {
	if t, ok := p.traps[d.Name]; ok {
		for i := range d.Starts {
			starts = append(starts, t.function(t.graph.Body(d.First+i)))
		}
		return starts, t.function(t.graph.Rule)
	}
	for _, start := range d.Starts {
		starts = append(starts, p.function(start))
	}
	return starts, p.function(d.Rule)
}

func firstText(first int) string {
	if first == program.Always {
		return "-oo"
	}
	return fmt.Sprint(first)
}
