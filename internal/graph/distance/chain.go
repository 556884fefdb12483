package distance

// In a closed chain, such as a prism, the way round grows as the way through shrinks, and
// the questions never come round again. But such a graph is a head, some equal layers in
// a row, and a tail. Single out any two layers. That leaves three runs of a, b and c
// layers, and the metric of a run is linear in its length, once that is long enough and
// its residue is fixed. So the distance between two nodes is the least of a few affine
// functions of a, b and c, and cone.go takes it from there.

import (
	"math/big"
	"slices"
)

// The most that a chain may have.
const (
	mostSketched = 120 // nodes in its head, two layers, its tail and the ends of the runs
	mostOpenings = 40  // until its layers repeat
	mostRuns     = 8   // kinds of run, by their length
)

// chain is a graph whose front repeats.
type chain struct {
	*survey
	head, layer int // the openings that make them
	// The head brings the top of the front to g - headDrop, and a layer lowers it by drop.
	headDrop, drop int
	// The tail is the front at one of drop generations from this one on.
	tail int
	// first is a generation from which the head is made by rules alone.
	first int
}

func (s *survey) newSketch() *sketch { return &sketch{survey: s, front: []member{{piece: s.whole}}} }

// chain finds the head and the layer.
func (s *survey) chain() (*chain, error) {
	var fronts [][]piece
	var tops []int
	for k := s.newSketch(); len(fronts) < mostOpenings; {
		top := k.top()
		var front []piece
		for _, m := range k.front {
			front = append(front, piece{family: m.family, n: m.n - top})
		}
		head := slices.IndexFunc(fronts, func(f []piece) bool { return slices.Equal(f, front) })
		if head >= 0 {
			c := &chain{survey: s, head: head, layer: len(fronts) - head, headDrop: -tops[head], drop: tops[head] - top}
			c.tail = s.regular - (slices.Min(tops[head:]) - tops[head]) - c.drop
			c.first = s.regular - slices.Min(tops)
			return c, nil
		}
		fronts, tops = append(fronts, front), append(tops, top)
		if err := k.open(1); err != nil {
			return nil, err
		}
	}
	return nil, errIrregular
}

// run is some layers in a row: so many, and then any number of periods more.
type run struct {
	layers, period int
	// metric has the distances between the ends at both sides, and slopes what a period adds.
	metric, slopes matrix
}

// runs returns the kinds of run. Each number of layers belongs to one.
func (c *chain) runs() ([]run, error) {
	one, err := c.layerMetric()
	if err != nil {
		return nil, err
	}
	width := len(one) / 2
	none := symmetric(2*width, func(int) length { return infinite })
	for v := range width {
		none[v][v+width], none[v+width][v] = 0, 0
	}
	known := []matrix{none}
	metric := func(layers int) matrix {
		for len(known) <= layers {
			known = append(known, c.inRow(known[len(known)-1], one))
		}
		return known[layers]
	}
	s, err := recursion{
		first: 1, memory: 1,
		values: func(n int) ([]*big.Int, error) { return c.numbers(metric(n).below(2 * width)), nil },
		step: func(guess *solution) ([]length, error) {
			before := symmetric(2*width, func(k int) length { return guess.length(k, -1) })
			return guess.inRow(before, one).below(2 * width), nil
		},
	}.settle()
	if err != nil {
		return nil, err
	}
	isLinear := len(s.coefs) <= 2 && len(s.roots) == len(s.coefs) && isConstant(s.roots)
	if !isLinear || s.begins+s.period > mostRuns {
		return nil, errIrregular
	}
	var runs []run
	for n := range s.begins {
		flat := metric(n).mapped(func(length) length { return 0 })
		runs = append(runs, run{layers: n, metric: metric(n), slopes: flat})
	}
	for n := s.begins; n < s.begins+s.period; n++ {
		now, later := metric(n).below(2*width), metric(n+s.period).below(2*width)
		slopes := symmetric(2*width, func(k int) length { return later[k] - now[k] }) // small numbers, or both infinite
		runs = append(runs, run{n, s.period, metric(n), slopes})
	}
	return runs, nil
}

