package syntax

// Functions, in both notations. Only coeff, ln and sqrt are reserved: any other
// of these words is a function only where the model has no such name.

import (
	"maps"
	"slices"
	"strings"
)

var functions = map[string]struct {
	arity    int
	orMore   bool
	reserved bool
	example  string
}{
	"coeff":     {arity: 2, reserved: true, example: "coeff(S, 1)"},
	"ln":        {arity: 1, reserved: true, example: "ln(2)"},
	"sqrt":      {arity: 1, reserved: true, example: "sqrt(5)"},
	"log":       {arity: 1, example: "log(3)/log(2)"},
	"exp":       {arity: 1, example: "exp(2)"},
	"cos":       {arity: 1, example: "cos(pi/3)"},
	"sin":       {arity: 1, example: "sin(pi/3)"},
	"abs":       {arity: 1, example: "abs(-2)"},
	"floor":     {arity: 1, example: "floor(5/2)"},
	"ceil":      {arity: 1, example: "ceil(5/2)"},
	"factorial": {arity: 1, example: "factorial(5)"},
	"binomial":  {arity: 2, example: "binomial(5, 2)"},
	"mod":       {arity: 2, example: "mod(5, 3)"},
	"min":       {arity: 2, orMore: true, example: "min(2, 3)"},
	"max":       {arity: 2, orMore: true, example: "max(2, 3)"},
	"sum":       {example: "sum(k = 1..5, k^2)"},
	"prod":      {example: "prod(k = 1..5, k + 1)"},
	"pi":        {example: "pi"},
}

// Functions returns the names of the functions, sorted.
func Functions() []string { return slices.Sorted(maps.Keys(functions)) }

// Example returns a use of the named function, or "" if there is none.
func Example(function string) string { return functions[function].example }

func (p *parser) isConstant(name string) bool {
	return (name == "pi" || name == "π") && p.resolve(name) == "" && !p.isScalar(name)
}

// atFunction reports whether the next token is the name of a function or of pi.
func (p *parser) atFunction() bool {
	name := p.peek().text
	f, ok := functions[name]
	free := p.resolve(name) == "" && !p.isScalar(name)
	return f.reserved || p.isConstant(name) || ok && free && p.ahead(1).text == "("
}

func (p *parser) call() Expr {
	t := p.take()
	name := strings.TrimPrefix(t.text, `\`)
	switch name {
	case "pi", "π":
		return &Call{Pos: t.Pos, Func: "pi"}
	case "sum", "prod":
		return p.iterated(t)
	}
	c, f := &Call{Pos: t.Pos, Func: name}, functions[name]
	if p.peek().oneOf("(", `\{`) {
		closer := closerOf(p.take().text)
		for more := true; more; more = p.accept(",") {
			c.Args = append(c.Args, p.enclosed())
		}
		p.expect(closer)
	}
	if len(c.Args) < f.arity || len(c.Args) > f.arity && !f.orMore || len(c.Args) > maxFactors {
		p.fail(t.Pos, "%s is written as in %s", name, f.example)
		return &Name{Pos: t.Pos}
	}
	if name == "log" {
		c.Func, p.baseless = "ln", append(p.baseless, c)
	}
	return c
}

// factorial reads the ! after e, if there is one.
func (p *parser) factorial(e Expr) Expr {
	if !p.accept("!") {
		return e
	}
	if p.peek().text == "!" {
		p.fail(p.peek().Pos, "ambiguous: n!! is a double factorial or (n!)!; write the first with prod")
	}
	return &Call{e.Start(), "factorial", []Expr{e}}
}

// exponential returns base^exponent, which is exp(exponent) for Euler's number.
func (p *parser) exponential(start Pos, base, exponent Expr) Expr {
	n, isName := base.(*Name)
	if isName && n.Text == "e" && n.Index == nil && p.scope.Defined != nil && p.resolve("e") == "" {
		return &Call{start, "exp", []Expr{exponent}}
	}
	return &Power{start, base, exponent}
}

// absolute reads |a|. The sizes of a graph's sets are customary names.
func (p *parser) absolute() Expr {
	start := p.take().Pos
	size := p.scope.Customary["|"+p.peek().text+"|"]
	if p.inClaim && size != "" && p.resolve(size) != "" && p.resolve(p.peek().text) == "" &&
		at(p.tokens, scriptsEnd(p.tokens, p.next+1)).text == "|" {
		p.tokens[p.next].kind, p.tokens[p.next].text = wordToken, size
		defer p.expect("|")
		return p.texReference()
	}
	p.bars++
	e := p.sum()
	p.bars--
	p.expect("|")
	return &Call{start, "abs", []Expr{e}}
}

// remainder reads the rest of a \bmod b.
func (p *parser) remainder(a Expr) Expr {
	t := p.take()
	c := &Call{t.Pos, "mod", []Expr{a, p.signed(p.power)}}
	if p.atFactor() || p.peek().oneOf("+", "-", "*", "/") {
		p.fail(t.Pos, `ambiguous: how far does \bmod reach? Write (a \bmod b) in brackets`)
	}
	if p.depth == 0 {
		p.doubt = `\bmod may make the whole a congruence`
	}
	return c
}
