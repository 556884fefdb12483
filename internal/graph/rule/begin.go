package rule

import "math"

const always = math.MinInt32 // the first generation of a graph that copies no generation

// Begins returns the first generation of a valid graph. For one that is the same at
// every generation it is far below any that can be asked for.
func (gr *Graph) Begins() int { return gr.begins(map[*Graph]int{}) }

func (gr *Graph) begins(known map[*Graph]int) int {
	if len(gr.Starts) > 0 {
		return gr.First
	}
	if _, done := known[gr]; !done {
		first := always
		for _, c := range moving(gr.Rule.Items) {
			first = max(first, c.Of.begins(known)-c.N)
		}
		known[gr] = first
	}
	return known[gr]
}

// FirstAbove returns the first generation at which a valid graph can have more than
// n nodes, with each repeated part taken once. It reports false if none does.
func (gr *Graph) FirstAbove(n int) (int, bool) {
	known := map[instance]int{}
	var inner func(in instance) int // up to n + 1
	inner = func(in instance) int {
		if _, done := known[in]; !done {
			body := in.Body(in.g)
			count := len(body.Nodes) - in.Terminals
			for _, c := range Copies(body.Items) {
				count += max(c.Chain-1, 0) + inner(c.instance(in.g))
			}
			known[in] = min(count, n+1)
		}
		return known[in]
	}
	first := gr.Begins()
	for g := first; g < first+len(gr.Starts)+longestWait; g++ {
		if gr.Terminals+inner(instance{gr, g}) > n {
			return g, true
		}
	}
	return 0, false
}
