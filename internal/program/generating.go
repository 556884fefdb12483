package program

// Generating functions. If G = N/D for polynomials in x, then D G = N says that
// the coefficients c of G obey
//
//	D_0 c[g] + D_1 c[g-1] + ... + D_d c[g-d] = N_g,
//
// a linear recurrence from the generation at which N and the first d terms end.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

func (p *Program) compileCoeffAt(e *Expr) *Node {
	series, k := p.compile(e.a), p.compile(e.b)
	if order, ok := k.Natural(); ok && order < int64(p.Limits.Order) {
		return p.intern(Node{Op: Coeff, A: series, N: int(order)})
	}
	l, isLine := p.line(k)
	if order, ok := k.Natural(); ok && order <= maxGeneration {
		l, isLine = line{offset: int(order)}, true
	}
	if constant := p.withoutNames(e.a); isLine && constant != nil {
		if s := p.coefficientsOf(p.compile(constant)); s != nil {
			return p.sectionTerm(s, l)
		}
	}
	return p.Apply(CoeffAt, series, k)
}

// withoutNames returns e with the definitions put in for the sequences, if that
// leaves nothing that varies with the generation. Otherwise it returns nil.
func (s *System) withoutNames(e *Expr) *Expr {
	constant := e.looseVariable() == nil
	done := map[*Expr]*Expr{}
	var replace func(leaf *Expr) *Expr
	replace = func(leaf *Expr) *Expr {
		if leaf.isTerm() && s.def(leaf.name).First == Always && constant {
			if rule := s.def(leaf.name).Rule; !rule.hasTerms() {
				return rule.mapLeaves(done, replace)
			}
		}
		constant = constant && !leaf.isTerm() && leaf.op != Index
		return leaf
	}
	if e.hasTerms() {
		return nil
	}
	e = e.mapLeaves(done, replace)
	if !constant {
		return nil
	}
	return e
}

// hasTerms reports whether e reads a sequence at a generation other than g + n.
func (e *Expr) hasTerms() (found bool) {
	Visit(func(e *Expr) { found = found || e.op == Term || e.op == At }, e)
	return found
}

// coefficientsOf returns the sequence of the coefficients of a constant series, or
// nil unless that is a short rational function without a pole.
func (p *Program) coefficientsOf(series *Node) *Sequence {
	const mostDigits = 20_000
	stands := p.Apply(CoeffAt, series, p.Generation())
	if p.lowered[stands] != nil || len(Reads(series)) > 0 {
		return p.lowered[stands]
	}
	exact := NewExact(p, mostDigits)
	exact.Exceptions = new(form.Exceptions)
	value, err := NewIterator(p, exact).At(context.Background(), series, p.origin)
	f, plain := value.Frac()
	if err != nil || !plain || p.degree(value) > maxShift || slices.ContainsFunc(f.Vars(), p.isOpaque) {
		return nil
	}
	num, den := f.Num().Coeffs(p.Variable()), f.Den().Coeffs(p.Variable())
	if den[0].IsZero() {
		return nil
	}
	s := p.standIn(stands, stands, 0)
	// next returns c[g], from N_g and the coefficients before it.
	next := func(forcing poly.Poly, known int, earlier func(j int) *Node) *Node {
		sum := p.number(forcing.Frac())
		for j := 1; j < len(den) && j <= known; j++ {
			if !den[j].IsZero() {
				sum = p.Apply(Add, sum, p.Apply(Mul, p.number(den[j].Neg().Frac()), earlier(j)))
			}
		}
		c := p.presume(Div, sum, p.number(den[0].Frac()))
		// Where one of these vanishes, the series may be another, or have no value.
		for _, divisor := range *exact.Exceptions {
			c = p.alsoDefined(c, p.presume(Div, p.Int(1), p.number(divisor.Frac())))
		}
		return c
	}
	num = append(num, make([]poly.Poly, max(len(den)-1-len(num), 0))...)
	for g, forcing := range num {
		s.Starts = append(s.Starts, next(forcing, g, func(j int) *Node { return s.Starts[g-j] }))
	}
	s.Rule = next(poly.Poly{}, len(den), func(j int) *Node { return p.Ref(s, -j) })
	return s
}

// isOpaque reports whether a variable of a value is neither a parameter nor x.
func (p *Program) isOpaque(name string) bool { return name != p.Variable() && !p.Domain().Has(name) }
