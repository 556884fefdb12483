// A number in radix B is hi·Bᵏ + lo. With hi, lo and Bᵏ written in another
// radix, that is one product and one sum there, and no division. Conversion
// starts from short blocks and merges neighbours, level by level; products
// of one level share the transform of Bᵏ. The two directions are one algorithm.

package kernel

import "github.com/exact/exact/internal/kernel/ntt"

// convert returns x in the radix to, from the other one, trimmed.
func (x limbs) convert(to ntt.Radix) limbs {
	if len(x) <= threshold.convert {
		return x.horner(to)
	}
	width := len(x)
	for width > threshold.convert {
		width = (width + 1) / 2
	}
	blocks := make([]limbs, (len(x)+width-1)/width)
	ntt.Each(len(blocks), 8*len(x), func(i int) {
		blocks[i] = x[i*width : min(len(x), (i+1)*width)].horner(to)
	})
	weight := append(make(limbs, width, width+1), 1).horner(to)
	for blocks = merge(blocks, weight, to); len(blocks) > 1; blocks = merge(blocks, weight, to) {
		weight = weight.mul(weight, to)
	}
	return blocks[0]
}

// merge takes digits in radix weight to digits in its square.
func merge(blocks []limbs, weight limbs, radix ntt.Radix) []limbs {
	merged, pairs := make([]limbs, (len(blocks)+1)/2), len(blocks)/2
	merged[len(merged)-1] = blocks[len(blocks)-1] // stays if it has no partner
	ntt.Each((pairs+ntt.MaxShared-1)/ntt.MaxShared, 4*len(weight)*len(blocks), func(group int) {
		first := group * ntt.MaxShared
		n := min(ntt.MaxShared, pairs-first)
		products, highs := make([][]uint64, n), make([][]uint64, n)
		for i := range n {
			products[i], highs[i] = make(limbs, 2*len(weight)), blocks[2*(first+i)+1]
		}
		engine.MulEach(products, highs, weight, radix)
		for i, z := range products {
			limbs(z).add(blocks[2*(first+i)], radix)
			merged[first+i] = limbs(z).trim()
		}
	})
	return merged
}

// horner is convert in quadratic time.
func (x limbs) horner(to ntt.Radix) limbs {
	z := make(limbs, 0, len(x)+len(x)/8+1)
	for i := len(x) - 1; i >= 0; i-- {
		carry := x[i]
		if to == ntt.Decimal {
			for j, limb := range z {
				carry, z[j] = to.Split(limb, carry)
			}
		} else {
			for j, limb := range z {
				carry, z[j] = mulAdd(limb, uint64(ntt.Decimal), carry)
			}
		}
		z = z.appendCarry(carry, to)
	}
	return z
}
