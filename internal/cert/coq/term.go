package coq

// An expression is printed as a real number, an integer or a series. A proof has to name
// exactly the terms that Coq gets by putting a generation into a definition, so the same
// printer serves both.

import (
	"fmt"
	"strings"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
)

// How tightly a piece of text binds.
const (
	sum = iota
	product
	power
	application
	atomic
)

// phrase is the text of a term.
type phrase struct {
	text  string
	binds int
}

func (p phrase) String() string { return p.text }

// within returns the text for a place that binds as tightly as least.
func (p phrase) within(least int) string {
	if p.binds < least {
		return "(" + p.text + ")"
	}
	return p.text
}

func word(text string) phrase { return phrase{text, atomic} }

func apply(function string, arguments ...phrase) phrase {
	if len(arguments) == 0 {
		return word(function)
	}
	for _, a := range arguments {
		function += " " + a.within(atomic)
	}
	return phrase{function, application}
}

func infix(a phrase, sign string, b phrase) phrase {
	switch sign {
	case "+", "-":
		return phrase{a.within(sum) + " " + sign + " " + b.within(product), sum}
	case "*", "/":
		return phrase{a.within(product) + " " + sign + " " + b.within(power), product}
	}
	return phrase{a.within(application) + " " + sign + " " + b.within(atomic), power}
}

// scoped makes Coq read the signs and numerals in p as those of one type.
func scoped(p phrase, scope string) phrase { return word(p.within(atomic) + "%" + scope) }

func numeral(text string) phrase {
	if strings.HasPrefix(text, "-") {
		return phrase{text, sum}
	}
	return word(text)
}

func integer(n int) phrase { return numeral(fmt.Sprint(n)) }

// generation is a natural number: a base plus an offset. An empty base is 0.
type generation struct {
	base   phrase
	offset int
	period int // if the base is a multiple of the generation
	// inStatement has it written g + 1, where a proof has S g.
	inStatement bool
}

func (g generation) isNumber() bool { return g.base.text == "" }

func (g generation) plus(n int) generation {
	g.offset += n
	if g.offset < 0 && !g.inStatement {
		failForNow("a term is read before generation 0")
	}
	return g
}

func (g generation) phrase() phrase {
	switch {
	case g.isNumber():
		return scoped(integer(g.offset), "nat")
	case g.inStatement && g.offset > 0:
		return infix(g.base, "+", integer(g.offset))
	case g.inStatement && g.offset < 0:
		return infix(g.base, "-", integer(-g.offset))
	}
	p := g.base
	for range g.offset {
		p = apply("S", p)
	}
	return p
}

// printer writes lowered expressions at one generation.
type printer struct {
	*source
	at     generation
	values map[string]*program.Expr // of the parameters that a case has bound
	// In the rule of a Fixpoint, calls within the block are at the variables of a pattern.
	block   *block
	pattern []string
}

// isInteger reports whether e can be read in Z.
func (s *source) isInteger(e *program.Expr) bool {
	op, a, b := e.Operands()
	value, name, _ := e.Contents()
	//exhaustive:ignore no other operation has a text in Z
	switch op {
	case program.Const:
		return value.Den().Frac().IsOne()
	case program.Param:
		return !s.System.Domain().IsReal(name)
	case program.Add, program.Sub, program.Mul:
		return s.isInteger(a) && s.isInteger(b)
	case program.Pow:
		n, natural := cert.Natural(b)
		return natural && 1 <= n && n <= 8 && s.isInteger(a)
	}
	return op == program.Index || op == program.Neg && s.isInteger(a)
}

func (p printer) integer(e *program.Expr) phrase {
	if !p.isInteger(e) {
		fail("there is no Coq proof where %s has to be an integer", p.System.Text(e))
	}
	if op, a, b := e.Operands(); op == program.Pow {
		n, _ := cert.Natural(b)
		text := p.integer(a)
		for range n - 1 {
			text = infix(text, "*", p.integer(a))
		}
		return text
	}
	return p.ring(e, p.integer)
}

// ring writes the operations that integers, real numbers and series share.
func (p printer) ring(e *program.Expr, operand func(*program.Expr) phrase) phrase {
	op, a, b := e.Operands()
	value, name, _ := e.Contents()
	switch {
	case op == program.Const && value.Den().Frac().IsOne():
		return numeral(value.String())
	case op == program.Const:
		return infix(numeral(value.Num().String()), "/", numeral(value.Den().String()))
	case op == program.Param:
		return p.parameter(name)
	case op == program.Index:
		return p.at.phrase()
	case op == program.Neg:
		return phrase{"- " + operand(a).within(application), sum}
	case op == program.Pow:
		return infix(operand(a), "^", p.integer(b))
	}
	return infix(operand(a), op.String(), operand(b))
}

