package picture

import (
	"math"
	"math/big"
	"slices"
)

// The widths of the lightest and the heaviest edge, in those of an edge without a weight.
const thinnest, thickest = 0.4, 3.5

// A gauge turns weights into widths. Its scale is logarithmic, since the weights of
// a fractal are powers.
type gauge struct{ light, heavy *big.Rat }

func newGauge(weights []*big.Rat) gauge {
	if len(weights) == 0 {
		return gauge{}
	}
	return gauge{slices.MinFunc(weights, (*big.Rat).Cmp), slices.MaxFunc(weights, (*big.Rat).Cmp)}
}

func (g gauge) width(weight *big.Rat) float64 {
	spread := log2(g.heavy) - log2(g.light)
	if spread == 0 {
		return 1
	}
	return thinnest + (thickest-thinnest)*(log2(weight)-log2(g.light))/spread
}

func (g gauge) legend() string {
	if g.light.Cmp(g.heavy) == 0 {
		return "every edge has weight " + shortText(g.light)
	}
	return "weights: " + shortText(g.light) + " (thin) to " + shortText(g.heavy) + " (thick), on a logarithmic scale"
}

// log2 also takes numbers beyond the range of a float64.
func log2(x *big.Rat) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetRat(x).MantExp(mantissa)
	m, _ := mantissa.Float64()
	return math.Log2(m) + float64(exponent)
}

// exactText writes a weight as a decimal if that ends, which more programs read, and else as a fraction.
func exactText(weight *big.Rat) string {
	if places, ends := weight.FloatPrec(); ends {
		return weight.FloatString(places)
	}
	return weight.RatString()
}

// shortText writes a weight for a legend.
func shortText(weight *big.Rat) string {
	const longest = 9
	if text := weight.RatString(); len(text) <= longest {
		return text
	}
	return new(big.Float).SetRat(weight).Text('g', 3)
}

// conductances returns the weights in floating point, with the heaviest as 1.
func conductances(edges int, weights []*big.Rat) []float64 {
	c, heavy := slices.Repeat([]float64{1}, edges), newGauge(weights).heavy
	for i, weight := range weights {
		c[i], _ = new(big.Rat).Quo(weight, heavy).Float64()
	}
	return c
}
