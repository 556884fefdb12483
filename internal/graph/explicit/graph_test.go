package explicit_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/dev/reference"
	"github.com/exact/exact/internal/graph/explicit"
)

func TestMinorsOfAStar(t *testing.T) {
	star := reference.Vicsek(3, 1)
	assert.Equal(t, "[0/1 -4/1 9/1 -6/1 1/1]", fmt.Sprint(star.Minor(nil, nil)), "x (x-1)^2 (x-4)")
	assert.Equal(t, "[3/1 -1/1]", fmt.Sprint(star.Minor(star.Terminals, star.Terminals)))
	assert.Equal(t, 2, star.Diameter())
}

func TestGraphsHaveTheRecordedKirchhoffIndex(t *testing.T) {
	compared := 0
	for model, build := range map[string]func(param, g int) reference.Graph{"tfractal": reference.TFractal, "vicsek": reference.Vicsek} {
		for _, v := range reference.Values(t, model) {
			for _, param := range v.Params {
				if v.Quantity == "kirchhoff" && v.G <= 2 {
					built := build(int(param.Int64()), v.G)
					got := new(big.Rat).Mul(built.PseudoInverse().Trace(), big.NewRat(int64(built.Nodes), 1))
					assert.Equal(t, v.Value.String(), got.String(), "%+v", v)
					compared++
				}
			}
		}
	}
	assert.Equal(t, 12, compared)
}

// On a cycle of n nodes, two nodes k apart have passage time k (n-k) and resistance k (n-k) / n.
func TestWalkOnACycle(t *testing.T) {
	const n = 7
	cycle := explicit.Graph{Nodes: n}
	for i := range n {
		cycle.Edges = append(cycle.Edges, [2]int{i, (i + 1) % n})
	}
	resistances := cycle.Resistances()
	for i := range int64(n) {
		for j, time := range cycle.PassageTimes(int(i)) {
			k := (i + n - int64(j)) % n
			assert.Equal(t, big.NewRat(k*(n-k), 1).String(), time.String())
			assert.Equal(t, big.NewRat(k*(n-k), n).String(), resistances[i][j].String())
		}
	}
}

func TestParallelEdgesCount(t *testing.T) {
	path := explicit.Graph{Nodes: 3, Edges: [][2]int{{0, 1}, {0, 1}, {1, 2}}}
	assert.Equal(t, "3/2", path.Resistances()[0][2].String())
	assert.Equal(t, "[6/1 5/1 0/1]", fmt.Sprint(path.PassageTimes(2)))
}

func TestBranch(t *testing.T) {
	star := reference.TFractal(1, 1)
	assert.Equal(t, []int{1, 2, 3}, star.Branch(2, 0))
	assert.Equal(t, []int{1}, star.Branch(1, 0))
	assert.Equal(t, []int{-1, 2, 0, 2}, star.Parents(0))
}

// From the end of a path of three, T is twice a geometric variable of mean 1/p,
// where p is the share of the middle node's weight that leads to the trap.
func TestMomentsOnAWeightedPath(t *testing.T) {
	path := explicit.Graph{Nodes: 3, Edges: [][2]int{{0, 1}, {1, 2}}, Weights: []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 2)}}
	assert.Equal(t, "[6/1 5/1 0/1]", fmt.Sprint(path.PassageTimes(2)))
	assert.Equal(t, "[60/1 49/1 0/1]", fmt.Sprint(path.Moments(2, 2)), "4 (2 - p)/p^2")
	assert.Equal(t, "[0/1 1/1 0/1]", fmt.Sprint(path.Moments(3, 2, 0)))
	assert.Equal(t, 4, path.Wiener())
}
