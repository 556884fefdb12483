// Package rule works with graphs that are defined from copies of themselves. It
// turns such rules into recurrences, and builds the graphs outright.
package rule

import "github.com/exact/exact/recurrence"

// Graph is a family of graphs, one for each generation, with distinguished
// nodes called terminals.
type Graph struct {
	Name      string
	Terminals int
	// Starts are the graphs of generations First, First+1, ... Without any, the
	// family starts as soon as all that its rule copies exists.
	First  int
	Starts []*Body
	// Rule gives every later generation g.
	Rule *Body
}

// Body is the right side of one statement. Items refer to nodes by their index
// in Nodes, in which the terminals come first.
type Body struct {
	Nodes []string
	Items []Item
}

// Item is an [Edge], a [Copy] or a [Repeat].
type Item interface{ item() }

// Edge joins two different nodes.
type Edge struct{ A, B int }

// Copy is a copy of a graph, with its terminals glued onto different Nodes.
type Copy struct {
	Of *Graph
	// The generation copied is g + N, or N itself if Fixed, as it is in a start.
	N     int
	Fixed bool
	Nodes []int
	// Chain, if above 1, is a number of copies to be joined end to end between
	// the two Nodes.
	Chain int
}

// Repeat is Count copies of its items. A node that is named nowhere else is new
// in each copy. Count involves the parameters and g, and no sequence.
type Repeat struct {
	Count *recurrence.Expr
	Items []Item
}

func (Edge) item()   {}
func (Copy) item()   {}
func (Repeat) item() {}

// Body returns the statement that gives generation g, which must exist.
func (gr *Graph) Body(g int) *Body {
	if i := g - gr.First; i >= 0 && i < len(gr.Starts) {
		return gr.Starts[i]
	}
	return gr.Rule
}

// Owned returns the nodes that belong to one copy of the given items of b: those
// that they name, that are no terminals, and that b names nowhere else. That
// includes the nodes owned by repeated parts among the items.
func (b *Body) Owned(items []Item, terminals int) []int {
	inside, everywhere := make([]int, len(b.Nodes)), make([]int, len(b.Nodes))
	countMentions(items, inside)
	countMentions(b.Items, everywhere)
	var owned []int
	for v := terminals; v < len(b.Nodes); v++ {
		if inside[v] > 0 && inside[v] == everywhere[v] {
			owned = append(owned, v)
		}
	}
	return owned
}

func countMentions(items []Item, counts []int) {
	for _, item := range items {
		switch item := item.(type) {
		case Edge:
			counts[item.A]++
			counts[item.B]++
		case Copy:
			for _, v := range item.Nodes {
				counts[v]++
			}
		case Repeat:
			countMentions(item.Items, counts)
		}
	}
}
