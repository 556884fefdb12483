package gp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/program"
)

// printer writes the expressions of one model in GP.
type printer struct {
	*cert.Model
	graphs    []*rule.Graph // those that have been given a name
	recursion map[string]bool
	names     map[*program.Expr]string // of the shared parts and the bound variables in the present function
}

func newPrinter(model *cert.Model) *printer {
	return &printer{Model: model, recursion: map[string]bool{}}
}

// How tightly a piece of text binds.
const (
	sum = iota
	product
	power
	atom
)

// function returns e as a GP function of g. A long part that is used twice gets a name.
func (p *printer) function(e *program.Expr) string {
	const shortest = 16 // operations
	uses, sizes := map[*program.Expr]int{}, map[*program.Expr]int{}
	program.Visit(func(e *program.Expr) {
		_, a, b := e.Operands()
		uses[a]++
		uses[b]++
	}, e)
	p.names = map[*program.Expr]string{}
	defer clear(p.names)
	var shared []string
	var measure func(e *program.Expr) int
	measure = func(e *program.Expr) int {
		if e != nil && sizes[e] == 0 {
			_, a, b := e.Operands()
			sizes[e] = 1 + measure(a) + measure(b)
			if uses[e] > 1 && sizes[e] > shortest || sizes[e] > 64*shortest {
				name := fmt.Sprint("s", len(shared)+1)
				shared = append(shared, name+" = "+p.text(e))
				p.names[e], sizes[e] = name, 1
			}
		}
		return sizes[e]
	}
	measure(e)
	if shared == nil {
		return "g -> " + p.text(e)
	}
	return "(g -> my(" + strings.Join(shared, ",\n    ") + ");\n    " + p.text(e) + ")"
}

// shortEnough refuses expressions that gp would not read in reasonable time.
func (p *printer) shortEnough(es []*program.Expr) error {
	const mostOperations = 1 << 19
	count := 0
	program.Visit(func(*program.Expr) { count++ }, es...)
	if count > mostOperations {
		return errors.New("its expressions are too long to write out")
	}
	return nil
}

func (p *printer) text(e *program.Expr) string { return p.operand(e, sum) }

