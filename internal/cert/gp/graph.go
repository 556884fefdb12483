package gp

// A graph goes into the script as its rule, and a quantity of its network as a call such
// as kirchhoffof(T_graph_, g): the script redoes the gluing and the elimination. The
// other transfers, for chains, distances and counts, go in as the recurrences that were
// derived from them, and the script says so.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/graph/walk"
	"github.com/exact/exact/internal/program"
)

// kinds has the names in tools/graph.gp of the transfers that it knows.
var kinds = map[string]string{
	walk.StarMesh{Masses: walk.Unit}.Name():   "Spectrum",
	walk.StarMesh{Masses: walk.Degree}.Name(): "Walk",
	rule.Totals: "Totals",
}

var (
	fields = map[walk.Field]string{
		walk.Conductance: "Conductance", walk.Mass: "Mass", walk.Load: "Load",
		walk.Trace: "Trace", walk.Det: "Det", walk.Passage: "Passage",
	}
	totals = map[rule.Total]string{rule.InnerNodes: "Inner", rule.AllEdges: "Edges", rule.TotalWeight: "Weight"}
)

func (p *printer) member(name string) (rule.Member, bool) {
	if p.Reduction() == nil {
		return rule.Member{}, false
	}
	return p.Reduction().Member(name)
}

// entry returns the entry of a cell that the named sequence is, if the script can derive it.
func (p *printer) entry(name string) (rule.Member, bool) {
	member, ok := p.member(name)
	return member, ok && kinds[member.Transfer] != ""
}

func (p *printer) isEntry(name string) bool {
	_, ok := p.entry(name)
	return ok
}

// measured returns the quantity that the named sequence is, if the script can derive it.
func (p *printer) measured(name string) (rule.Request, bool) {
	if p.Reduction() == nil {
		return rule.Request{}, false
	}
	q, ok := p.Reduction().Asked(name)
	if !ok || !slices.Contains(walk.Quantities, q.Quantity) {
		return q, false
	}
	isOther := func(read string) bool { return !p.isEntry(read) }
	return q, !slices.ContainsFunc(cert.Reads(p.Sequence(name).Bodies()...), isOther)
}

// takenAsDerived returns the graphs behind the named sequences whose recurrences the script does not derive.
func (p *printer) takenAsDerived(names []string) (graphs []string) {
	for _, s := range p.Closure(names) {
		member, ok := p.member(s.Name)
		if ok && !p.isEntry(s.Name) && !slices.Contains(graphs, member.Graph.Name) {
			graphs = append(graphs, member.Graph.Name)
		}
	}
	return graphs
}

// quantity returns the call that gives q at a generation.
func (p *printer) quantity(q rule.Request, at string) string {
	arguments := []string{p.graphName(q.Graph), at}
	if q.Quantity.Takes != rule.Nothing {
		var nodes []string
		for _, name := range q.Nodes {
			if v := slices.Index(q.Graph.TerminalNames(), name); v >= 0 {
				nodes = append(nodes, fmt.Sprint(v+1))
			} else {
				nodes = append(nodes, quote(name))
			}
		}
		arguments = append(arguments, "["+strings.Join(nodes, ", ")+"]")
	}
	if q.Quantity.Orders > 0 {
		arguments = append(arguments, fmt.Sprint(q.Order))
	}
	return q.Quantity.Name + "of(" + strings.Join(arguments, ", ") + ")"
}

// graphName differs from the name of any sequence, and of any other graph.
func (p *printer) graphName(gr *rule.Graph) string {
	if !slices.Contains(p.graphs, gr) {
		p.graphs = append(p.graphs, gr)
	}
	name := stem(gr.Name) + "_graph_"
	for _, other := range p.graphs[:slices.Index(p.graphs, gr)] {
		if other.Name == gr.Name {
			name += "g_"
		}
	}
	return name
}

