// A number in radix B is hi·Bᵏ + lo. With hi, lo and Bᵏ written in another
// radix, that is one product and one sum there, and no division. Conversion
// starts from short blocks and merges neighbours, level by level; all products
// of a level share the transform of Bᵏ. The two directions are one algorithm.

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
	for len(blocks) > 2 {
		blocks, weight = merge(blocks, weight, to)
	}
	z := make(limbs, len(blocks[1])+len(weight))
	if len(blocks[1]) > 0 {
		engine.Mul(z, blocks[1], weight, to)
	}
	z.add(blocks[0], to)
	return z.trim()
}

// merge takes digits in radix weight to digits in its square, which it returns too.
func merge(blocks []limbs, weight limbs, radix ntt.Radix) (merged []limbs, square limbs) {
	n := 2 * len(weight)
	plan := engine.Plan(n, len(weight))
	spectrum := plan.Transform(weight)
	defer spectrum.Release()
	scaled := func(high, low limbs) limbs {
		z := make(limbs, n)
		plan.Mul(z, high, spectrum, radix)
		z.add(low, radix)
		return z.trim()
	}
	merged = make([]limbs, (len(blocks)+1)/2)
	ntt.Each(len(merged)+1, 4*n*len(merged), func(i int) {
		switch {
		case i == len(merged):
			square = scaled(weight, nil)
		case 2*i+1 == len(blocks):
			merged[i] = blocks[2*i]
		default:
			merged[i] = scaled(blocks[2*i+1], blocks[2*i])
		}
	})
	return merged, square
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
