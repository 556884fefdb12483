package rule

// Whether a graph is connected depends only on which terminals each of its copies
// joins: a partition. A rule maps the partitions of the last few generations to
// those of the next, and there are finitely many, so they come round in a cycle.
// Following them until they do settles every generation.
//
// A part whose count can be 0 is taken to join nothing. Its own nodes must be
// attached all the same.

import (
	"fmt"
	"slices"

	"github.com/exact/exact/recurrence"
)

const longestWait = 20_000 // generations until the partitions repeat

// Fault is an error in one statement.
type Fault struct {
	Body   *Body
	Amount *recurrence.Expr // the count or the weight at fault, or nil
	error
}

func fault(body *Body, format string, args ...any) error {
	return &Fault{Body: body, error: fmt.Errorf(format, args...)}
}

// instance is one generation of a graph.
type instance struct {
	*Graph
	g int
}

func (in instance) String() string {
	if len(in.Starts) == 0 && !in.Recurs() {
		return in.Name
	}
	return fmt.Sprintf("%s[%d]", in.Name, in.g)
}

func (c Copy) instance(g int) instance {
	if c.Fixed {
		return instance{c.Of, c.N}
	}
	return instance{c.Of, g + c.N}
}

type checker struct {
	params     *recurrence.System
	firsts     map[*Graph]int
	optional   map[*recurrence.Expr]bool // the counts that can be 0
	partitions map[instance]partition    // of the terminals
	active     map[*Graph][]int          // the generations being assembled
	apart      map[*Graph]error
}

// Check requires that each graph exists at every generation from its first on,
// with whole counts, positive weights, and every node joined to a terminal. It
// returns, for each graph that is not always connected, where it falls apart. All
// errors are a [*Fault]. The system supplies the ranges of the parameters.
func Check(graphs []*Graph, params *recurrence.System) (apart map[*Graph]error, err error) {
	c := &checker{
		params: params, firsts: map[*Graph]int{}, optional: map[*recurrence.Expr]bool{},
		partitions: map[instance]partition{}, active: map[*Graph][]int{}, apart: map[*Graph]error{},
	}
	for _, gr := range graphs {
		if _, err := c.first(gr, nil); err != nil {
			return nil, err
		}
		if err := c.checkAmounts(gr); err != nil {
			return nil, err
		}
	}
	return c.apart, c.follow(graphs)
}

// first returns the first generation of gr, which the waiting graphs copy.
func (c *checker) first(gr *Graph, waiting []*Graph) (int, error) {
	if first, known := c.firsts[gr]; known {
		return first, nil
	}
	if slices.Contains(waiting, gr) {
		return 0, fault(gr.Rule, "%[1]s is made from copies of itself but has no first generation; "+
			"add one, such as graph %[1]s[0](...) = ...", gr.Name)
	}
	first := gr.First
	if len(gr.Starts) == 0 {
		first = always
		for _, copied := range moving(gr.Rule.Items) {
			from, err := c.first(copied.Of, append(waiting, gr))
			if err != nil {
				return 0, err
			}
			first = max(first, from-copied.N)
		}
	}
	c.firsts[gr] = first
	return first, nil
}

// follow assembles generation after generation until the partitions repeat.
func (c *checker) follow(graphs []*Graph) error {
	from, regular, memory := 0, 0, 1 // from regular on, only rules apply
	for _, gr := range graphs {
		if first := c.firsts[gr]; first != always {
			from, regular = min(from, first), max(regular, first+len(gr.Starts))
		}
		for _, copied := range moving(gr.Rule.Items) {
			memory = max(memory, -copied.N)
		}
	}
	var history []rune // a number for the partitions of each generation
	numbers, seen := map[string]rune{}, map[string]bool{}
	for g := from; g < regular+memory+longestWait; g++ {
		var all []partition
		for _, gr := range graphs {
			if g >= c.firsts[gr] {
				p, err := c.partition(instance{gr, g})
				if err != nil {
					return err
				}
				all = append(all, p)
			}
		}
		key := fmt.Sprint(all)
		if numbers[key] == 0 {
			numbers[key] = rune(len(numbers) + 1)
		}
		history = append(history, numbers[key])
		if g >= regular+memory {
			recent := string(history[len(history)-memory:])
			if seen[recent] {
				return nil
			}
			seen[recent] = true
		}
	}
	return fault(graphs[len(graphs)-1].Rule, "cannot tell from %d generations whether the graphs stay connected",
		longestWait)
}