// layerMetric returns the distances inside a layer, between the ends before it and after it.
func (c *chain) layerMetric() (matrix, error) {
	head := c.newSketch()
	if err := head.open(c.head); err != nil {
		return nil, err
	}
	k := &sketch{survey: c.survey, front: head.front}
	k.detach()
	before := k.ends()
	if err := k.open(c.layer); err != nil {
		return nil, err
	}
	m := apart(k.nodes)
	for _, l := range k.links {
		c.link(m, matrix{{0, 1}, {1, 0}}, []int{l.u, l.v})
	}
	c.shorten(m)
	ends := slices.Concat(before, k.ends())
	if 2*len(ends) > mostSketched {
		return nil, errIrregular
	}
	return m.pick(ends, ends), nil
}

// inRow returns the metric of two runs, one after the other.
func (r *ruler) inRow(a, b matrix) matrix {
	width := len(a) / 2
	m, nodes := apart(3*width), span(3*width)
	r.link(m, a, nodes[:2*width])
	r.link(m, b, nodes[width:])
	r.shorten(m)
	ends := slices.Concat(nodes[:width], nodes[2*width:])
	return m.pick(ends, ends)
}

// cones returns cones on which the distances of all pairs of nodes are affine.
func (c *chain) cones() ([]cone, error) {
	runs, err := c.runs()
	if err != nil {
		return nil, err
	}
	n, parts := len(runs), newPartition()
	for tail := c.tail; tail < c.tail+c.drop; tail++ {
		for i := range n * n * n {
			k, generation, err := c.sketch([variables]run{runs[i%n], runs[i/n%n], runs[i/n/n]}, tail)
			if err != nil {
				return nil, err
			}
			if err := c.spend(costOfPaths * k.nodes * k.nodes * k.nodes); err != nil {
				return nil, errIrregular
			}
			for _, lengths := range k.shortestPaths() {
				parts.cut(generation, lengths)
			}
			if len(parts.seen) > mostCones {
				return nil, errIrregular
			}
		}
	}
	return parts.cones, nil
}

// costOfPaths is about as many comparisons as it costs to compare two sets of affine lengths.
const costOfPaths = 5

// sketch builds the chain with three runs and the tail of one generation, and says what
// generation that makes.
func (c *chain) sketch(runs [variables]run, tail int) (*sketch, affine, error) {
	k, generation := c.newSketch(), affine{constant: c.headDrop + 2*c.drop + tail}
	openings := c.head
	for i, r := range runs {
		if err := k.open(openings); err != nil {
			return nil, generation, err
		}
		openings = c.layer
		before := k.ends()
		k.detach()
		ends := slices.Concat(before, k.ends())
		for u := range ends {
			for v, d := range r.metric[u][:u] {
				l := link{ends[u], ends[v], affine{constant: int(d)}}
				l.length.slopes[i] = int(r.slopes[u][v])
				if d != infinite && l.u != l.v {
					k.links = append(k.links, l)
				}
			}
		}
		generation.constant += r.layers * c.drop
		generation.slopes[i] = r.period * c.drop
	}
	top := k.top()
	for _, m := range k.front {
		if _, err := k.build(member{piece: m.at(tail - top), on: m.on}); err != nil {
			return nil, generation, err
		}
	}
	return k, generation, nil
}

// shortestPaths returns, for each pair of nodes, the lengths of the paths that can be the shortest.
func (k *sketch) shortestPaths() []envelope {
	paths := make([]envelope, k.nodes*k.nodes)
	between := func(u, v int) *envelope { return &paths[max(u, v)*k.nodes+min(u, v)] }
	for _, l := range k.links {
		between(l.u, l.v).add(l.length)
	}
	for via := range k.nodes {
		for u := range k.nodes {
			for v := range u {
				for _, first := range *between(u, via) {
					for _, second := range *between(via, v) {
						between(u, v).add(first.plus(second))
					}
				}
			}
		}
	}
	return slices.DeleteFunc(paths, func(e envelope) bool { return e == nil })
}
