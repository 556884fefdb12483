package rule

// Eliminating all nodes but one leaves a mass w and the last pivot -x w. So
// det(L - xM)/x is -w times the product of the other pivots. Its logarithmic
// derivative, which stays small though the determinant does not, is minus the
// sum of 1/(λ - x) over the nonzero eigenvalues λ.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact/exact/recurrence"
)

// Quantities are the names that [Reduction.Quantity] knows, besides zeta1, zeta2, ...
var Quantities = []string{"nodes", "edges", "p0", "p1", "emfpt", "pmfpt", "kirchhoff", "kemeny", "trees"}

// grounded returns the cell of gr with only the given terminals left.
func (r *Reduction) grounded(gr *Graph, kept ...int) *cell {
	c := r.cell(gr, func(e expr) expr { return e })
	c.eliminate(slices.DeleteFunc(span(0, gr.Terminals), func(v int) bool { return slices.Contains(kept, v) }))
	return c
}

// lastMass returns the mass of the first terminal, when no other node is left.
func (c *cell) lastMass(kind int) expr {
	if kind == unit {
		return or(c.networks[kind].mass[0], 0).Add(one)
	}
	return or(c.networks[kind].mass[0], 0)
}

// zeta returns the sum of the nonzero eigenvalues to the power -k.
func (c *cell) zeta(kind, k int) expr {
	w := c.lastMass(kind)
	return or(c.networks[kind].logDeriv, 0).Add(w.Deriv().Div(w)).Coeff(k - 1).Neg()
}

// Quantity returns a quantity of gr at generation g, or nil for an unknown name.
// The trap is the first terminal.
func (r *Reduction) Quantity(gr *Graph, name string) *recurrence.Expr {
	c := r.grounded(gr, 0)
	others, edges, trees := or(c.inner, 0), or(c.edges, 0), or(c.det, 1).Coeff(0)
	nodes := others.Add(one)
	switch name {
	case "nodes":
		return nodes
	case "edges":
		return edges
	case "trees":
		return trees
	case "p0":
		return nodes.Mul(trees).Neg()
	case "p1":
		return nodes.Mul(trees).Mul(c.zeta(unit, 1))
	case "kirchhoff":
		return nodes.Mul(c.zeta(unit, 1))
	case "emfpt":
		return recurrence.Int(2).Mul(edges).Mul(c.zeta(unit, 1)).Div(others)
	case "kemeny":
		return c.zeta(degree, 1)
	case "pmfpt":
		return or(c.passage, 0).Div(others)
	}
	if k := ZetaOrder(name); k > 0 {
		return c.zeta(unit, k)
	}
	return nil
}

// ZetaOrder returns the K of zetaK, or 0 for any other name.
func ZetaOrder(name string) int {
	k, err := strconv.Atoi(strings.TrimPrefix(name, "zeta"))
	if err != nil || k < 1 || name != "zeta"+strconv.Itoa(k) {
		return 0
	}
	return k
}

// Charpoly returns det(L - xI) without the rows and columns of the given terminals.
func (r *Reduction) Charpoly(gr *Graph, removed ...int) *recurrence.Expr {
	if len(removed) > 0 {
		return or(r.grounded(gr, removed...).det, 1)
	}
	c := r.grounded(gr, 0)
	return recurrence.X().Mul(c.lastMass(unit).Mul(or(c.det, 1))).Neg()
}

// Trapped returns the mean first-passage time to the named node, from the first
// generation after which every statement of gr names it.
func (r *Reduction) Trapped(gr *Graph, node string) (recurrence.Sequence, error) {
	mean := func(body *Body) expr {
		trap := slices.Index(body.Nodes, node)
		c := r.assemble(gr, body, body.Items)
		if trap < 0 || c.gone[trap] {
			return nil
		}
		c.eliminate(slices.Delete(span(0, len(body.Nodes)), trap, trap+1))
		return or(c.passage, 0).Div(or(c.inner, 0))
	}
	if i := slices.Index(gr.Rule.Nodes, node); i >= 0 && i < gr.Terminals {
		c := r.grounded(gr, i)
		return recurrence.Sequence{Rule: or(c.passage, 0).Div(or(c.inner, 0))}, nil
	}
	s := recurrence.Sequence{Rule: mean(gr.Rule), First: gr.First + len(gr.Starts)}
	if s.Rule == nil {
		return s, fmt.Errorf("the rule for %s has no single node called %s", gr.Name, node)
	}
	for _, body := range slices.Backward(gr.Starts) {
		start := mean(body)
		if start == nil {
			break
		}
		s.First, s.Starts = s.First-1, slices.Insert(s.Starts, 0, start)
	}
	if s.Starts == nil && gr.Starts != nil {
		s.Starts = []expr{s.Rule} // keeps the rule from being read back to the starts
	}
	return s, nil
}
