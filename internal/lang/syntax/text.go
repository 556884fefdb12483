package syntax

import "strings"

// level says how tightly an expression holds together. An operand needs
// brackets when it is looser than its place demands.
type level uint8

const (
	sumLevel level = iota
	negLevel
	productLevel
	powerLevel
	atomLevel
)

func levelOf(e Expr) level {
	switch e.(type) {
	case *Sum:
		return sumLevel
	case *Neg:
		return negLevel
	case *Product:
		return productLevel
	case *Power:
		return powerLevel
	}
	return atomLevel
}

// Text returns e with explicit * and ^, as this package, PARI/GP and SymPy read it.
func Text(e Expr) string {
	switch e := e.(type) {
	case *Number:
		return e.decimal()
	case *Name:
		if e.Index != nil {
			return e.Text + "[" + Text(e.Index) + "]"
		}
		return e.Text
	case *Call:
		return callText(e)
	case *Iterated:
		return e.Func + "(" + e.Variable.Text + " = " + Text(e.From) + ".." + Text(e.To) + ", " + Text(e.Term) + ")"
	case *Neg:
		return "-" + textAt(e.X, productLevel)
	case *Sum:
		return terms(e, textAt)
	case *Product:
		return factors(e)
	case *Power:
		return textAt(e.Base, atomLevel) + "^" + textAt(e.Exponent, atomLevel)
	}
	return ""
}

func callText(c *Call) string {
	switch {
	case len(c.Args) == 0:
		return c.Func
	case c.Func == "factorial" && isFactorial(c.Args[0]):
		return "(" + Text(c.Args[0]) + ")!"
	case c.Func == "factorial":
		return textAt(c.Args[0], atomLevel) + "!"
	}
	return c.Func + "(" + arguments(c, Text) + ")"
}

func isFactorial(e Expr) bool {
	c, ok := e.(*Call)
	return ok && c.Func == "factorial"
}

func textAt(e Expr, least level) string {
	if levelOf(e) < least {
		return "(" + Text(e) + ")"
	}
	return Text(e)
}

func (n *Number) decimal() string {
	places, _ := n.Value.FloatPrec()
	return n.Value.FloatString(places)
}

func arguments(c *Call, show func(Expr) string) string {
	args := make([]string, len(c.Args))
	for i, arg := range c.Args {
		args[i] = show(arg)
	}
	return strings.Join(args, ", ")
}

func terms(s *Sum, show func(Expr, level) string) string {
	var b strings.Builder
	b.WriteString(show(s.Terms[0].X, sumLevel))
	for _, t := range s.Terms[1:] {
		sign := " + "
		if t.Inverse {
			sign = " - "
		}
		b.WriteString(sign + show(t.X, productLevel))
	}
	return b.String()
}

func factors(p *Product) string {
	var b strings.Builder
	b.WriteString(textAt(p.Factors[0].X, productLevel))
	for _, f := range p.Factors[1:] {
		sign := "*"
		if f.Inverse {
			sign = "/"
		}
		b.WriteString(sign + textAt(f.X, powerLevel))
	}
	return b.String()
}
