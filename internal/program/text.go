package program

import (
	"fmt"
	"strings"

	"github.com/exact/exact/poly"
)

// String returns e in the syntax of the language, with g and x as its variables.
func (e *Expr) String() string { return e.Text("g", "x") }

// Text is String with other names for the generation and the series variable.
// Sharing can make a small expression vast when written out: it is then cut short.
func (e *Expr) Text(index, variable string) string {
	const mostOperations = 100_000
	return (&writer{index, variable, mostOperations}).phrase(e).text
}

// Text returns e with the system's names for the generation and the series variable.
func (s *System) Text(e *Expr) string { return e.Text(s.index, s.variable) }

// binding says how tightly a phrase holds together.
type binding uint8

const (
	sumLike binding = iota
	productLike
	powerLike
	atomic
)

type phrase struct {
	text string
	binding
}

type writer struct {
	index, variable string
	operations      int // that may still be written
}

func (w *writer) phrase(e *Expr) phrase {
	w.operations--
	switch {
	case e == nil:
		return phrase{"?", atomic}
	case w.operations < 0:
		return phrase{"...", atomic}
	}
	return operators[e.op].write(w, e)
}

// operand writes e, in brackets if it binds less tightly than its place needs.
func (w *writer) operand(e *Expr, needed binding) string {
	p := w.phrase(e)
	if p.binding < needed {
		return "(" + p.text + ")"
	}
	return p.text
}

func writeConst(_ *writer, e *Expr) phrase {
	text := e.value.String()
	switch {
	case strings.ContainsAny(text, "+-"):
		return phrase{text, sumLike}
	case strings.ContainsAny(text, "*/"):
		return phrase{text, productLike}
	case strings.Contains(text, "^"):
		return phrase{text, powerLike}
	}
	return phrase{text, atomic}
}

func writeName(_ *writer, e *Expr) phrase  { return phrase{e.name, atomic} }
func writeSign(_ *writer, e *Expr) phrase  { return phrase{e.op.String(), atomic} }
func writeIndex(w *writer, _ *Expr) phrase { return phrase{w.index, atomic} }
func writeX(w *writer, _ *Expr) phrase     { return phrase{w.variable, atomic} }

func writeTerm(w *writer, e *Expr) phrase {
	at := w.index
	switch {
	case e.op == Term:
		at = strings.NewReplacer(" + ", "+", " - ", "-").Replace(w.phrase(e.a).text)
	case e.op == At:
		at = fmt.Sprint(e.n)
	case e.n != 0:
		at += fmt.Sprintf("%+d", e.n)
	}
	return phrase{e.name + "[" + at + "]", atomic}
}

func writeSum(w *writer, e *Expr) phrase {
	left := w.operand(e.a, sumLike)
	if e.op == Sub {
		return phrase{left + " - " + w.operand(e.b, productLike), sumLike}
	}
	right := w.operand(e.b, sumLike)
	if rest, negative := strings.CutPrefix(right, "-"); negative {
		return phrase{left + " - " + rest, sumLike}
	}
	return phrase{left + " + " + right, sumLike}
}

func writeProduct(w *writer, e *Expr) phrase {
	left := w.phrase(e.a)
	isNegativeNumber := e.a != nil && e.a.op == Const && e.a.value.IsRat() && e.a.value.Sign() < 0
	if left.binding < productLike && !isNegativeNumber {
		left.text = "(" + left.text + ")"
	}
	needed := productLike
	if e.op == Div {
		needed = powerLike
	}
	text := left.text + e.op.String() + w.operand(e.b, needed)
	if isNegativeNumber {
		return phrase{text, sumLike}
	}
	return phrase{text, productLike}
}

func writePower(w *writer, e *Expr) phrase {
	return phrase{w.operand(e.a, atomic) + "^" + w.operand(e.b, atomic), powerLike}
}

func writeNeg(w *writer, e *Expr) phrase { return phrase{"-" + w.operand(e.a, productLike), sumLike} }

func writeFactorial(w *writer, e *Expr) phrase {
	return phrase{w.operand(e.a, atomic) + "!", powerLike}
}

func writeCall(w *writer, e *Expr) phrase {
	return phrase{e.op.String() + "(" + strings.Join(w.arguments(e), ", ") + ")", atomic}
}

// arguments lists the operands of e, and writes max(max(a, b), c) as max(a, b, c).
func (w *writer) arguments(e *Expr) (texts []string) {
	for _, operand := range []*Expr{e.a, e.b}[:e.op.Arity()] {
		if (e.op == Min || e.op == Max) && operand != nil && operand.op == e.op && w.operations > 0 {
			w.operations--
			texts = append(texts, w.arguments(operand)...)
		} else {
			texts = append(texts, w.phrase(operand).text)
		}
	}
	return texts
}

func writeHalfTurns(w *writer, e *Expr) phrase {
	return writeCall(w, Apply(e.op, ConstantPi().Mul(e.a), nil))
}

func writeCoeff(w *writer, e *Expr) phrase {
	return writeCall(w, e.a.CoeffAt(Number(poly.Int(int64(e.n)))))
}

func writeRunning(w *writer, e *Expr) phrase {
	k, from, to := w.phrase(e.variable).text, w.phrase(e.a).text, w.phrase(e.b).text
	return phrase{fmt.Sprintf("%v(%s = %s..%s, %s)", e.op, k, from, to, w.phrase(e.body).text), atomic}
}

// Expr returns n as an expression, for printing. A sequence that was made to stand
// for an operation appears as that operation.
func (p *Program) Expr(n *Node) *Expr {
	if n == nil {
		return nil
	}
	if p.written[n] == nil {
		p.written[n] = p.expr(n)
	}
	return p.written[n]
}

func (p *Program) expr(n *Node) *Expr {
	switch {
	case n.Op == Var:
		return p.variables[n.N]
	case n.Op == Given:
		return p.Expr(n.A)
	case n.Seq != nil:
		term := Current(n.Seq.Name)
		if n.Seq.unnamed != nil {
			term = n.Seq.unnamed
		}
		if n.Seq.Stands != nil {
			term = p.Expr(n.Seq.Stands)
		}
		if n.Op == Term {
			return term.Compose(p.Expr(n.A))
		}
		if n.Op == At {
			return term.Fix(n.N)
		}
		return term.Shift(n.N)
	}
	e := &Expr{op: n.Op, a: p.Expr(n.A), b: p.Expr(n.B), value: n.Value, n: n.N}
	if n.Body != nil {
		e.variable, e.body = p.variables[n.N], p.Expr(n.Body)
	}
	if n.Op == Add && n.A.Op == Const { // nodes keep a constant first; people write it last
		e.a, e.b = e.b, e.a
	}
	return e
}

// Text returns n in the syntax of the language.
func (p *Program) Text(n *Node) string { return p.System.Text(p.Expr(n)) }
