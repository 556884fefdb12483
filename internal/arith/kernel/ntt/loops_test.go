package ntt

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// A trial is the input of one call of a loop: rows of entries, twiddles, limbs and scalars.
type trial struct {
	*field
	a, x, y, u, v, w1, w2 []float64
	limbs                 []uint64
	s, t                  float64
}

// A loopCase runs a loop, which leaves its output in a. The sizes are in units of p.
type loopCase struct {
	name              string
	doubles, integers [2]float64 // the largest input and output
	pointwise         bool
	run               func(l *loops, c *trial)
}

const trialSize = 128

var loopCases = []loopCase{
	{"forward2", [2]float64{2.25, 2.25}, [2]float64{60, 61.02}, false, func(l *loops, c *trial) {
		l.forward2(c.a[:trialSize/2], c.a[trialSize/2:], c.w1[0], c.p, c.pInv)
	}},
	{"inverse2", [2]float64{1, 1}, [2]float64{3, 3}, false, func(l *loops, c *trial) {
		l.inverse2(c.a[:trialSize/2], c.a[trialSize/2:], c.w1[0], c.p, c.pInv)
	}},
	{"forward4", [2]float64{2.25, 2.25}, [2]float64{60, 62.04}, false, func(l *loops, c *trial) {
		l.forward4(c.a, 16, 16, c.w1[:2], c.w2, c.p, c.pInv)
	}},
	{"inverse4", [2]float64{1, 1}, [2]float64{3, 3}, false, func(l *loops, c *trial) {
		l.inverse4(c.a, 16, 16, c.w1[:2], c.w2, c.p, c.pInv)
	}},
	{"forward4 in strips", [2]float64{2.25, 2.25}, [2]float64{60, 62.04}, false, func(l *loops, c *trial) {
		l.forward4(c.a[8:], 32, 24, c.w1[:1], c.w2, c.p, c.pInv)
	}},
	{"inverse4 in strips", [2]float64{1, 1}, [2]float64{3, 3}, false, func(l *loops, c *trial) {
		l.inverse4(c.a[8:], 32, 24, c.w1[:1], c.w2, c.p, c.pInv)
	}},
	{"split", [2]float64{1, 1}, [2]float64{1, 6}, false, func(l *loops, c *trial) {
		l.split(c.a, c.limbs, c.p, c.pInv)
	}},
	{"fold", [2]float64{1.15, 1.15}, [2]float64{7, 7}, false, func(l *loops, c *trial) {
		l.fold(c.a, c.limbs, c.s, c.p, c.pInv)
	}},
	{"scale", [2]float64{1, 0.501}, [2]float64{3, 0.501}, false, func(l *loops, c *trial) {
		l.scale(c.a, c.x, c.s, c.p, c.pInv)
	}},
	{"combine", [2]float64{1, 0.501}, [2]float64{3, 0.501}, false, func(l *loops, c *trial) {
		l.combine(c.a, c.x, c.y, c.s, c.t, c.p, c.pInv)
	}},
	{"product", [2]float64{2.25, 1}, [2]float64{64, 1}, true, func(l *loops, c *trial) {
		l.product(c.a, c.x, c.y, c.p, c.pInv)
	}},
	{"dot", [2]float64{2.25, 1}, [2]float64{64, 2}, true, func(l *loops, c *trial) {
		l.dot(c.a, c.x, c.y, c.u, c.v, math.Copysign(1, c.s), math.Copysign(1, c.t), c.p, c.pInv)
	}},
}

// newTrials returns entries near the given size for l, and their reduced residues for the twins.
func newTrials(rng *rand.Rand, l *loops, size float64) (loose, tight *trial) {
	f := fields[rng.IntN(maxPrimes)]()
	p := int64(f.p)
	root := func() float64 { return f.roots.at(f, rng.IntN(1<<30)) }
	row := func() (loose, tight []float64) {
		loose, tight = make([]float64, trialSize), make([]float64, trialSize)
		for i := range loose {
			x := (int64(size*f.p) - 64 - rng.Int64N(1<<rng.IntN(51))) * (1 - 2*rng.Int64N(2))
			loose[i], tight[i] = float64(x), reduce(float64(x%p), f.p, f.pInv)
			if l.integers {
				integers(loose)[i] = x
			}
		}
		return loose, tight
	}
	tight = &trial{field: f, s: root(), t: root(), limbs: random(rng, trialSize, Binary)}
	tight.w1, tight.w2 = []float64{root(), root()}, []float64{root(), root(), root(), root()}
	tight.limbs[0], tight.limbs[1] = 0, math.MaxUint64
	loose = new(*tight)
	loose.a, tight.a = row()
	loose.x, tight.x = row()
	loose.y, tight.y = row()
	loose.u, tight.u = row()
	loose.v, tight.v = row()
	if l.integers {
		loose.w1, loose.w2 = slices.Clone(tight.w1), slices.Clone(tight.w2)
		newModulus(f.p).twiddles(loose.w1)
		newModulus(f.p).twiddles(loose.w2)
	}
	return loose, tight
}

// Each loop gives its twin's residues, within the stated sizes, on the largest inputs allowed.
func TestLoopsAgreeWithTheirTwins(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e Engine) {
		rng := rand.New(rand.NewPCG(7, 8))
		for _, c := range loopCases {
			sizes := c.doubles
			if e.loops.integers {
				sizes = c.integers
			}
			for range 40 {
				loose, tight := newTrials(rng, e.loops, sizes[0])
				c.run(e.loops, loose)
				c.run(twins, tight)
				for i, want := range tight.a {
					got := int64(loose.a[i])
					if e.loops.integers {
						got = integers(loose.a)[i]
					}
					residue := float64(got % int64(tight.p))
					if e.loops.integers && c.pointwise {
						residue = tight.mul(residue, tight.wordRadix)
					}
					if math.Abs(float64(got)) > sizes[1]*tight.p || reduce(residue-want, tight.p, tight.pInv) != 0 {
						require.Failf(t, "wrong or too large", "%s gives %d for %v", c.name, got, want)
					}
				}
			}
		}
	})
}
