// A number in radix B is hi·Bᵏ + lo. With hi, lo and Bᵏ written in another
// radix, that is one product and one sum there, and no division. Conversion
// starts from short blocks and merges neighbours, level by level; products
// of one level share the transform of Bᵏ. The two directions are one algorithm.

package kernel

import (
	"math/bits"
	"sync"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

const (
	// blockWidth is the most limbs in a short block. It makes 64 decimal limbs,
	// so that merges fill their transforms.
	blockWidth = 59
	// paddedWidth is blockWidth rounded up for dotProduct.
	paddedWidth = 60
	// keptLevels is the number of levels whose weights are kept between calls.
	keptLevels = 8
)

// convert returns x in the radix to, from the other one, trimmed.
func (x limbs) convert(to ntt.Radix) limbs {
	width := threshold.convert
	if len(x) <= width {
		return x.convertShort(to)
	}
	blocks := make([]limbs, (len(x)+width-1)/width)
	ntt.Each(len(blocks), 8*len(x), func(i int) {
		blocks[i] = x[i*width : min(len(x), (i+1)*width)].convertShort(to)
	})
	var weight limbs
	for ; len(blocks) > 1; width *= 2 {
		weight = nextWeight(weight, width, to)
		blocks = merge(blocks, weight, to)
	}
	return blocks[0]
}

// weights maps a weightKey to its limbs, which are never written.
var weights sync.Map

type weightKey struct {
	width int
	to    ntt.Radix
}

// nextWeight returns B^width in the radix to, given its square root or nil.
func nextWeight(root limbs, width int, to ntt.Radix) (weight limbs) {
	if kept, ok := weights.Load(weightKey{width, to}); ok {
		weight, _ = kept.(limbs)
		return weight
	}
	weight = root.mul(root, to)
	if root == nil {
		weight = append(make(limbs, width, width+1), 1).horner(to)
	}
	if width < blockWidth<<keptLevels {
		weights.Store(weightKey{width, to}, weight)
	}
	return weight
}

// merge takes digits in radix weight to digits in its square.
func merge(blocks []limbs, weight limbs, radix ntt.Radix) []limbs {
	merged, pairs := make([]limbs, (len(blocks)+1)/2), len(blocks)/2
	merged[len(merged)-1] = blocks[len(blocks)-1] // stays if it has no partner
	ntt.Each((pairs+ntt.MaxShared-1)/ntt.MaxShared, 4*len(weight)*len(blocks), func(group int) {
		first := group * ntt.MaxShared
		n, longest := min(ntt.MaxShared, pairs-first), 0
		products, highs := make([][]uint64, n), make([][]uint64, n)
		for i := range n {
			highs[i] = blocks[2*(first+i)+1]
			longest = max(longest, len(highs[i]))
		}
		for i := range n {
			products[i] = newLimbs(longest + len(weight))
		}
		engine.MulEach(products, highs, weight, radix)
		for i, z := range products {
			limbs(z).add(blocks[2*(first+i)], radix)
			merged[first+i] = limbs(z).trim()
		}
	})
	return merged
}

// binaryPlaces holds the decimal limbs of 2⁶⁴ⁱ: the j-th is at [j][i].
var binaryPlaces = sync.OnceValue(func() *[64][paddedWidth]uint64 {
	var table [64][paddedWidth]uint64
	for i, place := 0, (limbs{1}); i < blockWidth; i, place = i+1, place.shiftIn(0, ntt.Decimal) {
		for j, limb := range place {
			table[j][i] = limb
		}
	}
	return &table
})

// convertShort is convert in quadratic time. Toward decimal it sums the limbs
// times their place values, column by column, which needs few divisions.
func (x limbs) convertShort(to ntt.Radix) limbs {
	if to == ntt.Binary || len(x) < 4 || len(x) > blockWidth {
		return x.horner(to)
	}
	var padded [paddedWidth]uint64
	end := (copy(padded[:], x) + 3) &^ 3
	z, places := make(limbs, len(x)*15/14+1), binaryPlaces()
	var hi, lo uint64
	for j := range z {
		first := j * 14 / 15 &^ 3 // lower places have no j-th limb
		top, mid, low := dotProduct(padded[first:end], places[j][first:])
		low, c := bits.Add64(low, lo, 0)
		mid, c = bits.Add64(mid, hi, c)
		hi, mid = to.Split(top+c, mid)
		lo, z[j] = to.Split(mid, low)
	}
	return z.trim()
}

// horner converts by Horner's rule.
func (x limbs) horner(to ntt.Radix) limbs {
	z := make(limbs, 0, len(x)+len(x)/8+1)
	for i := len(x) - 1; i >= 0; i-- {
		z = z.shiftIn(x[i], to)
	}
	return z
}

// shiftIn returns x·B + carry in the memory of x, where B is the other radix.
func (x limbs) shiftIn(carry uint64, radix ntt.Radix) limbs {
	if radix == ntt.Decimal {
		for j, limb := range x {
			carry, x[j] = radix.Split(limb, carry)
		}
	} else {
		for j, limb := range x {
			carry, x[j] = mulAdd(limb, uint64(ntt.Decimal), carry)
		}
	}
	return x.appendCarry(carry, radix)
}
