package models_test

// Counts and distances of a built graph, from their definitions.

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/exact/exact/models"
)

// census has the number of configurations of each size.
type census []int64

func (c census) total() string {
	var sum int64
	for _, n := range c {
		sum += n
	}
	return fmt.Sprint(sum)
}

// sizes returns those that occur, rising.
func (c census) sizes() (sizes []int) {
	for size, n := range c {
		if n > 0 {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

// countNodeSets tries every set of nodes.
func countNodeSets(built *models.Graph) map[string]string {
	n := built.Nodes
	around := make([]uint, n)
	for _, e := range built.Edges {
		around[e[0]] |= 1 << e[1]
		around[e[1]] |= 1 << e[0]
	}
	// covers[set] is the number of matchings whose edges cover just that set.
	covers, beside := make([]int64, 1<<n), make([]uint, 1<<n)
	covers[0] = 1
	for _, e := range built.Edges {
		ends := 1<<e[0] | 1<<e[1]
		for set := range covers {
			if set&ends == ends {
				covers[set] += covers[set&^ends]
			}
		}
	}
	matchings, independent, dominating := make(census, n+1), make(census, n+1), make(census, n+1)
	for set := range uint(1 << n) {
		if set > 0 {
			beside[set] = beside[set&(set-1)] | around[bits.TrailingZeros(set)]
		}
		size := bits.OnesCount(set)
		matchings[size/2] += covers[set]
		if beside[set]&set == 0 {
			independent[size]++
		}
		if beside[set]|set == 1<<n-1 {
			dominating[size]++
		}
	}
	m, i, d := slices.Max(matchings.sizes()), slices.Max(independent.sizes()), slices.Min(dominating.sizes())
	return map[string]string{
		"matchings": matchings.total(), "perfect_matchings": fmt.Sprint(covers[1<<n-1]),
		"matching_number": strconv.Itoa(m), "maximum_matchings": fmt.Sprint(matchings[m]),
		"independent_sets":    independent.total(),
		"independence_number": strconv.Itoa(i), "maximum_independent_sets": fmt.Sprint(independent[i]),
		"dominating_sets":   dominating.total(),
		"domination_number": strconv.Itoa(d), "minimum_dominating_sets": fmt.Sprint(dominating[d]),
	}
}

// countEdgeSets sorts all sets of edges by their size and their components. The graph
// has at most 62 edges, and m is the value of the parameter.
func countEdgeSets(built *models.Graph, m int64) map[string]string {
	n, edges := built.Nodes, len(built.Edges)
	apart := make([]byte, n)
	for v := range apart {
		apart[v] = byte(v)
	}
	sets := map[string]census{string(apart): append(census{1}, make(census, edges)...)}
	for _, e := range built.Edges {
		next := map[string]census{}
		for labels, bySize := range sets {
			joined, low, high := []byte(labels), min(labels[e[0]], labels[e[1]]), max(labels[e[0]], labels[e[1]])
			for v := range joined {
				if joined[v] == high {
					joined[v] = low
				}
			}
			for taken, to := range []string{labels, string(joined)} {
				if next[to] == nil {
					next[to] = make(census, edges+1)
				}
				for size, count := range bySize[:edges] {
					next[to][size+taken] += count
				}
			}
		}
		sets = next
	}
	byComponents := map[[2]int]int64{}
	for labels, bySize := range sets {
		components := len(slices.Compact(slices.Sorted(slices.Values([]byte(labels)))))
		for _, size := range bySize.sizes() {
			byComponents[[2]int{components, size}] += bySize[size]
		}
	}
	sum := func(weight func(components, size int) *big.Rat) string {
		total := new(big.Rat)
		for class, count := range byComponents {
			total.Add(total, new(big.Rat).Mul(big.NewRat(count, 1), weight(class[0], class[1])))
		}
		return total.RatString()
	}
	tutte := func(x, y, over int64) string {
		return sum(func(components, size int) *big.Rat {
			w := ratPower(x-over, over, components-1)
			return w.Mul(w, ratPower(y-over, over, size+components-n))
		})
	}
	colorings := func(q int64) string {
		return sum(func(components, size int) *big.Rat {
			w := ratPower(q, 1, components)
			return w.Mul(w, ratPower(-1, 1, size))
		})
	}
	return map[string]string{
		"forests": tutte(2, 1, 1), "connected_subgraphs": tutte(1, 2, 1), "acyclic_orientations": tutte(2, 0, 1),
		"tutte(1, 1)": tutte(1, 1, 1), "tutte(3, 4)": tutte(3, 4, 1), "tutte(-1/2, 5/2)": tutte(-1, 5, 2),
		"tutte(m, m)": tutte(m, m, 1), "colorings(3)": colorings(3), "colorings(m + 2)": colorings(m + 2),
	}
}

func ratPower(num, den int64, n int) *big.Rat {
	power := func(x int64) *big.Int { return new(big.Int).Exp(big.NewInt(x), big.NewInt(int64(n)), nil) }
	return new(big.Rat).SetFrac(power(num), power(den))
}

// searchDistances searches breadth first from every node.
func searchDistances(built *models.Graph) (wiener, diameter int, between [][]int) {
	around := make([][]int, built.Nodes)
	for _, e := range built.Edges {
		around[e[0]], around[e[1]] = append(around[e[0]], e[1]), append(around[e[1]], e[0])
	}
	for root := range built.Nodes {
		far := slices.Repeat([]int{-1}, built.Nodes)
		far[root] = 0
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, v := range around[queue[0]] {
				if far[v] < 0 {
					far[v], queue = far[queue[0]]+1, append(queue, v)
					wiener, diameter = wiener+far[v], max(diameter, far[v])
				}
			}
		}
		if root < len(built.Terminals) {
			between = append(between, far)
		}
	}
	return wiener / 2, diameter, between
}
