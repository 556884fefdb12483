package reference_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/reference"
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
					graph := build(int(param.Int64()), v.G)
					got := new(big.Rat).Mul(graph.PseudoInverse().Trace(), big.NewRat(int64(graph.Nodes), 1))
					assert.Equal(t, v.Value.String(), got.String(), "%+v", v)
					compared++
				}
			}
		}
	}
	assert.Equal(t, 12, compared)
}

func TestDigests(t *testing.T) {
	first := reference.Digests(t)[0]
	assert.Equal(t, []string{"eval", "tfractal", "emfpt", "-m", "1", "-g", "100000"}, first.Args)
	assert.Equal(t, 173241, first.Bytes)
}
