package network

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/rational"
)

// conductances returns none, small fractions, or fractions far beyond a word.
func conductances(r *rand.Rand, edges, kind int) (weights []*big.Rat) {
	for range edges * min(kind, 1) {
		w := big.NewRat(1+r.Int64N(3), 1+r.Int64N(3))
		if kind == 2 && r.IntN(2) == 0 {
			w = big.NewRat(1+r.Int64N(1<<62), 1e18)
		}
		weights = append(weights, w)
	}
	return weights
}

func TestWeightedMeasuresAgainstDenseAlgebra(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(5, 6)), t.Context()
	for trial := range 90 {
		nodes := 2 + r.IntN(7)
		g := random(r, nodes, nodes-1+r.IntN(1+trial/3%3*nodes/2))
		if trial%9 == 3 {
			g = subdivided(g, 1, 5)
			nodes = g.Nodes
		}
		judge := explicit.Compact{Nodes: nodes, Edges: g.Edges, Weights: conductances(r, len(g.Edges), trial%3)}
		n, err := NewWeighted(ctx, g, judge.Weights, 0)
		require.NoError(t, err)

		from, to := r.IntN(nodes), r.IntN(nodes)
		resistances, degrees := judge.Resistances(), judge.Degrees()
		plain, added, multiplied := new(big.Rat), new(big.Rat), new(big.Rat)
		for i := range nodes {
			for j, resistance := range resistances[i][:i] {
				plain.Add(plain, resistance)
				added.Add(added, rational.Mul(resistance, rational.Add(degrees[i], degrees[j])))
				multiplied.Add(multiplied, rational.Mul(resistance, rational.Mul(degrees[i], degrees[j])))
			}
		}
		equals(t, plain)(n.Kirchhoff(ctx))
		equals(t, added)(n.KirchhoffAdd(ctx))
		equals(t, multiplied)(n.KirchhoffMul(ctx))
		equals(t, resistances[from][to])(n.Resistance(ctx, from, to))
		equals(t, judge.Laplacian().Without([]int{0}, []int{0}).Det())(n.Trees(ctx))
		inverse := judge.PseudoInverse()
		equals(t, inverse.Mul(inverse).Trace())(n.Zeta(ctx, 2))

		traps := r.Perm(nodes)[:1+r.IntN(min(nodes-1, 3))]
		for k := 1; k <= 4; k++ {
			equals(t, judge.Moments(k, to)[from])(n.PassageMoment(ctx, k, from, to))
			mean := new(big.Rat)
			for _, moment := range judge.Moments(k, traps...) {
				mean.Add(mean, rational.Mul(moment, big.NewRat(1, int64(nodes-len(traps)))))
			}
			equals(t, mean)(n.PMFPTMoment(ctx, k, slices.Concat(traps, traps[:1])...))
		}
	}
}

func TestDistancesAgainstPlainSearch(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(7, 8)), t.Context()
	for range 200 {
		nodes := 2 + r.IntN(30)
		g := random(r, nodes, nodes-1+r.IntN(5))
		n, judge := prepared(t, g), explicit.Compact{Nodes: nodes, Edges: g.Edges}
		from, to := r.IntN(nodes), r.IntN(nodes)
		equals(t, big.NewRat(int64(judge.Distances(from)[to]), 1))(n.Distance(ctx, from, to))
		equals(t, big.NewRat(int64(judge.Wiener()), 1))(n.Wiener(ctx))
		equals(t, big.NewRat(int64(judge.Diameter()), 1))(n.Diameter(ctx))
	}
}

// From end to end of a path of l edges, T has the mean l^2 and the variance 2 l^2 (l^2 - 1)/3.
func TestWeightedTreeTakesLinearWork(t *testing.T) {
	const l = 20_000
	g := Graph{Nodes: l + 1, Weights: slices.Repeat([]int64{7}, l)}
	for v := range int32(l) {
		g.Edges = append(g.Edges, [2]int32{v, v + 1})
	}
	n, err := New(t.Context(), g, 20*l)
	require.NoError(t, err)
	equals(t, big.NewRat(l*l*l*l+2*l*l*(l*l-1)/3, 1))(n.PassageMoment(t.Context(), 2, 0, l))
	equals(t, big.NewRat(l*(l+1)*(l+2)/6, 1))(n.Wiener(t.Context()))
}

func TestRefusedMeasures(t *testing.T) {
	ctx := t.Context()
	ring := Graph{Nodes: 3, Edges: [][2]int32{{0, 1}, {1, 2}, {2, 0}}}
	n, err := New(ctx, ring, 10)
	require.NoError(t, err)
	var limit *rational.LimitError
	_, err = n.Wiener(ctx)
	require.ErrorAs(t, err, &limit)
	_, err = n.PMFPTMoment(ctx, 2, 0)
	require.ErrorAs(t, err, &limit)
	_, err = prepared(t, ring).PassageMoment(ctx, 1<<30, 0, 1)
	require.ErrorAs(t, err, &limit)
	_, err = n.PMFPTMoment(ctx, 1, 0, 1, 2)
	require.ErrorContains(t, err, "every node is a trap")
	_, err = n.Resistance(ctx, 0, 3)
	require.ErrorContains(t, err, "no node 3")
	_, err = NewWeighted(ctx, ring, []*big.Rat{big.NewRat(1, 1), new(big.Rat), big.NewRat(1, 1)}, 0)
	require.ErrorContains(t, err, "positive")
}
