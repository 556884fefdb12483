// Package rule works with graphs that are defined from copies of themselves. It
// turns such rules into recurrences, and builds the graphs outright.
package rule

import (
	"slices"

	"github.com/exact/exact/recurrence"
)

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
type Edge struct {
	A, B   int
	Weight *recurrence.Expr // a conductance, like a count but positive; nil for 1
}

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
	// Weight multiplies all weights in the copy. It is nil for 1.
	Weight *recurrence.Expr
}

// At returns e, which speaks of generation g of the graph copied, for this copy.
func (c Copy) At(e *recurrence.Expr) *recurrence.Expr {
	if c.Fixed {
		return e.At(c.N)
	}
	return e.Shift(c.N)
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

// Bodies returns the starts and then the rule.
func (gr *Graph) Bodies() []*Body { return append(slices.Clone(gr.Starts), gr.Rule) }

// TerminalNames returns the terminals as the rule spells them.
func (gr *Graph) TerminalNames() []string { return slices.Clip(gr.Rule.Nodes[:gr.Terminals]) }

// Flat returns the items, each repeated part followed by the items in it.
func Flat(items []Item) []Item {
	var flat []Item
	for _, item := range items {
		flat = append(flat, item)
		if repeat, ok := item.(Repeat); ok {
			flat = append(flat, Flat(repeat.Items)...)
		}
	}
	return flat
}

// Copies returns the copies among the items, those in repeated parts included.
func Copies(items []Item) []Copy {
	var copies []Copy
	for _, item := range Flat(items) {
		if c, ok := item.(Copy); ok {
			copies = append(copies, c)
		}
	}
	return copies
}

func moving(items []Item) []Copy {
	return slices.DeleteFunc(Copies(items), func(c Copy) bool { return c.Fixed })
}

// Recurs reports whether the rule copies a generation that moves with g.
func (gr *Graph) Recurs() bool { return len(moving(gr.Rule.Items)) > 0 }

// CopiesItself reports whether the rule of gr leads back to gr, perhaps through other graphs.
func (gr *Graph) CopiesItself() bool {
	seen := map[*Graph]bool{}
	for todo := moving(gr.Rule.Items); len(todo) > 0; todo = todo[1:] {
		if next := todo[0].Of; !seen[next] {
			seen[next], todo = true, append(todo, moving(next.Rule.Items)...)
		}
	}
	return seen[gr]
}

// Closure returns all graphs that gr is made of, and gr last. Each comes after those
// that it copies, unless they copy it in turn.
func (gr *Graph) Closure() []*Graph {
	var order []*Graph
	seen := map[*Graph]bool{}
	var visit func(gr *Graph)
	visit = func(gr *Graph) {
		if seen[gr] {
			return
		}
		seen[gr] = true
		for _, body := range gr.Bodies() {
			for _, c := range Copies(body.Items) {
				visit(c.Of)
			}
		}
		order = append(order, gr)
	}
	visit(gr)
	return order
}

// Weights returns those that gr, and the graphs that it is made of, give.
func (gr *Graph) Weights() []*recurrence.Expr {
	var weights []expr
	for _, part := range gr.Closure() {
		for _, body := range part.Bodies() {
			for _, item := range Flat(body.Items) {
				if weight := weightOf(item); weight != nil {
					weights = append(weights, weight)
				}
			}
		}
	}
	return weights
}

// Weighted reports whether gr has any weights.
func (gr *Graph) Weighted() bool { return len(gr.Weights()) > 0 }

func weightOf(item Item) *recurrence.Expr {
	switch item := item.(type) {
	case Edge:
		return item.Weight
	case Copy:
		return item.Weight
	}
	return nil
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
