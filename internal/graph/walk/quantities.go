package walk

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

const (
	highestMoment = program.MaxExpansion
	highestZeta   = 1_000_000
)

// Quantities are the rows that this package adds to the table.
var Quantities = []*rule.Quantity{
	{Name: "nodes", Description: "the number of nodes", Disconnected: true, Entries: entries, Derive: derive(nodes)},
	{Name: "edges", Description: "the number of edges", Disconnected: true, Derive: derive(edges)},
	{Name: "p0", Description: "the constant term of det(L - xI)/x", Derive: derive(p0)},
	{Name: "p1", Description: "the coefficient of x in det(L - xI)/x", Derive: derive(p1)},
	{Name: "emfpt", Description: "the mean passage time over all ordered pairs of nodes", Derive: derive(emfpt)},
	{
		Name: "pmfpt", Description: "the mean time to reach a trap, over the other nodes",
		Takes: rule.TheTraps, Orders: highestMoment, Derive: derive(pmfpt),
	},
	{Name: "kirchhoff", Description: "the sum of the resistances over all pairs", Derive: derive(kirchhoff)},
	{Name: "kemeny", Description: "the mean time to reach a node drawn by its degree", Derive: derive(kemeny)},
	{Name: "trees", Description: "the number of spanning trees", Derive: derive(trees)},
	{
		Name: "zeta", Description: "the sum of a negative power of the nonzero Laplacian eigenvalues",
		Orders: highestZeta, NeedsOrder: true, Derive: derive(zeta),
	},
	{
		Name: "charpoly", Description: "det(L - xI), without the rows and columns of the terminals given",
		Takes: rule.SomeTerminals, Series: true, Disconnected: true, Derive: charpoly,
	},
	{Name: "kirchhoff_add", Description: "the sum of (d_i + d_j) R_ij over all pairs", Derive: derive(kirchhoffAdd)},
	{Name: "kirchhoff_mul", Description: "the sum of d_i d_j R_ij over all pairs", Derive: derive(kirchhoffMul)},
	{
		Name: "mfpt", Description: "the mean time from the first node to the second",
		Takes: rule.TwoNodes, Orders: highestMoment, Derive: derive(mfpt),
	},
	{
		Name: "resistance", Description: "the effective resistance between two nodes",
		Takes: rule.TwoNodes, Derive: derive(resistance),
	},
}

// entries derives the transfer of this package that has an entry of the given name. One
// that refuses has no entries.
func entries(r *rule.Reduction, gr *rule.Graph, name string) {
	word, _, _ := strings.Cut(name, "_")
	for roots := range mostRoots + 1 {
		for _, t := range []Forests{{Unit, roots, false}, {Degree, roots, false}, {Degree, roots, true}} {
			if t.Name() == word {
				_, _ = byForests{r, gr}.left(t)
				return
			}
		}
	}
	switch word {
	case "inner", "edges", "weight":
		r.Size(gr)
	case "conductance", "mass", "trace", "det":
		_, _ = rule.Of(r, StarMesh{Unit}, gr)
	case "walk":
		_, _ = rule.Of(r, StarMesh{Degree}, gr)
	}
}

// question is a request, with the means to answer it.
type question struct {
	rule.Request
	measures
	size rule.Size
}

type sequence = recurrence.Sequence

// derive answers by the method that suits the graph.
func derive(answer func(question) (sequence, error)) func(*rule.Reduction, rule.Request) (sequence, error) {
	return func(r *rule.Reduction, q rule.Request) (sequence, error) {
		if isChain(q.Graph) {
			s, err := answer(question{q, byForests{r, q.Graph}, r.Size(q.Graph)})
			if !errors.Is(err, errTooManyForests) {
				return s, err
			}
		}
		return answer(question{q, byNetwork{r, q.Graph}, r.Size(q.Graph)})
	}
}

func formula(e expr, err error) (sequence, error) { return sequence{Rule: e}, err }

