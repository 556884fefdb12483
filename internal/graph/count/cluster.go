package count

// The Tutte polynomial of a connected graph is a sum over all sets A of edges:
//
//	T(x, y) = sum of (x-1)^(components of A, less 1) (y-1)^(independent cycles of A)
//
// The surroundings see only which terminals A joins: a partition. Gluing joins the
// partitions, and closes a cycle wherever it links two nodes that were linked already.
// A component is complete when its last node is forgotten. Proper colourings are the
// same sum with other weights (Whitney): q for a component, and -1 for an edge.

import (
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
)

// cluster is the problem of weighted sets of edges, the random-cluster model. The
// role of a node is the least node of its component.
type cluster struct {
	perEdge, perCycle, perComponent polynomial
	// acyclic is 1 where perCycle is 0, and 0 elsewhere. It is nil if the parameters make no difference.
	acyclic expr
}

func (cluster) lone(v int) []stance { return []stance{{{v, v}}} }

func (p cluster) edge(a, b int) []weighted {
	a, b = min(a, b), max(a, b)
	return []weighted{{stance{{a, a}, {b, b}}, one}, {stance{{a, a}, {b, a}}, p.perEdge}}
}

func (p cluster) cycle() polynomial { return p.perCycle }

func (p cluster) join(s, t stance) (stance, int, bool) {
	both := slices.Grow(slices.Clone(s), len(t))
	for _, q := range t {
		if s.index(q.node) < 0 {
			both = append(both, place{q.node, q.node})
		}
	}
	cycles := 0
	for _, q := range t {
		a, b := both[both.index(q.node)].role, both[both.index(q.role)].role
		switch {
		case q.node == q.role:
		case a == b:
			cycles++
		default:
			both.recast(max(a, b), min(a, b))
		}
	}
	return both.sorted(), cycles, cycles == 0 || !p.perCycle.isZero()
}

// recast gives the nodes of one role another.
func (s stance) recast(from, to int) {
	for i := range s {
		if s[i].role == from {
			s[i].role = to
		}
	}
}

func (p cluster) forget(s stance, v int) weighted {
	component, rest := s.without(v)
	heir := slices.IndexFunc(rest, func(q place) bool { return q.role == component })
	if heir < 0 {
		return weighted{rest, p.perComponent}
	}
	rest.recast(component, rest[heir].node)
	return weighted{rest, one}
}

func (cluster) move(s stance, onto []int) stance {
	moved := make(stance, len(s))
	for i, p := range s {
		least := onto[p.node]
		for _, q := range s {
			if q.role == p.role {
				least = min(least, onto[q.node])
			}
		}
		moved[i] = place{onto[p.node], least}
	}
	return moved.sorted()
}

func (cluster) spell(s stance, names []string) (name, clause string) {
	var words, blocks []string
	for _, p := range s {
		block := s.named(p.node, names)
		if len(block) > 1 {
			words = append(words, rule.Spell("joined", block...))
		}
		if block != nil {
			blocks = append(blocks, "{"+strings.Join(block, ", ")+"}")
		}
	}
	switch {
	case len(s) == 1:
		return "all", ""
	case words == nil:
		return "apart", "no two terminals are joined"
	}
	return strings.Join(words, "_"), "the terminals are joined as " + strings.Join(blocks, " ")
}
