package network

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/rational"
)

func random(r *rand.Rand, nodes, edges int) Graph {
	g, name := Graph{Nodes: nodes}, r.Perm(nodes)
	for len(g.Edges) < edges {
		a, b := r.IntN(nodes), r.IntN(nodes)
		if v := len(g.Edges) + 1; v < nodes {
			a, b = v, r.IntN(v)
		}
		if a != b {
			g.Edges = append(g.Edges, [2]int32{int32(name[a]), int32(name[b])})
		}
	}
	return g
}

// subdivided puts so many new nodes on each of the first edges.
func subdivided(g Graph, edges, inner int) Graph {
	for i := range edges {
		for range inner {
			g.Edges = append(g.Edges, [2]int32{g.Edges[i][1], int32(g.Nodes)})
			g.Edges[i][1] = int32(g.Nodes)
			g.Nodes++
		}
	}
	return g
}

// Doubling every edge changes no walk, and leaves neither chains nor pendant trees.
func TestShortcutsAgainstPlainElimination(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(3, 4)), t.Context()
	for range 200 {
		nodes := 2 + r.IntN(8)
		g := random(r, nodes, nodes+r.IntN(5))
		g = subdivided(g, 1+r.IntN(len(g.Edges)), 3+r.IntN(5))
		for range r.IntN(6) {
			g.Edges = append(g.Edges, [2]int32{r.Int32N(int32(g.Nodes)), int32(g.Nodes)})
			g.Nodes++
		}
		n, doubled := prepared(t, g), prepared(t, Graph{Nodes: g.Nodes, Edges: slices.Repeat(g.Edges, 2)})
		from, to := r.IntN(g.Nodes), r.IntN(g.Nodes)
		for _, measure := range []func(*Network) (*big.Rat, error){
			func(n *Network) (*big.Rat, error) { return n.EMFPT(ctx) },
			func(n *Network) (*big.Rat, error) { return n.Kemeny(ctx) },
			func(n *Network) (*big.Rat, error) { return n.PMFPT(ctx, to) },
			func(n *Network) (*big.Rat, error) { return n.Passage(ctx, from, to) },
		} {
			want, err := measure(doubled)
			require.NoError(t, err)
			equals(t, want)(measure(n))
		}
		trees, err := doubled.Trees(ctx)
		require.NoError(t, err)
		equals(t, ratio(trees.Num(), new(big.Int).Lsh(big.NewInt(1), uint(g.Nodes-1))))(n.Trees(ctx))
	}
}

func prepared(t testing.TB, g Graph) *Network {
	n, err := New(t.Context(), g, 0)
	require.NoError(t, err)
	return n
}

// equals returns a check of a quantity's two results.
func equals(t *testing.T, want *big.Rat) func(*big.Rat, error) {
	return func(got *big.Rat, err error) {
		t.Helper()
		require.NoError(t, err)
		require.Equal(t, want.String(), got.String())
	}
}

func TestAgainstDenseAlgebra(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(1, 2)), t.Context()
	for trial := range 90 {
		nodes := 2 + r.IntN(12)
		g, judge := random(r, nodes, nodes-1+r.IntN(1+trial%3*nodes)), explicit.Graph{Nodes: nodes}
		for i, e := range g.Edges {
			if trial%2 == 0 {
				g.Weights = append(g.Weights, 1+r.Int64N(3))
			}
			for range g.weight(i) {
				judge.Edges = append(judge.Edges, [2]int{int(e[0]), int(e[1])})
			}
		}
		n, inverse, minor := prepared(t, g), judge.PseudoInverse(), judge.Minor(nil, nil)
		equals(t, minor[1])(n.P0(ctx))
		equals(t, minor[2])(n.P1(ctx))
		equals(t, rational.Mul(inverse.Trace(), big.NewRat(int64(nodes), 1)))(n.Kirchhoff(ctx))
		for k, power := 1, inverse; k <= 5; k, power = k+1, power.Mul(inverse) {
			equals(t, power.Trace())(n.Zeta(ctx, k))
		}
		all, kemeny := new(big.Rat), new(big.Rat)
		for to, neighbours := range judge.Neighbours() {
			times, total, from := judge.PassageTimes(to), new(big.Rat), r.IntN(nodes)
			for _, time := range times {
				total.Add(total, time)
			}
			equals(t, times[from])(n.Passage(ctx, from, to))
			equals(t, rational.Mul(total, big.NewRat(1, int64(nodes-1))))(n.PMFPT(ctx, to))
			all.Add(all, total)
			kemeny.Add(kemeny, rational.Mul(times[0], big.NewRat(int64(len(neighbours)), int64(2*len(judge.Edges)))))
		}
		equals(t, kemeny)(n.Kemeny(ctx))
		equals(t, rational.Mul(all, big.NewRat(1, int64(nodes*(nodes-1)))))(n.EMFPT(ctx))
	}
}

func TestCayleysFormula(t *testing.T) {
	g := Graph{Nodes: 120}
	for a := range int32(g.Nodes) {
		for b := range a {
			g.Edges = append(g.Edges, [2]int32{a, b})
		}
	}
	n := prepared(t, g)
	equals(t, new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(120), big.NewInt(118), nil)))(n.Trees(t.Context()))
	equals(t, big.NewRat(119, 120*120*120))(n.Zeta(t.Context(), 3))
}

func TestUnluckyPrimes(t *testing.T) {
	g := Graph{Nodes: 3, Edges: [][2]int32{{0, 1}, {1, 2}, {2, 0}}, Weights: []int64{97, 97, 97}}
	c := g.circuit()
	shape, err := plan(t.Context(), &c, false, func(float64) error { return nil })
	require.NoError(t, err)
	none := words(3)
	values, err := (&pencil{&c, none, none, none, 1, false}).arrange(shape, nil).solve(t.Context(), 100, 17)
	require.NoError(t, err)
	require.EqualValues(t, 3*97*97, values[0].Int64())
}

func TestSumsBeyondTwoWords(t *testing.T) {
	const w = MaxWeight / 4096
	g := Graph{Nodes: 4097}
	for v := range int32(4096) {
		g.Edges, g.Weights = append(g.Edges, [2]int32{v, v + 1}), append(g.Weights, w)
	}
	equals(t, big.NewRat(2*4096*4096+1, 6))(prepared(t, g).Kemeny(t.Context()))
}

func TestRefusals(t *testing.T) {
	_, err := New(t.Context(), Graph{Nodes: 6, Edges: [][2]int32{{0, 1}, {2, 3}, {3, 4}}}, 0)
	require.Equal(t, &DisconnectedError{Components: 3, Largest: 3, Nodes: 6}, err)
	_, err = New(t.Context(), Graph{Nodes: 2, Edges: [][2]int32{{0, 2}}}, 0)
	require.ErrorContains(t, err, "0-2")

	n := prepared(t, random(rand.New(rand.NewPCG(1, 2)), 30_000, 150_000))
	var limit *rational.LimitError
	_, err = n.Kirchhoff(t.Context())
	require.ErrorAs(t, err, &limit)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = n.Trees(ctx)
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkKirchhoff(b *testing.B) {
	sizes := map[string][3]int{"400x1200": {400, 1200}, "chains": {400, 1200, 1000}, "tree": {1e6, 1e6 - 1}}
	for name, size := range sizes {
		g := subdivided(random(rand.New(rand.NewPCG(1, 2)), size[0], size[1]), size[1], size[2])
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := prepared(b, g).Kirchhoff(b.Context())
				require.NoError(b, err)
			}
		})
	}
}