// writeGraphs writes the graphs behind the sequences, with the entries of their cells, and
// reports whether there are any.
func (p *printer) writeGraphs(b *strings.Builder, sequences []*cert.Sequence) bool {
	var graphs []*rule.Graph
	transfers := map[*rule.Graph][]string{}
	include := func(gr *rule.Graph, transfer string) {
		for _, part := range gr.Closure() {
			if transfers[part] == nil {
				graphs, transfers[part] = append(graphs, part), []string{rule.Totals}
			}
			if !slices.Contains(transfers[part], transfer) {
				transfers[part] = append(transfers[part], transfer)
			}
		}
	}
	for _, s := range sequences {
		if member, ok := p.entry(s.Name); ok {
			include(member.Graph, member.Transfer)
		} else if q, ok := p.measured(s.Name); ok {
			include(q.Graph, rule.Totals)
		}
	}
	for _, gr := range graphs {
		p.writeGraph(b, gr)
		for _, transfer := range transfers[gr] {
			for _, member := range p.Reduction().Members(gr, transfer) {
				p.writeEntry(b, member)
			}
		}
	}
	return graphs != nil
}

func (p *printer) writeGraph(b *strings.Builder, gr *rule.Graph) {
	first := program.Always
	var starts []string
	for _, body := range gr.Starts {
		first, starts = gr.First, append(starts, p.body(gr, body))
	}
	fmt.Fprintf(b, "%s = graph(%s, %d, %d, %s, [%s],%s);\n", p.graphName(gr), quote(p.graphName(gr)),
		gr.Terminals, truth(gr.Weighted()), firstText(first), strings.Join(starts, ","), p.body(gr, gr.Rule))
}

func (p *printer) writeEntry(b *strings.Builder, member rule.Member) {
	field, places := "", []string{}
	for _, total := range rule.Keys[rule.Total](member) {
		field, places = totals[total], append(places, "[]")
	}
	for _, place := range rule.Keys[walk.Place](member) {
		nodes := []int{place.I, place.J}
		switch place.Field {
		case walk.Conductance:
		case walk.Mass, walk.Load:
			nodes = nodes[:1]
		case walk.Trace, walk.Det, walk.Passage:
			nodes = nil
		}
		field, places = fields[place.Field], append(places, nodeList(nodes))
	}
	fmt.Fprintf(b, "%s = entry(%s, %s, %d, %s, %s, [%s]);\n", identifier(member.Name), quote(member.Name),
		p.graphName(member.Graph), truth(member.Graph.CopiesItself()), kinds[member.Transfer],
		field, strings.Join(places, ", "))
}

func (p *printer) body(gr *rule.Graph, body *rule.Body) string {
	var names []string
	var all []int
	for v, name := range body.Nodes {
		names, all = append(names, quote(name)), append(all, v)
	}
	items, outside := p.items(gr, body, body.Items, all)
	return fmt.Sprintf("\n  g -> [[%s], %s,\n    %s]", strings.Join(names, ", "), nodeList(outside), items)
}

// items writes a list of items, and returns the nodes that no repeated part of it owns.
func (p *printer) items(gr *rule.Graph, body *rule.Body, items []rule.Item, nodes []int) (string, []int) {
	var texts []string
	for _, item := range items {
		switch item := item.(type) {
		case rule.Edge:
			weight := p.weight((*program.Expr)(item.Weight))
			texts = append(texts, fmt.Sprintf("edge(%d, %d%s)", item.A+1, item.B+1, weight))
		case rule.Copy:
			call := "copied("
			if item.Chain > 1 {
				call = fmt.Sprintf("chained(%d, ", item.Chain)
			}
			texts = append(texts, fmt.Sprintf("%s%s, %s, %s%s)", call, p.graphName(item.Of),
				generation(item.Fixed, item.N),
				nodeList(item.Nodes), p.weight((*program.Expr)(item.Weight))))
		case rule.Repeat:
			owned := body.Owned(item.Items, gr.Terminals)
			inside, own := p.items(gr, body, item.Items, owned)
			nodes = slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return slices.Contains(owned, v) })
			count := p.text((*program.Expr)(item.Count))
			texts = append(texts, fmt.Sprintf("repeated(%s, %s, %s)", count, nodeList(own), inside))
		}
	}
	return "[" + strings.Join(texts, ", ") + "]", nodes
}

func (p *printer) weight(e *program.Expr) string {
	if e == nil {
		return ""
	}
	return ", " + p.text(e)
}

func nodeList(nodes []int) string {
	texts := make([]string, len(nodes))
	for i, v := range nodes {
		texts[i] = fmt.Sprint(v + 1)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