func nodes(q question) (sequence, error)        { return formula(q.size.Nodes, nil) }
func edges(q question) (sequence, error)        { return formula(q.size.Edges, nil) }
func trees(q question) (sequence, error)        { return formula(q.trees()) }
func zeta(q question) (sequence, error)         { return formula(q.zeta(q.Order)) }
func kirchhoff(q question) (sequence, error)    { return formula(q.pairs(Unit)) }
func kirchhoffAdd(q question) (sequence, error) { return formula(q.mixedPairs()) }
func kirchhoffMul(q question) (sequence, error) { return formula(q.pairs(Degree)) }
func resistance(q question) (sequence, error)   { return q.resistance(q.Nodes[0], q.Nodes[1]) }
func mfpt(q question) (sequence, error)         { return q.passage(q.Nodes[0], q.Nodes[1], q.Order) }

func p0(q question) (sequence, error) {
	// By the matrix-tree theorem, the nonzero eigenvalues multiply to nodes times trees.
	trees, err := q.trees()
	return formula(q.size.Nodes.Mul(trees).Neg(), err)
}

func p1(q question) (sequence, error) {
	trees, err := q.trees()
	if err != nil {
		return sequence{}, err
	}
	// The coefficient is -p0 times the sum of 1/λ, and nodes times that sum is the Kirchhoff index.
	pairs, err := q.pairs(Unit)
	return formula(trees.Mul(pairs), err)
}

// emfpt rests on the commute time between two nodes, which is their resistance
// times the sum of all degrees.
func emfpt(q question) (sequence, error) {
	pairs, err := q.pairs(Unit)
	if err != nil {
		return sequence{}, err
	}
	n := q.size.Nodes
	mean := sequence{Rule: totalMass(q.size, Degree).Mul(pairs.Div(n)).Div(n.Sub(rule.One))}
	from, found := q.Graph.FirstAbove(1)
	if !found {
		return mean, fmt.Errorf("%s is a single node, so it has no pair of nodes to take a mean over", q.Graph.Name)
	}
	return startingAt(mean, q.Graph, from), nil
}

// kemeny is 0 for a single node, where the formula would divide by a sum of no degrees.
func kemeny(q question) (sequence, error) {
	from, found := q.Graph.FirstAbove(1)
	if !found {
		return formula(q.size.Edges, nil)
	}
	// By the commute times, Kemeny's constant is the sum of d(i) d(j) R(i,j) over the
	// unordered pairs, divided by the sum of the degrees.
	pairs, err := q.pairs(Degree)
	s := sequence{Rule: pairs.Div(totalMass(q.size, Degree))}
	if first := q.Graph.Begins(); from > first {
		s.First, s.Starts = first, slices.Repeat([]expr{recurrence.Int(0)}, from-first)
	}
	return s, err
}

func pmfpt(q question) (sequence, error) {
	from, found := q.Graph.FirstAbove(len(q.Nodes))
	if !found {
		return sequence{}, fmt.Errorf("every node of %s is a trap, so no walk can start", q.Graph.Name)
	}
	others := q.size.Nodes.Sub(recurrence.Int(int64(len(q.Nodes))))
	mean, err := q.trapping(q.Nodes, q.Order, others)
	return startingAt(mean, q.Graph, from), err
}

// startingAt returns s, a quantity of gr, without its generations before from.
func startingAt(s sequence, gr *rule.Graph, from int) sequence {
	if len(s.Starts) == 0 {
		s.First = gr.Begins()
	}
	if from <= s.First {
		return s
	}
	s.First, s.Starts = from, s.Starts[min(from-s.First, len(s.Starts)):]
	if len(s.Starts) == 0 {
		s.Starts = []expr{s.Rule}
	}
	return s
}

// charpoly is a whole polynomial, which only the network has.
func charpoly(r *rule.Reduction, q rule.Request) (sequence, error) {
	return formula(byNetwork{r, q.Graph}.charpoly(q.Graph.Numbers(q.Graph.Rule, q.Nodes)))
}
