// Residues are integers held in doubles, signed and only loosely reduced.
// Every prime p is below 2⁵⁰ − 2³², so integers up to 8p are exact. A residue
// is called reduced when it is at most p/2 + 2 in size; all twiddles and
// constants are. Below, sizes are in units of p.
//
// To multiply x by a reduced w, let h be the rounded product and l = xw − h,
// which one fused multiply-add gives exactly. Adding and subtracting 3·2⁵¹
// rounds h/p to an integer q provided |h/p| < 2⁵¹, that is for |x| ≤ 4. Then
// h − qp is a small integer, so exact, and the result is h − qp + l. The
// roundings of h and of 1/p each add at most 2⁻⁵³|xw| to the p/2 left by q:
//
//	|mul(x, w)| ≤ 1/2 + |x|/8   for |x| ≤ 4.
//
// Loading limbs by Horner's rule gives at most 1.15.
//
// Forward passes keep sizes within 2.25. A radix-4 pass reduces only its first
// input; its first level gives at most 1.29 and 3.04, its second 2.17. A level
// that reduces its first input gives 1.29, and a following one that does not
// gives 1.95. Pointwise products reduce one factor and give at most 0.79.
//
// Inverse passes keep sizes within 1. Two levels of sums reach 4, the limit of
// mul, which returns at most 1; the sums are reduced after the second level.

package ntt

import (
	"math"
	"math/bits"
	"sync"
)

// primes are the four largest below 2⁵⁰ that have roots of unity of order 2³².
var primes = [maxPrimes]uint64{262131<<32 + 1, 262125<<32 + 1, 262123<<32 + 1, 262081<<32 + 1}

const (
	maxPrimes = 4
	maxOrder  = 32      // log₂ of the largest order of a root
	rounder   = 3 << 51 // adding it leaves no bits after the point
)

// reduce returns the reduced residue of an integer x.
func reduce(x, p, pInv float64) float64 {
	return math.FMA(rounder-math.FMA(x, pInv, rounder), p, x)
}

// mul returns a residue of x·w, for reduced w.
func mul(x, w, p, pInv float64) float64 {
	h := float64(x * w) // the conversion forbids fusing
	return reduce(h, p, pInv) + math.FMA(x, w, -h)
}

// residue returns a residue of a limb, of size at most 1/2 + 2⁻¹⁷.
func residue(x uint64, p, pInv float64) float64 {
	return reduce(float64(uint32(x>>32))*(1<<32), p, pInv) + float64(uint32(x))
}

// field is the integers modulo one prime.
type field struct {
	index           int // in primes
	p, pInv         float64
	roots, invRoots rootTable
	// With P(k) the product of the primes before the k-th, and this the k-th,
	// garner[j] is −P(j)/P(k) for j < k and garner[k] is 1/P(k).
	garner    [maxPrimes]float64
	halves    [maxOrder + 1]float64 // 2⁻ⁱ
	wordRadix float64               // 2⁶⁴
}

// fields builds each field on first use.
var fields = func() (all [maxPrimes]func() *field) {
	for k := range all {
		all[k] = sync.OnceValue(func() *field { return newField(k) })
	}
	return all
}()

func newField(k int) *field {
	p := primes[k]
	f := &field{index: k, p: float64(p), pInv: 1 / float64(p)}
	nonSquare := 2.0
	for f.pow(nonSquare, p/2) == 1 {
		nonSquare++
	}
	root := f.pow(nonSquare, p>>maxOrder)
	f.roots.fill(f, root)
	f.invRoots.fill(f, f.pow(root, p-2))

	prefix := 1.0
	for j := range k {
		f.garner[j] = -prefix
		prefix = f.mul(float64(primes[j]), prefix)
	}
	f.garner[k] = 1
	scale := f.pow(prefix, p-2)
	for j := range k + 1 {
		f.garner[j] = f.mul(f.garner[j], scale)
	}
	f.wordRadix = f.mul(1<<32, 1<<32)
	f.halves[0] = 1
	for i := range maxOrder {
		f.halves[i+1] = f.mul(f.halves[i], -float64(p/2))
	}
	return f
}

// mul returns the reduced product of x and a reduced w.
func (f *field) mul(x, w float64) float64 {
	return reduce(mul(x, w, f.p, f.pInv), f.p, f.pInv)
}

func (f *field) pow(x float64, n uint64) float64 {
	z := 1.0
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		z = f.mul(z, z)
		if n>>i&1 == 1 {
			z = f.mul(z, x)
		}
	}
	return z
}
