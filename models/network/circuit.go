package network

import (
	"errors"
	"math/big"

	"github.com/exact/exact/internal/arith/pages"
)

// A circuit is a graph whose conductances have been scaled to integers.
type circuit struct {
	nodes   int
	edges   [][2]int32
	weights vector // empty if all are 1
}

// unitWeight is the weight of each edge in a circuit that has none.
var unitWeight = vector{small: []int64{1}}

// weight returns the vector that holds an edge's weight, and its index there.
func (c *circuit) weight(edge int) (vector, int) {
	if c.weights.len() == 0 {
		return unitWeight, 0
	}
	return c.weights, edge
}

func (c *circuit) degrees() vector {
	degrees := c.weights.zeros(c.nodes)
	if c.weights.len() == 0 {
		for _, e := range c.edges {
			degrees.small[e[0]]++
			degrees.small[e[1]]++
		}
		return degrees
	}
	for i, e := range c.edges {
		degrees.add(int(e[0]), c.weights, i)
		degrees.add(int(e[1]), c.weights, i)
	}
	return degrees
}

// volume returns the sum of the degrees.
func (c *circuit) volume() *big.Int {
	if c.weights.len() == 0 {
		return big.NewInt(2 * int64(len(c.edges)))
	}
	return new(big.Int).Lsh(c.weights.sum(), 1)
}

// renumbered returns the circuit on so many nodes, in which each of these has its
// given number. Nodes with the same number are joined, and those with -1 are left out.
func (c *circuit) renumbered(number []int32, nodes int) circuit {
	out := circuit{nodes: nodes}
	for i, e := range c.edges {
		a, b := number[e[0]], number[e[1]]
		if a < 0 || b < 0 || a == b {
			continue
		}
		out.edges = append(out.edges, [2]int32{a, b})
		if c.weights.len() > 0 {
			out.weights = out.weights.append(c.weights, i)
		}
	}
	return out
}

// induced returns the circuit on the nodes kept, and their numbers in it.
func (c *circuit) induced(keep func(int32) bool) (circuit, []int32) {
	number, nodes := pages.Make[int32](c.nodes), 0
	for v := range number {
		number[v] = -1
		if keep(int32(v)) {
			number[v] = int32(nodes)
			nodes++
		}
	}
	return c.renumbered(number, nodes), number
}

// maxWeightBits bounds the bits of the weights in all, over their common denominator.
const maxWeightBits = 1 << 33

var errDenominator = errors.New("over their common denominator the weights would take more than 1 GiB; round them")

// integerWeights returns the conductances times their least common denominator, and that.
func integerWeights(conductances []*big.Rat) (weights vector, unit *big.Int, err error) {
	unit = big.NewInt(1)
	var x big.Int
	for _, w := range conductances {
		if w == nil || w.Sign() <= 0 {
			return vector{}, nil, errors.New("the conductances must be positive")
		}
		if w.IsInt() || x.Rem(unit, w.Denom()).Sign() == 0 {
			continue
		}
		unit.Mul(unit, x.Quo(w.Denom(), x.GCD(nil, nil, &x, w.Denom())))
		if int64(unit.BitLen())*int64(len(conductances)) > maxWeightBits {
			return vector{}, nil, errDenominator
		}
	}
	scale := func(z *big.Int, w *big.Rat) *big.Int {
		if w.IsInt() {
			return z.Mul(unit, w.Num())
		}
		return z.Mul(z.Quo(unit, w.Denom()), w.Num())
	}

	weights, room := words(len(conductances)), int64(MaxWeight)
	for i, w := range conductances {
		if !scale(&x, w).IsInt64() || x.Int64() > room {
			room = -1
			break
		}
		weights.small[i] = x.Int64()
		room -= x.Int64()
	}
	if room >= 0 {
		return weights, unit, nil
	}
	weights = vector{large: make([]*big.Int, len(conductances))}
	for i, w := range conductances {
		weights.large[i] = scale(new(big.Int), w)
	}
	return weights, unit, nil
}
