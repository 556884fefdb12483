package walk

// Ground one node, and let G be the inverse of what is left of L. The resistance
// between i and j is G(i,i) + G(j,j) - 2 G(i,j), so sums of resistances need only
// the trace of G and sums of its entries. A network with one node left has both:
// its trace, and the coefficient of x in the last mass.
//
// The last pivot would be -x w. So det(L - xM)/x is -w times the product of the other
// pivots. Its logarithmic derivative, which stays small though the determinant does
// not, is minus the sum of 1/(λ - x) over the nonzero eigenvalues λ.

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// measures are what all the quantities of a graph are made from.
type measures interface {
	// trees returns the sum over the spanning trees of the product of their weights.
	trees() (expr, error)
	// pairs returns the sum of w(i) w(j) R(i,j) over the unordered pairs of nodes.
	pairs(m Masses) (expr, error)
	// mixedPairs returns the sum of (d(i) + d(j)) R(i,j) likewise.
	mixedPairs() (expr, error)
	// zeta returns the sum of the nonzero Laplacian eigenvalues to the power -k.
	zeta(k int) (expr, error)
	resistance(a, b string) (recurrence.Sequence, error)
	// passage returns the mean of T^k, for the time T from a to b.
	passage(a, b string, k int) (recurrence.Sequence, error)
	// trapping returns the sum of those means from all other nodes to the traps, over divisor.
	trapping(traps []string, k int, divisor expr) (recurrence.Sequence, error)
}

// byNetwork measures any graph, by the star-mesh transform.
type byNetwork struct {
	r  *rule.Reduction
	gr *rule.Graph
}

// grounded returns the network with only the given terminals left.
func (n byNetwork) grounded(m Masses, kept ...int) (*network, error) {
	whole, err := rule.Of(n.r, StarMesh{m}, n.gr)
	if err != nil {
		return nil, err
	}
	return rule.Keeping(StarMesh{m}, whole, kept...)
}

func (n byNetwork) trees() (expr, error) {
	last, err := n.grounded(Unit, 0)
	if err != nil {
		return nil, err
	}
	// By the matrix-tree theorem, this is the determinant of L without the grounded node.
	return rule.Or(last.Get(det), 1).Coeff(0), nil
}

func (n byNetwork) pairs(m Masses) (expr, error) {
	last, err := n.grounded(m, 0)
	if err != nil {
		return nil, err
	}
	// The sum is (Σ w(i)) (Σ w(i) G(i,i)), less the sum of w(i) G(i,j) w(j) over all i and j.
	diagonal := totalMass(n.r.Size(n.gr), m).Mul(coefficient(last, trace, 0))
	return diagonal.Sub(coefficient(last, mass(0), 1)), nil
}

func (n byNetwork) mixedPairs() (expr, error) {
	unit, err := n.grounded(Unit, 0)
	if err != nil {
		return nil, err
	}
	degree, err := n.grounded(Degree, 0)
	if err != nil {
		return nil, err
	}
	size := n.r.Size(n.gr)
	byDegree := totalMass(size, Unit).Mul(coefficient(degree, trace, 0))
	byUnit := totalMass(size, Degree).Mul(coefficient(unit, trace, 0))
	return byDegree.Add(byUnit).Sub(two.Mul(coefficient(degree, passage, 0))), nil
}

func (n byNetwork) zeta(k int) (expr, error) {
	last, err := n.grounded(Unit, 0)
	if err != nil {
		return nil, err
	}
	w := StarMesh{Unit}.ownMass(last, 0)
	return rule.Or(last.Get(trace), 0).Sub(w.Deriv().Div(w)).Coeff(k - 1), nil
}

func (n byNetwork) resistance(a, b string) (recurrence.Sequence, error) {
	return rule.Measure(n.r, StarMesh{Unit}, n.gr, []string{a, b}, func(ends *network) (expr, error) {
		// With all other nodes eliminated, one conductance is left between the two.
		return rule.One.Div(coefficient(ends, conductance(0, 1), 0)), nil
	})
}

func (n byNetwork) passage(a, b string, k int) (recurrence.Sequence, error) {
	return rule.Measure(n.r, StarMesh{Degree}, n.gr, []string{a, b}, func(ends *network) (expr, error) {
		// With b as the trap, (L - xD) u = d has come down to the one equation (c - x w) u = w.
		c, w := rule.Or(ends.Get(conductance(0, 1)), 0), rule.Or(ends.Get(mass(0)), 0)
		return moment(w.Div(c.Sub(recurrence.X().Mul(w))), k), nil
	})
}

func (n byNetwork) trapping(traps []string, k int, divisor expr) (recurrence.Sequence, error) {
	return rule.Measure(n.r, StarMesh{Degree}, n.gr, traps, func(left *network) (expr, error) {
		return moment(rule.Or(left.Get(passage), 0), k).Div(divisor), nil
	})
}

// charpoly returns det(L - xI) without the rows and columns of the given terminals.
func (n byNetwork) charpoly(removed []int) (expr, error) {
	if len(removed) > 0 {
		left, err := n.grounded(Unit, slices.Sorted(slices.Values(removed))...)
		if err != nil {
			return nil, err
		}
		return rule.Or(left.Get(det), 1), nil
	}
	last, err := n.grounded(Unit, 0)
	if err != nil {
		return nil, err
	}
	w := StarMesh{Unit}.ownMass(last, 0)
	return recurrence.X().Mul(w.Mul(rule.Or(last.Get(det), 1))).Neg(), nil
}

var two = recurrence.Int(2)

func coefficient(n *network, p Place, k int) expr { return rule.Or(n.Get(p), 0).Coeff(k) }

func totalMass(size rule.Size, m Masses) expr {
	if m == Unit {
		return size.Nodes
	}
	return two.Mul(size.Weight)
}
