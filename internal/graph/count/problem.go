package count

import (
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
)

// A problem says which configurations are counted, by what it allows at one node,
// on one edge, and where two graphs share nodes.
type problem interface {
	// lone returns the stances of a node without edges.
	lone(v int) []stance
	// edge returns the configurations of the edge between a and b.
	edge(a, b int) []weighted
	// join returns the stance of two configurations taken together, and the number
	// of cycles that they close. It fails if they do not fit.
	join(s, t stance) (both stance, cycles int, ok bool)
	// cycle is the factor that each closed cycle brings.
	cycle() polynomial
	// forget returns the stance of the nodes other than v, and the factor that v
	// brings. That is zero if v cannot stay as it is.
	forget(s stance, v int) weighted
	// move renumbers the nodes.
	move(s stance, onto []int) stance
	// spell returns a stance as the end of a name, and as a clause that follows
	// "in which".
	spell(s stance, names []string) (name, clause string)
}

type weighted struct {
	stance
	weight polynomial
}

// clash is the role of a shared node on which two configurations disagree.
const clash = -1

// nodewise is a problem in which each node has one of a few roles.
type nodewise struct {
	roles []role
	// shared gives the role of a node from those that it has in two graphs.
	shared [][]int
	// edges has the roles of the two ends in each configuration of an edge.
	edges []edgeRoles
	// safe is a role that all terminals of any graph can have at once, and that suits
	// any surroundings.
	safe int
}

type role struct {
	// word follows the nodes in a name, and phrase follows "is" in a description.
	// A role without a word is left out of names.
	word, phrase string
	lone         bool       // a node without edges can have it
	final        polynomial // the factor of a node that is forgotten in it
}

type edgeRoles struct {
	a, b   int
	weight polynomial
}

// The roles of a node.
const (
	blank     = iota // unmatched, out of the set, or undominated
	chosen           // matched, or in the set
	dominated        // out of the set, beside a node in it
)

// matching counts sets of edges that share no node. A perfect one misses no node.
func matching(perfect bool, member polynomial) nodewise {
	missed := one
	if perfect {
		missed = zero
	}
	return nodewise{
		roles: []role{
			blank:  {phrase: "unmatched", lone: true, final: missed},
			chosen: {word: "matched", phrase: "matched", final: one},
		},
		shared: [][]int{{blank, chosen}, {chosen, clash}},
		edges:  []edgeRoles{{blank, blank, one}, {chosen, chosen, member}},
		safe:   blank,
	}
}

// independence counts sets of nodes that share no edge. A node is counted toward
// the size when it is forgotten, so that one in several pieces is counted once.
func independence(member polynomial) nodewise {
	return nodewise{
		roles: []role{
			blank:  {phrase: "out", lone: true, final: one},
			chosen: {word: "in", phrase: "in", lone: true, final: member},
		},
		shared: [][]int{{blank, clash}, {clash, chosen}},
		edges:  []edgeRoles{{blank, blank, one}, {chosen, blank, one}, {blank, chosen, one}},
		safe:   blank,
	}
}

// domination counts sets of nodes that have every other node as a neighbour.
func domination(member polynomial) nodewise {
	return nodewise{
		roles: []role{
			blank:     {phrase: "undominated", lone: true, final: zero},
			chosen:    {word: "in", phrase: "in", lone: true, final: member},
			dominated: {word: "dominated", phrase: "out but dominated", final: one},
		},
		shared: [][]int{{blank, clash, dominated}, {clash, chosen, clash}, {dominated, clash, dominated}},
		edges: []edgeRoles{
			{blank, blank, one}, {chosen, dominated, one}, {dominated, chosen, one}, {chosen, chosen, one},
		},
		safe: chosen,
	}
}

func (p nodewise) lone(v int) []stance {
	var list []stance
	for i, r := range p.roles {
		if r.lone {
			list = append(list, stance{{v, i}})
		}
	}
	return list
}

func (p nodewise) edge(a, b int) []weighted {
	list := make([]weighted, len(p.edges))
	for i, e := range p.edges {
		list[i] = weighted{stance{{a, e.a}, {b, e.b}}.sorted(), e.weight}
	}
	return list
}

func (p nodewise) join(s, t stance) (stance, int, bool) {
	var room [32]place // most pairs clash, and should cost no allocation
	both := room[:0]
	for len(s) > 0 && len(t) > 0 {
		switch {
		case s[0].node < t[0].node:
			both, s = append(both, s[0]), s[1:]
		case s[0].node > t[0].node:
			both, t = append(both, t[0]), t[1:]
		default:
			role := p.shared[s[0].role][t[0].role]
			if role == clash {
				return nil, 0, false
			}
			both, s, t = append(both, place{s[0].node, role}), s[1:], t[1:]
		}
	}
	return slices.Concat(both, s, t), 0, true
}

func (nodewise) cycle() polynomial { return one }

func (p nodewise) forget(s stance, v int) weighted {
	role, rest := s.without(v)
	return weighted{rest, p.roles[role].final}
}

func (nodewise) move(s stance, onto []int) stance {
	moved := make(stance, len(s))
	for i, p := range s {
		moved[i] = place{onto[p.node], p.role}
	}
	return moved.sorted()
}

func (p nodewise) spell(s stance, names []string) (name, clause string) {
	var words, phrases []string
	for i := range p.roles {
		role := (i + 1) % len(p.roles) // blank comes last
		nodes := s.named(role, names)
		if nodes == nil {
			continue
		}
		if word := p.roles[role].word; word != "" {
			words = append(words, rule.Spell(word, nodes...))
		}
		verb := " are "
		if len(nodes) == 1 {
			verb = " is "
		}
		phrases = append(phrases, rule.List(nodes...)+verb+p.roles[role].phrase)
	}
	if words == nil {
		words = []string{"none"}
	}
	return strings.Join(words, "_"), strings.Join(phrases, "; ")
}
