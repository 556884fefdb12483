package distance

// The least of some affine functions of a, b, c >= 0 is to be summed, or maximised, over
// the points of one generation, which is an affine function too. Elliott's method cuts the
// points into cones in which one function is the least. If two functions differ by slopes
// of both signs, at a and at b, then either a >= b or b > a. Put a + b for a in the first
// case, and a + b + 1 for b in the second. As in Euclid's algorithm, the slopes soon have
// one sign. Then either a = 0, or a + 1 is put for a, until one function is below the other.
//
// In a cone whose variables advance the generation by w1, w2, w3, the generating function
// of a sum has only the factors 1 - x^w below it, four at most. So the sum is a cubic in
// each residue class of the generation. A maximum is a knapsack problem, and in the end it
// grows by the variable that gives most for its w.

import (
	"fmt"
	"math/big"
	"slices"
)

const (
	variables     = 3
	mostCones     = 200_000
	longestPeriod = 60
	latestTrend   = 400 // generations after the first
)

type affine struct {
	constant int
	slopes   [variables]int
}

func (f affine) plus(h affine) affine {
	f.constant += h.constant
	for i := range f.slopes {
		f.slopes[i] += h.slopes[i]
	}
	return f
}

// gap returns the slopes of f - h.
func (f affine) gap(h affine) []int {
	for i := range f.slopes {
		f.slopes[i] -= h.slopes[i]
	}
	return f.slopes[:]
}

func (f affine) isAtMost(h affine) bool {
	for i := range f.slopes {
		if f.slopes[i] > h.slopes[i] {
			return false
		}
	}
	return f.constant <= h.constant
}

// envelope is the least of some functions, none of which is everywhere at most another.
type envelope []affine

func (e *envelope) add(f affine) {
	if !slices.ContainsFunc(*e, func(h affine) bool { return h.isAtMost(f) }) {
		*e = append(slices.DeleteFunc(*e, f.isAtMost), f)
	}
}

// cone has a distance for each point. A variable that does not advance the generation is 0.
type cone struct{ generation, distance affine }

// partition collects cones.
type partition struct {
	cones []cone
	seen  map[string]bool
}

func newPartition() *partition { return &partition{seen: map[string]bool{}} }

func (p *partition) cut(generation affine, e envelope) {
	key := fmt.Sprint(generation, e)
	if p.seen[key] || len(p.seen) > mostCones {
		return
	}
	p.seen[key] = true
	if len(e) == 1 {
		p.cones = append(p.cones, cone{generation, e[0]})
		return
	}
	substitute := func(change func(f *affine)) {
		var changed envelope
		for _, f := range e {
			change(&f)
			changed.add(f)
		}
		g := generation
		change(&g)
		p.cut(g, changed)
	}
	for n, f := range e {
		for _, h := range e[:n] {
			gap := f.gap(h)
			a, b := slices.Index(gap, slices.Max(gap)), slices.Index(gap, slices.Min(gap))
			if gap[a] > 0 && gap[b] < 0 {
				substitute(func(f *affine) { f.slopes[b] += f.slopes[a] }) // a >= b: put a + b for a
				substitute(func(f *affine) {                               // b > a: put a + b + 1 for b
					f.constant += f.slopes[b]
					f.slopes[a] += f.slopes[b]
				})
				return
			}
		}
	}
	a := slices.IndexFunc(e[0].gap(e[1]), func(slope int) bool { return slope != 0 })
	substitute(func(f *affine) { f.slopes[a] = 0 })           // a = 0
	substitute(func(f *affine) { f.constant += f.slopes[a] }) // a > 0: put a + 1 for a
}

// horizon returns a period of all the cones, and a generation from which each cone's sum
// and maximum are regular.
func horizon(cones []cone, first int) (period, sums, maxima int, err error) {
	period, sums, maxima = 1, first, first
	for _, c := range cones {
		longest := slices.Max(c.generation.slopes[:])
		sums = max(sums, c.generation.constant+1)
		// An optimum needs fewer than w steps of other variables, beside those of the best.
		maxima = max(maxima, c.generation.constant+1+longest*longest)
		for _, w := range c.generation.slopes {
			for step := period; w > 0 && period%w != 0; {
				period += step
			}
		}
		if period > longestPeriod || maxima > first+latestTrend {
			return 0, 0, 0, errIrregular
		}
	}
	return period, sums, maxima, nil
}

// polynomials is the law of polynomials with so many coefficients in each residue class.
func polynomials(terms, period int) law {
	// The characteristic polynomial is (x - 1)^terms: a difference of that order vanishes.
	l := law{period: period, roots: slices.Repeat(constancy.roots, terms)}
	for i := range terms {
		c := new(big.Int).Binomial(int64(terms), int64(i))
		if (terms-i)%2 == 0 {
			c.Neg(c)
		}
		l.coefs = append(l.coefs, c)
	}
	return l
}

// greatest returns the greatest distance in any of the cones.
func greatest(cones []cone, first int) (trend, error) {
	period, _, from, err := horizon(cones, first)
	if err != nil {
		return trend{}, err
	}
	r, depth := newRuler(polynomials(2, period), from), infinite
	for _, c := range cones {
		depth = r.least(depth, r.of(c.depths(from + r.order())[from-c.generation.constant:]))
	}
	return r.trend(r.minus(0, depth))
}

// depths returns the negative of the greatest distance at each generation of the cone
// before end, or nil where it has no point.
func (c cone) depths(end int) []*big.Int {
	depths := make([]*big.Int, end-c.generation.constant)
	depths[0] = big.NewInt(int64(-c.distance.constant))
	for n := range depths {
		for i, w := range c.generation.slopes {
			if 0 < w && w <= n {
				depths[n] = lower(depths[n], depths[n-w], big.NewInt(int64(c.distance.slopes[i])))
			}
		}
	}
	return depths
}
