package program

import (
	"maps"

	"github.com/exact/exact/poly"
)

// Contents returns the value of a Const, the name of a Param, Ref or At, and the
// N of a Ref, At or Coeff.
func (e *Expr) Contents() (value poly.Frac, name string, n int) { return e.value, e.name, e.n }

// Visit calls visit once on each subexpression of the roots.
func Visit(visit func(*Expr), roots ...*Expr) {
	walk(func(e *Expr) bool {
		visit(e)
		return true
	}, roots...)
}

// Definition returns the definition of the named sequence.
func (s *System) Definition(name string) (Definition, bool) {
	if d := s.def(name); d != nil {
		return d.whole(), true
	}
	return Definition{}, false
}

// Source returns the sequence of the system of which s is the coefficient of x^k.
// For one of the system's own sequences it returns s and 0.
func (p *Program) Source(s *Sequence) (whole *Sequence, k int) {
	for key, scalar := range p.scalars {
		if scalar == s {
			return key.of.Seq, key.k
		}
	}
	return s, 0
}

// Irrational returns the parameters that [System.BindExpr] has replaced, with their values.
func (s *System) Irrational() map[string]*Expr { return maps.Clone(s.substituted) }

// Substituted is [System.Irrational] as text.
func (s *System) Substituted() map[string]string {
	texts := map[string]string{}
	for name, value := range s.substituted {
		texts[name] = s.Text(value)
	}
	return texts
}
