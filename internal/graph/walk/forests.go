package walk

// By the matrix-forest theorem, every minor of L - xM counts spanning forests, each
// with the product of the weights of its edges. The coefficient of (-x)^k counts those
// with k roots, in different trees, and a root v multiplies the weight by its mass.
//
// So count the spanning forests of a graph by how they look from its terminals: which
// of those share a tree, which such trees have a root, and how many trees are closed,
// which is to say without a terminal. A closed tree must have a root. Forests of two
// graphs glue if they make no cycle and no tree with two roots, so gluing is bilinear.
// Where the rule has one copy of the previous generation, the counts therefore obey a
// linear recurrence, while the conductances, their quotients, do not.
//
// A degree is a sum over edges, so a root of that mass is planted by an edge. One node
// may also be marked, which is how a sum over the starts of a walk is taken.

import (
	"errors"
	"fmt"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// The limits on a state, and on the pairs of entries in one gluing.
const (
	mostForestNodes = 16
	mostForests     = 6000
	mostForestPairs = 1_000_000
)

// errTooManyForests leaves a quantity to the star-mesh transform.
var errTooManyForests = errors.New("too many kinds of forest")

// Forests is the transfer that counts spanning forests.
type Forests struct {
	Masses Masses // of the roots
	Roots  int    // the most that a forest may have
	Mark   bool   // one node may be marked; the masses are then the degrees
}

type census = rule.State[Forest]

// Name is "forests" if there are no roots. Else it is "rooted" for unit masses, "degree"
// or "marked", and then the number of roots.
func (t Forests) Name() string {
	switch {
	case t.Roots == 0:
		return "forests"
	case t.Mark:
		return fmt.Sprint("marked", t.Roots)
	case t.Masses == Degree:
		return fmt.Sprint("degree", t.Roots)
	}
	return fmt.Sprint("rooted", t.Roots)
}

// Node has one forest. Its node becomes a root, or is marked, only as it is forgotten.
func (Forests) Node(v int) *census {
	c := rule.NewState[Forest](v)
	c.Set(apart(c.Nodes), rule.One)
	return c
}

// Edge is in the forest or not, and with the degrees as masses it may plant roots at its ends.
func (t Forests) Edge(a, b int, weight expr) *census {
	const first, second = 1, 2
	c := rule.NewState[Forest](a, b)
	t.count(c, view{trees: []tree{{nodes: first}, {nodes: second}}}, rule.One)
	t.count(c, view{trees: []tree{{nodes: first | second}}}, weight)
	if t.Masses == Degree {
		squared := rule.Times(weight, weight)
		t.count(c, view{trees: []tree{{first, rooted}, {nodes: second}}}, weight)
		t.count(c, view{trees: []tree{{nodes: first}, {second, rooted}}}, weight)
		t.count(c, view{trees: []tree{{first, rooted}, {second, rooted}}}, squared)
		t.count(c, view{trees: []tree{{first | second, rooted}}}, rule.Times(two, squared))
	}
	return c
}

// count adds n forests that look like f, unless they have too many roots or marks.
func (t Forests) count(c *census, f view, n expr) {
	if roots, marks := f.tally(); roots <= t.Roots && marks <= 1 {
		c.Add(f.key(c.Nodes), n)
	}
}

// Glue pairs each forest of one graph with each of the other.
func (t Forests) Glue(c, d *census) (*census, error) {
	both := c.Union(d)
	if len(both.Nodes) > mostForestNodes || c.Len()*d.Len() > mostForestPairs {
		return nil, errTooManyForests
	}
	var others []view
	var counts []expr
	for f, n := range d.All() {
		others, counts = append(others, f.view(both.Nodes)), append(counts, n)
	}
	room := make([]tree, len(both.Nodes))
	for f, n := range c.All() {
		own := f.view(both.Nodes)
		for i, other := range others {
			if joined, ok := own.join(other, room); ok {
				t.count(both, joined, rule.Times(n, counts[i]))
			}
		}
		if both.Len() > mostForests {
			return nil, errTooManyForests
		}
	}
	return both, nil
}

// Repeat uses the binomial theorem. All but a few of the copies join no terminals and
// plant no root, so the sum ends early however large the count is.
func (t Forests) Repeat(c *census, count expr) (*census, error) {
	idle, active := apart(c.Nodes), rule.NewState[Forest](c.Nodes...)
	for f, n := range c.All() {
		if f != idle {
			active.Set(f, n)
		}
	}
	// Every inner node is joined to a terminal, so there are idle forests, and any power is defined.
	idlers := rule.Or(c.Get(idle), 0)
	all, power := rule.NewState[Forest](c.Nodes...), rule.NewState[Forest](c.Nodes...)
	power.Set(idle, rule.One)
	binomial, left := rule.One, count
	for j := int64(1); power.Len() > 0; j++ {
		ways := binomial
		if idlers != rule.One {
			ways = rule.Times(ways, idlers.Pow(left))
		}
		for f, n := range power.All() {
			all.Add(f, rule.Times(ways, n))
		}
		binomial, left = rule.Times(binomial, left).Div(recurrence.Int(j)), left.Sub(rule.One)
		next, err := t.Glue(power, active)
		if err != nil {
			return nil, err
		}
		power = next
	}
	return all, nil
}

// Forget gives v its chance to be a root of unit mass, or the marked node.
func (t Forests) Forget(c *census, v int) (*census, error) {
	roles := []role{0}
	if t.Mark {
		roles = append(roles, marked)
	} else if t.Masses == Unit {
		roles = append(roles, rooted)
	}
	rest, place := c.Without(v), position(c.Nodes, v)
	room := make([]tree, len(c.Nodes))
	for f, n := range c.All() {
		whole := f.view(c.Nodes)
		for _, r := range roles {
			// A marked tree with no root is needed only beside one rooted tree.
			if left, ok := whole.forget(place, r, room); ok && (left.mark != Unrooted || t.Roots == 1) {
				t.count(rest, left, n)
			}
		}
	}
	return rest, nil
}

// Weigh scales a forest by r for each edge, and for each root whose mass is a degree.
// It has as many edges as nodes less trees.
func (t Forests) Weigh(c *census, r expr, inner func() expr) *census {
	weighed, nodes := rule.NewState[Forest](c.Nodes...), inner()
	for f, n := range c.All() {
		seen := f.view(c.Nodes)
		more := len(c.Nodes) - len(seen.trees) - f.Closed
		if f.Mark == Unrooted {
			more--
		}
		if roots, _ := seen.tally(); t.Masses == Degree {
			more += roots
		}
		weighed.Set(f, r.Pow(nodes.Add(recurrence.Int(int64(more)))).Mul(n))
	}
	return weighed
}
