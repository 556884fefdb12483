package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"time"
)

// randomGraph returns a connected simple graph on the nodes 1 to n: a random
// tree, and further edges at random.
func randomGraph(n, size int) (edges [][2]int) {
	r := rand.New(rand.NewPCG(1, 2))
	seen := map[[2]int]bool{}
	for len(edges) < size {
		v := len(edges) + 2
		e := [2]int{1 + r.IntN(v-1), v}
		if v > n {
			e = [2]int{1 + r.IntN(n), 1 + r.IntN(n)}
		}
		if e[0] < e[1] && !seen[e] {
			seen[e], edges = true, append(edges, e)
		}
	}
	return edges
}

// kirchhoff has gp invert the Laplacian without its last node, which gives M. The
// index is n times the trace of M, less the sum of its entries.
func (b *bench) kirchhoff() error {
	edges := randomGraph(b.graphNodes, 3*b.graphNodes)
	var file, script strings.Builder
	fmt.Fprintf(&script, "n = %d; L = matrix(n, n); ", b.graphNodes)
	script.WriteString("join(a, b) = L[a,a]++; L[b,b]++; L[a,b]--; L[b,a]--;\n")
	for _, e := range edges {
		fmt.Fprintln(&file, e[0], e[1])
		fmt.Fprintf(&script, "join(%d, %d);\n", e[0], e[1])
	}
	script.WriteString("M = L[^n,^n]^-1; d = denominator(M); M *= d; ")
	script.WriteString("u = vector(n - 1, i, 1); print((n*trace(M) - u*M*u~)/d)")
	if err := os.WriteFile(b.path("graph"), []byte(file.String()), 0o600); err != nil {
		return err
	}
	return b.race(job{
		work: fmt.Sprintf("graph kirchhoff, %d nodes, %d edges", b.graphNodes, len(edges)),
		ours: b.exact("graph", b.path("graph"), "kirchhoff"),
		peer: gp(script.String()),
	}, 3)
}

// writeTree writes a random tree, with its names and rows shuffled, and returns
// its emfpt: twice the sum of all distances, over the number of nodes.
func writeTree(path string, n int) (*big.Rat, error) {
	r := rand.New(rand.NewPCG(3, 4))
	edges, below := make([][2]int32, 0, n), make([]int32, n)
	distances := int64(0)
	for v := n - 1; v > 0; v-- {
		parent := r.IntN(v)
		size := below[v] + 1
		below[parent] += size
		distances += int64(size) * (int64(n) - int64(size))
		edges = append(edges, [2]int32{int32(parent), int32(v)})
	}
	names := below
	for v := range names {
		names[v] = int32(v)
	}
	r.Shuffle(n, func(i, j int) { names[i], names[j] = names[j], names[i] })
	r.Shuffle(n-1, func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })

	f, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	w := bufio.NewWriter(f)
	for _, e := range edges {
		_, _ = fmt.Fprintln(w, names[e[0]], names[e[1]]) // Flush reports an error
	}
	return big.NewRat(2*distances, int64(n)), errors.Join(w.Flush(), f.Close())
}

func (b *bench) tree() error {
	want, err := writeTree(b.path("tree"), b.treeNodes)
	if err != nil {
		return err
	}
	ours, err := b.fastest(b.exact("graph", b.path("tree"), "emfpt"))
	if err != nil {
		return err
	}
	if err := b.expect(want.RatString()); err != nil {
		return err
	}
	b.report(row{
		work: fmt.Sprintf("graph emfpt, a shuffled tree of %d nodes", b.treeNodes), ours: ours,
		target: "under 5 s and 1 GB", met: ours.wall < 5*time.Second && ours.peak < 1e9,
	})
	return nil
}