func isRing(e *program.Expr) bool {
	op, _, b := e.Operands()
	if op == program.Pow {
		n, natural := cert.Natural(b)
		return natural && n <= 1000
	}
	return op == program.Add || op == program.Sub || op == program.Mul || op == program.Neg
}

func (p printer) parameter(name string) phrase {
	switch value := p.values[name]; {
	case value == nil:
		return word(p.parameters[name])
	case p.System.Domain().IsReal(name):
		return scoped(p.real(value), "R")
	default:
		return scoped(p.integer(value), "Z")
	}
}

// functions has the Coq names of the operations on real numbers that are plain calls.
var functions = map[program.Op]string{
	program.Sqrt: "sqrt", program.Abs: "Rabs", program.Min: "Rmin", program.Max: "Rmax",
	program.Floor: "floor", program.Ceil: "ceil", program.Mod: "modulo",
}

func (p printer) real(e *program.Expr) phrase {
	op, a, b := e.Operands()
	_, _, k := e.Contents()
	switch op {
	case program.Const, program.Param, program.Index, program.Add, program.Sub, program.Mul, program.Div, program.Neg:
		return p.ring(e, p.real)
	case program.Pow:
		if isRing(e) {
			return p.ring(e, p.real)
		}
		return infix(p.real(a), "^^", p.integer(b))
	case program.Ref, program.At, program.Term:
		return p.term(e, false)
	case program.Sqrt, program.Abs, program.Floor, program.Ceil:
		return apply(functions[op], p.real(a))
	case program.Min, program.Max, program.Mod:
		return apply(functions[op], p.real(a), p.real(b))
	case program.Factorial:
		return apply("factorial", p.integer(a))
	case program.Binomial:
		return apply("binomial", p.real(a), p.integer(b))
	case program.Coeff:
		return apply("coeff", p.series(a), integer(k))
	case program.X, program.Pi, program.Var, program.Ln, program.Exp, program.Cos, program.Sin,
		program.CosPi, program.SinPi,
		program.Equal, program.Sum, program.Prod, program.CoeffAt, program.Deriv, program.Dilate, program.Given,
		program.Computed:
	}
	fail("there is no Coq proof with %v", op)
	return phrase{}
}

func (p printer) series(e *program.Expr) phrase {
	op, a, b := e.Operands()
	switch {
	case isRing(e):
		return p.ring(e, p.series)
	case !p.isSeries(e) && p.real(e).binds >= application:
		return p.real(e)
	case !p.isSeries(e):
		return scoped(p.real(e), "R")
	case op == program.X:
		return word(p.variable())
	case op == program.Div && powerOfX(b) > 0:
		return apply("lowered", p.series(a), integer(powerOfX(b)))
	case op == program.Div:
		return infix(p.series(a), "/", p.series(b))
	case op == program.Pow:
		return infix(p.series(a), "^^", p.integer(b))
	case op == program.Sqrt:
		return apply("series_sqrt", p.series(a))
	case op == program.Deriv:
		return apply("derivative", p.series(a))
	case op.Requires() != program.TermExists:
		fail("there is no Coq proof with %v of a series", op)
	}
	return p.term(e, false)
}

func (s *source) variable() string {
	if s.x == "" {
		s.x = s.names.fresh(s.System.Variable())
	}
	return s.x
}

// powerOfX returns n if e is written x^n, and otherwise 0.
func powerOfX(e *program.Expr) int {
	op, a, b := e.Operands()
	switch {
	case op == program.X:
		return 1
	case op == program.Pow && isRing(e):
		n, _ := cert.Natural(b)
		return n * powerOfX(a)
	}
	return 0
}

// place returns the sequence and the generation of a term.
func (p printer) place(e *program.Expr) (*sequence, generation) {
	op, index, _ := e.Operands()
	_, name, n := e.Contents()
	seq := p.sequence(name)
	//exhaustive:ignore the only other term is a Ref
	switch op {
	case program.At:
		return seq, generation{}.plus(n)
	case program.Term:
		return seq, generation{base: apply("Z.to_nat", p.integer(index)), inStatement: p.at.inStatement}
	default:
		return seq, p.at.plus(n)
	}
}

// term writes a term of a sequence, or the statement that it is defined.
func (p printer) term(e *program.Expr, defined bool) phrase {
	seq, g := p.place(e)
	function := seq.id
	if defined {
		function = seq.defined
	}
	if seq.block == p.block {
		g = generation{base: word(p.pattern[g.offset])}
	}
	return p.call(function, seq, g)
}

// call applies something that takes the arguments of seq.
func (p printer) call(function string, seq *sequence, g generation) phrase {
	var arguments []phrase
	for _, name := range seq.block.parameters {
		arguments = append(arguments, p.parameter(name))
	}
	if g.isNumber() {
		return apply(function, append(arguments, integer(g.offset))...)
	}
	return apply(function, append(arguments, g.phrase())...)
}
