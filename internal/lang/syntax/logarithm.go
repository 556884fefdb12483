package syntax

// Authors write log for any base, so it is read only where the base does not matter.

import (
	"math/big"
	"slices"
)

// powerOf reads the 2 of \ln^2 a, if there is one, and then the function's value.
func (p *parser) powerOf(function token, value func() Expr) Expr {
	if !p.accept("^") {
		return value()
	}
	exponent := p.argument("^")
	if n, ok := exponent.(*Number); !ok || !n.Value.IsInt() {
		p.fail(function.Pos, "ambiguous: write the power outside, as in (%s a)^{-1}", function.text)
	}
	return &Power{function.Pos, value(), exponent}
}

// logarithm reads \ln a, \log a, or \log_b a, which is ln(a)/ln(b).
func (p *parser) logarithm() Expr {
	t := p.take()
	var base Expr
	if t.text == `\log` && p.accept("_") {
		base = p.argument("_")
	}
	return p.powerOf(t, func() Expr {
		ln := &Call{t.Pos, "ln", []Expr{p.operand(t)}}
		if base != nil {
			return quotient(t.Pos, ln, &Call{t.Pos, "ln", []Expr{base}})
		}
		if t.text == `\log` {
			p.baseless = append(p.baseless, ln)
		}
		return ln
	})
}

// checkBases refuses a log without a base, unless the base does not matter: it
// cancels, as in log 6/log 3, or it is a constant factor and upToFactor is set.
func (p *parser) checkBases(e Expr, upToFactor bool) {
	if len(p.baseless) == 0 || p.err != nil {
		return
	}
	if degree, ok := p.degree(e); !ok || degree != 0 && !upToFactor {
		p.fail(p.baseless[0].Pos, `log needs a base, as in \log_{2} or log(a)/log(2); the natural logarithm is ln`)
	}
}

// degree returns d if multiplying every log without a base by c multiplies e by c^d.
func (p *parser) degree(e Expr) (int, bool) {
	var degrees []int
	for _, part := range parts(e) {
		d, ok := p.degree(part)
		if !ok {
			return 0, false
		}
		degrees = append(degrees, d)
	}
	unaffected := !slices.ContainsFunc(degrees, func(d int) bool { return d != 0 })
	switch e := e.(type) {
	case *Call:
		if slices.Contains(p.baseless, e) {
			return 1, unaffected
		}
	case *Neg, *Sum:
		return degrees[0], slices.Min(degrees) == slices.Max(degrees)
	case *Product:
		total := 0
		for i, f := range e.Factors {
			if f.Inverse {
				degrees[i] = -degrees[i]
			}
			total += degrees[i]
		}
		return total, true
	case *Power:
		if n, ok := e.Exponent.(*Number); ok && n.Value.IsInt() && n.Value.Cmp(big.NewRat(maxFactors, 1)) <= 0 {
			d := degrees[0] * int(n.Value.Num().Int64())
			return d, max(d, -d) <= maxFactors
		}
	}
	return 0, unaffected
}
