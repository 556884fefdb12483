package walk

import (
	"fmt"

	"github.com/exact/exact/internal/graph/rule"
)

// Describe names an entry of a network, and says what its first coefficient means.
func (t StarMesh) Describe(p Place, names []string) rule.Entry {
	a, b, terminals := names[p.I], names[p.J], rule.List(names...)
	matrix, masses := "L - xI", "nodes"
	if t.Masses == Degree {
		matrix, masses = "L - xD", "degrees"
	}
	reduced := fmt.Sprintf("once %s is reduced to %s", matrix, terminals)
	inner := fmt.Sprintf("%s without %s", matrix, terminals)

	var e rule.Entry
	var first string
	switch p.Field {
	case Conductance:
		e.Name = rule.Spell("conductance", a, b)
		e.Description = fmt.Sprintf("the conductance between %s and %s %s", a, b, reduced)
		first = fmt.Sprintf("the conductance between %s and %s once the inner nodes are eliminated", a, b)
	case Mass:
		e.Name = rule.Spell("mass", a)
		e.Description = fmt.Sprintf("the mass on %s %s", a, reduced)
		first = fmt.Sprintf("the sum of the %s that falls to %s, shared out as walks first reach the terminals",
			masses, a)
		if t.Masses == Unit {
			first = fmt.Sprintf("the expected number of inner nodes from which a walk reaches %s first", a)
		}
	case Load:
		e.Name = rule.Spell("load", a)
		e.Description = fmt.Sprintf("the load on %s, from 1 on each inner node, %s", a, reduced)
		first = fmt.Sprintf("the expected number of inner nodes from which a walk reaches %s first", a)
	case Trace:
		e.Name = "trace"
		e.Description = "minus the logarithmic derivative of the determinant of " + inner
		first = "the sum of the resistances from the inner nodes to the joined terminals"
		if t.Masses == Degree {
			first += ", each times its node's degree"
		}
	case Det:
		e.Name, e.Absent = "det", rule.One
		e.Description = "the determinant of " + inner
		first = "the number of spanning forests with one terminal in each tree"
	case Passage:
		e.Name = "passage"
		e.Description = "the sum of the solution of (L - xD) u = d on the inner nodes"
		first = "the sum of the mean times from the inner nodes to the first terminal reached"
	}
	if t.Masses == Degree {
		e.Name = "walk_" + e.Name
	}
	whole := e.Description
	e.Coefficient = func(k int) string {
		if k == 0 {
			return first
		}
		return fmt.Sprintf("the coefficient of x^%d in %s", k, whole)
	}
	return e
}