func (p *printer) operand(e *program.Expr, least int) string {
	text, binds := p.write(e)
	if binds < least {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) call(function string, arguments ...*program.Expr) (string, int) {
	var texts []string
	for _, e := range arguments {
		if e != nil {
			texts = append(texts, p.text(e))
		}
	}
	return function + "(" + strings.Join(texts, ", ") + ")", atom
}

func (p *printer) write(e *program.Expr) (string, int) {
	if name, named := p.names[e]; named {
		return name, atom
	}
	op, a, b := e.Operands()
	value, name, n := e.Contents()
	switch op {
	case program.Const:
		if !value.IsRat() {
			return p.write(cert.Polynomial(value, program.Parameter))
		}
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
	case program.Pi:
		return "pi()", atom
	case program.Var:
		return stem(name) + "_k_", atom
	case program.Ref, program.At:
		return p.term(name, generation(op == program.At, n)), atom
	case program.Term:
		return p.term(name, p.text(a)), atom
	case program.Add, program.Sub:
		return p.operand(a, sum) + " " + op.String() + " " + p.operand(b, product), sum
	case program.Neg:
		return "-" + p.operand(a, product), sum
	case program.Mul:
		return p.operand(a, product) + "*" + p.operand(b, power), product
	case program.Div:
		if k, natural := cert.Natural(b); natural && k > 0 {
			return p.operand(a, product) + "/" + p.operand(b, atom), product
		}
		return p.operand(a, product) + "/nz(" + p.text(b) + ")", product
	case program.Pow:
		if _, natural := cert.Natural(b); natural {
			return p.operand(a, atom) + "^" + p.operand(b, atom), power
		}
		return p.call("pw", a, b)
	case program.Sqrt:
		return "pw(" + p.text(a) + ", 1/2)", atom
	case program.Ln, program.Exp, program.Cos, program.Sin, program.Factorial, program.Binomial, program.Floor,
		program.Ceil, program.Mod, program.Min, program.Max, program.Abs, program.Equal, program.Given:
		return p.call(op.String()+"of", a, b)
	case program.CosPi, program.SinPi:
		return p.call(op.String()+"of", program.ConstantPi().Mul(a))
	case program.Sum, program.Prod:
		variable, body := e.Body()
		return fmt.Sprintf("%vof(%s, %s, %s -> %s)", op, p.text(a), p.text(b), p.text(variable), p.text(body)), atom
	case program.Coeff:
		return fmt.Sprintf("coeff(%s, %d)", p.text(a), n), atom
	case program.CoeffAt:
		return p.call("coeffat", a, b)
	case program.Deriv:
		return p.call("derivative", a)
	case program.Dilate:
		return p.call("dilated", a, b)
	case program.Computed:
		// A claim that has one is refused before anything is printed.
	}
	panic(fmt.Sprint("gp: no text for the operation ", op))
}

func (p *printer) term(name, at string) string {
	if q, ok := p.measured(name); ok {
		return p.quantity(q, at)
	}
	return identifier(name) + "(" + at + ")"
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

// bodies returns some expressions, and those that the script has for the named sequences
// and all that they read.
func (p *printer) bodies(names []string, es ...*program.Expr) []*program.Expr {
	for _, s := range p.Closure(names) {
		if !p.isEntry(s.Name) {
			es = append(es, s.Bodies()...)
		}
	}
	return es
}

// recursive reports whether the script needs a statement to know a term of the sequence.
func (p *printer) recursive(name string) bool {
	if member, ok := p.entry(name); ok {
		return member.Graph.CopiesItself()
	}
	if _, known := p.recursion[name]; !known {
		s := p.Sequence(name)
		p.recursion[name] = s.Generating != nil || slices.Contains(p.Closure(cert.Reads(s.Rule)), s)
	}
	return p.recursion[name]
}

// restate writes the definitions behind the named sequences, and reports whether
// a graph is among them.
func (p *printer) restate(b *strings.Builder, needs []string) (hasGraphs bool) {
	var quoted, values []string
	for _, name := range cert.Parameters(p.System) {
		quoted, values = append(quoted, quote(name)), append(values, identifier(name))
	}
	fmt.Fprintf(b, "\n\\\\ ---- The model %s ----\nmodel(%s, %s, [%s], () -> [%s]);\n", inert(p.Name()),
		quote(p.System.Index()), quote(p.System.Variable()), strings.Join(quoted, ", "), strings.Join(values, ", "))
	sequences := p.Closure(needs)
	hasGraphs = p.writeGraphs(b, sequences)
	for _, s := range sequences {
		if _, measured := p.measured(s.Name); !measured && !p.isEntry(s.Name) {
			p.writeSequence(b, s)
		}
	}
	return hasGraphs
}

func (p *printer) writeSequence(b *strings.Builder, s *cert.Sequence) {
	if s.Stands != "" {
		fmt.Fprintf(b, "\\\\ %s is %s\n", s.Name, inert(s.Stands))
	}
	if s.Generating != nil {
		fmt.Fprintf(b, "%s = generating(%s, %s);\n", identifier(s.Name), quote(s.Name), p.function(s.Generating))
		return
	}
	kind := "definition"
	if p.recursive(s.Name) {
		kind = "recurrence"
	}
	var starts []string
	for _, start := range s.Starts {
		starts = append(starts, p.function(start))
	}
	fmt.Fprintf(b, "%s = %s(%s, %s, [%s],\n  %s);\n",
		identifier(s.Name), kind, quote(s.Name), firstText(s.First), strings.Join(starts, ", "), p.function(s.Rule))
}

func firstText(first int) string {
	if first == program.Always {
		return "-oo"
	}
	return fmt.Sprint(first)
}
