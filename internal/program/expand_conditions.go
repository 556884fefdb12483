package program

// The conditions of a series are numbers that must be defined, zero or not zero for
// the series to exist and for the formulas of its coefficients to hold. They are
// attached to a coefficient as [Given] nodes, unless it evaluates them anyway. Those
// of a recursive series are attached to the rule of each of its coefficients.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

type property uint8

const (
	isDefined property = iota
	isZero
	isNonzero
)

// A condition says that a number has a property.
type condition struct {
	of *Node
	property
}

// guarded returns the coefficient of x^k in n with all its conditions attached, one
// of which is that n has no power of x below the lowest.
func (p *Program) guarded(n *Node, k, lowest int) *Node {
	c := p.orZero(p.coeff(n, k))
	if !n.Series && k == 0 {
		return c // nothing has been passed over
	}
	conditions := append(p.conditions(n), p.vanishing(n, lowest)...)
	if len(conditions) == 0 {
		return c
	}
	met := map[condition]bool{}
	Walk(func(n *Node) {
		met[condition{n, isDefined}] = true
		if n.Op == Div {
			met[condition{n.B, isNonzero}] = true
			met[condition{p.Inv(n.B), isDefined}] = true
		}
	}, c)
	for _, next := range conditions {
		if met[next] {
			continue
		}
		met[next] = true
		switch next.property {
		case isDefined:
			c = p.alsoDefined(c, next.of)
		case isZero:
			c = p.presume(Given, c, next.of)
		case isNonzero:
			c = p.alsoDefined(c, p.presume(Div, p.Int(1), next.of))
		}
	}
	return c
}

// alsoDefined returns a, provided that b has a value.
func (p *Program) alsoDefined(a, b *Node) *Node { return p.Apply(Given, a, p.Apply(Mul, p.Int(0), b)) }

// conditions returns those of each operation in a series, operands first.
func (p *Program) conditions(root *Node) (conditions []condition) {
	seen := map[*Node]bool{}
	var from func(n *Node)
	from = func(n *Node) {
		if n == nil || seen[n] {
			return
		}
		seen[n] = true
		switch {
		case p.isTotal(n):
		case !n.Series:
			conditions = append(conditions, condition{p.head(n), isDefined})
		default:
			from(n.A)
			from(n.B)
			conditions = append(conditions, operators[n.Op].series.conditions(p, n)...)
		}
	}
	from(root)
	return conditions
}

// vanishing returns the conditions under which n has no power of x below the lowest.
func (p *Program) vanishing(n *Node, lowest int) (conditions []condition) {
	for j := p.Valuation(n); j < lowest && p.err == nil; j++ {
		if c := p.coeff(n, j); c != nil {
			conditions = append(conditions, condition{c, isZero})
		}
	}
	return conditions
}

// leading returns the condition under which n starts at x^v.
func (p *Program) leading(n *Node, v int) condition {
	return condition{p.orZero(p.coeff(n, v)), isNonzero}
}

func presumeNothing(p *Program, n *Node) []condition {
	if operators[n.Op].series.numbersOnly {
		p.err = notOfSeries(n.Op)
	}
	return nil
}

// presumeLowest asks for one coefficient, which carries all the conditions within.
func presumeLowest(p *Program, n *Node) []condition {
	return []condition{{p.orZero(p.coeff(n, p.Valuation(n))), isDefined}}
}

func presumeQuotient(p *Program, n *Node) []condition {
	v := p.Valuation(n.B)
	if !n.B.Series {
		return append(p.vanishing(n.A, p.Valuation(n)), condition{p.Inv(p.head(n.B)), isDefined})
	}
	return append(p.vanishing(n.A, p.Valuation(n)+v), p.leading(n.B, v))
}

func presumeNoPole(p *Program, n *Node) []condition {
	return append(p.vanishing(n.A, 0), presumeLowest(p, n)...)
}

// presumeUnit asks that the operand starts with a constant term.
func presumeUnit(p *Program, n *Node) []condition {
	return append(presumeNoPole(p, n), p.leading(n.A, 0))
}

func presumePower(p *Program, n *Node) []condition {
	e, isInteger := n.B.integer()
	switch {
	case isInteger && e < 0:
		return []condition{p.leading(n.A, p.Valuation(n.A))}
	case isInteger:
		return nil
	case p.isWhole(n.B): // the constant term A_0^e is undefined unless A_0 is not 0, or e is natural
		return presumeNoPole(p, n)
	}
	return presumeUnit(p, n)
}

func presumeDilation(p *Program, n *Node) []condition {
	if p.Valuation(n.A) < 0 {
		return []condition{p.leading(n.B, 0)}
	}
	return nil
}

// isTotal reports whether n is defined at every generation, and presumes nothing,
// by its shape: it and all rules under it are polynomials, or nearly so.
func (p *Program) isTotal(root *Node) bool {
	if total, known := p.total[root]; known {
		return total
	}
	// By induction over the generations, a sequence is total if its rule is once it is.
	assumed := map[*Node]bool{}
	var check func(n *Node) bool
	check = func(n *Node) bool {
		if total, known := p.total[n]; known || n == nil || assumed[n] {
			return total || !known
		}
		assumed[n] = true
		total := p.isTotalStep(n) && check(n.A) && check(n.B)
		if total && n.Seq != nil && !n.Seq.regular {
			total = check(n.Seq.Rule) && check(n.Seq.Stands) &&
				!slices.ContainsFunc(n.Seq.Starts, func(start *Node) bool { return !check(start) })
		}
		if !total {
			p.total[n] = false
		}
		return total
	}
	if !check(root) {
		return false
	}
	for n := range assumed {
		p.total[n] = true
	}
	return true
}

// isTotalStep reports whether the operation n is defined wherever its operands are.
func (p *Program) isTotalStep(n *Node) bool {
	isNonzeroNumber := func(n *Node) bool { return n.Op == Const && n.Value.IsRat() && !n.is(0) }
	switch n.Op.Requires() {
	case Nothing:
		return !n.Series || slices.Contains([]Op{X, Add, Sub, Mul, Neg, Deriv}, n.Op)
	case TermExists:
		exists := n.Op == Ref || n.Op == At && n.Seq.First <= n.N && (n.N < n.Seq.RuleFrom() || n.Seq.regular)
		return exists && p.Valuation(n) >= 0
	case NonzeroDivisor:
		return n.Op == Div && isNonzeroNumber(n.B)
	case PowerExists:
		return p.isNatural(n.B) || isNonzeroNumber(n.A) && p.isWhole(n.B)
	case RootExists, PositiveA, NaturalA, IntegerB, RealOperands, IntegerBounds, NoPole, ZeroB:
	}
	return false
}

// isWhole reports whether n is a polynomial with integer coefficients in the
// generation and the integer parameters.
func (p *Program) isWhole(n *Node) bool {
	whole := true
	Walk(func(n *Node) {
		isInteger := n.Op == Const && p.isIntegerValued(n.Value)
		whole = whole && (isInteger || slices.Contains([]Op{Index, Add, Sub, Mul, Neg}, n.Op))
	}, n)
	return whole
}

// isNatural reports whether n is a constant that is one of 0, 1, 2, ... for all parameters.
func (p *Program) isNatural(n *Node) bool {
	if n.Op != Const || !p.isIntegerValued(n.Value) {
		return false
	}
	scope := form.NewScope(context.Background(), p.Index(), p.Domain(), 0)
	successor := form.Const(form.Of(n.Value.Add(poly.Int(1))))
	return scope.Positive(successor.Num()) == nil && len(scope.Exceptions) == 0
}
