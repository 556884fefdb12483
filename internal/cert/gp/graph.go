package gp

// A graph goes into the script as its rule, and a quantity of it as a call such as
// kirchhoffof(T_, g). The recurrences that package rule derives are left out.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/program"
)

// entry is a place in the cell of a graph, under the name that graph.gp gives it.
type entry struct {
	graph *rule.Graph
	label string
}

// trap is a node to which a sequence gives the mean passage time.
type trap struct {
	graph *rule.Graph
	node  string
}

func (t trap) function(body *rule.Body) string {
	v := slices.Index(t.graph.Rule.Nodes, t.node)
	if v >= t.graph.Terminals {
		v = slices.Index(body.Nodes, t.node)
	}
	return fmt.Sprintf("g -> trapped(%s, g, %d)", graphName(t.graph), v+1)
}

// graphName differs from the name of any sequence.
func graphName(gr *rule.Graph) string { return stem(gr.Name) + "_graph_" }

func (p *printer) findGraphs() {
	p.entries, p.traps = map[string]entry{}, map[string]trap{}
}

// graphsBehind returns the graphs that the sequences belong to, and all that those copy.
func (p *printer) graphsBehind(names []string) []*rule.Graph {
	var found []*rule.Graph
	var add func(gr *rule.Graph)
	var scan func(items []rule.Item)
	add = func(gr *rule.Graph) {
		if gr != nil && !slices.Contains(found, gr) {
			found = append(found, gr)
			for _, body := range append([]*rule.Body{gr.Rule}, gr.Starts...) {
				scan(body.Items)
			}
		}
	}
	scan = func(items []rule.Item) {
		for _, item := range items {
			switch item := item.(type) {
			case rule.Copy:
				add(item.Of)
			case rule.Repeat:
				scan(item.Items)
			}
		}
	}
	for _, name := range names {
		add(p.entries[name].graph)
		add(p.traps[name].graph)
	}
	return found
}

func (p *printer) writeGraph(b *strings.Builder, gr *rule.Graph) {
	first, recursive := gr.First, 0
	if len(gr.Starts) == 0 {
		first = program.Always
	}
	if gr.CopiesItself() {
		recursive = 1
	}
	var starts []string
	for _, body := range gr.Starts {
		starts = append(starts, p.body(gr, body))
	}
	fmt.Fprintf(b, "%s = graph(%s, %d, %d, %s, [%s],%s);\n",
		graphName(gr), quote(stem(gr.Name)), gr.Terminals, recursive, firstText(first), strings.Join(starts, ","), p.body(gr, gr.Rule))
}

func (p *printer) body(gr *rule.Graph, body *rule.Body) string {
	var legend []string
	all := make([]int, len(body.Nodes))
	for v, name := range body.Nodes {
		all[v], legend = v, append(legend, fmt.Sprintf("%d = %s", v+1, inert(name)))
	}
	items, outside := p.items(gr, body, body.Items, all)
	return fmt.Sprintf("\n  \\\\ nodes %s\n  g -> [%d, %s, %s]", strings.Join(legend, ", "), len(all), nodeList(outside), items)
}

// items writes a list of items, and returns the nodes that no repeated part of it owns.
func (p *printer) items(gr *rule.Graph, body *rule.Body, items []rule.Item, nodes []int) (string, []int) {
	var texts []string
	for _, item := range items {
		switch item := item.(type) {
		case rule.Edge:
			texts = append(texts, fmt.Sprintf("edge(%d, %d)", item.A+1, item.B+1))
		case rule.Copy:
			call := "copied("
			if item.Chain > 1 {
				call = fmt.Sprintf("chained(%d, ", item.Chain)
			}
			texts = append(texts, fmt.Sprintf("%s%s, %s, %s)", call, graphName(item.Of), generation(item.Fixed, item.N), nodeList(item.Nodes)))
		case rule.Repeat:
			owned := body.Owned(item.Items, gr.Terminals)
			inside, own := p.items(gr, body, item.Items, owned)
			nodes = slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return slices.Contains(owned, v) })
			texts = append(texts, fmt.Sprintf("repeated(%s, %s, %s)", p.text((*program.Expr)(item.Count)), nodeList(own), inside))
		}
	}
	return "[" + strings.Join(texts, ", ") + "]", nodes
}

func nodeList(nodes []int) string {
	texts := make([]string, len(nodes))
	for i, v := range nodes {
		texts[i] = fmt.Sprint(v + 1)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

// highestOrder returns the largest k of a coeff(..., k) in es.
func highestOrder(es ...*program.Expr) (k int) {
	program.Visit(func(e *program.Expr) {
		if op, _, _ := e.Operands(); op == program.Coeff {
			_, _, n := e.Contents()
			k = max(k, n)
		}
	}, es...)
	return k
}