// partition returns which terminals of a graph are joined within it.
func (c *checker) partition(in instance) (partition, error) {
	if p := c.partitions[in]; p != nil {
		return p, nil
	}
	outer := c.active[in.Graph]
	c.active[in.Graph] = append(outer, in.g)
	defer func() { c.active[in.Graph] = outer }()
	body := in.Body(in.g)
	p, err := c.assemble(in, body.Items)
	if err != nil {
		return nil, err
	}
	p = p[:in.Terminals]
	if v := slices.IndexFunc(p, func(least int) bool { return least != 0 }); v >= 0 && c.apart[in.Graph] == nil {
		c.apart[in.Graph] = fault(body, "%v is disconnected%s: no path joins %s to %s",
			in, c.proviso(), body.Nodes[0], body.Nodes[v])
	}
	c.partitions[in] = p
	return p, nil
}

func (c *checker) proviso() string {
	if len(c.optional) > 0 {
		return " (leaving out the parts whose count can be 0)"
	}
	return ""
}

// assemble returns which nodes the items join, and requires that none of their
// own nodes is cut off from the rest.
func (c *checker) assemble(in instance, items []Item) (partition, error) {
	body := in.Body(in.g)
	p, owned := partition(span(0, len(body.Nodes))), body.Owned(items, in.Terminals)
	for _, item := range items {
		switch item := item.(type) {
		case Edge:
			p.join(item.A, item.B)
		case Copy:
			copied, err := c.copied(in, item)
			if err != nil {
				return nil, err
			}
			p.merge(copied, item.Nodes)
		case Repeat:
			part, err := c.assemble(in, item.Items)
			if err != nil {
				return nil, err
			}
			if !c.optional[item.Count] {
				p.merge(part, span(0, len(part)))
			}
			settled := body.Owned(item.Items, in.Terminals)
			for _, v := range settled {
				p.join(v, part.outlet(v, settled))
			}
		}
	}
	for _, v := range owned {
		if p.outlet(v, owned) < 0 {
			return nil, fault(body, "%v is disconnected%s: no path joins %s to a terminal",
				in, c.proviso(), body.Nodes[v])
		}
	}
	return p, nil
}

func (c *checker) copied(in instance, item Copy) (partition, error) {
	body, of := in.Body(in.g), item.instance(in.g)
	if first := c.firsts[of.Graph]; of.g < first {
		return nil, fault(body, "%v needs %v, but %s starts at generation %d", in, of, of.Name, first)
	}
	for _, g := range c.active[of.Graph] {
		if of.g == g || of.g > g && of.Body(g) == of.Rule {
			return nil, fault(body, "the definition is circular: %v is needed to build %v", of, instance{of.Graph, g})
		}
	}
	p, err := c.partition(of)
	if err == nil && item.Chain > 1 && p[1] != 0 {
		return nil, fault(body, "%v is disconnected%s: it chains copies of %v, whose ends are not joined",
			in, c.proviso(), of)
	}
	return p, err
}

// partition gives for each node the least one that is joined to it.
type partition []int

func (p partition) join(a, b int) {
	low, high := min(p[a], p[b]), max(p[a], p[b])
	for v := range p {
		if p[v] == high {
			p[v] = low
		}
	}
}

// merge joins what q joins, with node i of q on node onto[i].
func (p partition) merge(q partition, onto []int) {
	for i, least := range q {
		if i != least {
			p.join(onto[i], onto[least])
		}
	}
}

// outlet returns a node that is joined to v and is not inside, or -1.
func (p partition) outlet(v int, inside []int) int {
	for u := range p {
		if p[u] == p[v] && !slices.Contains(inside, u) {
			return u
		}
	}
	return -1
}
