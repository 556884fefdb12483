package guess

import "slices"

// splitsByRoots reports whether all roots of a monic polynomial, highest order first, lie in the
// field of p² elements, as sums of square roots do. Those are the roots of z^(p²) - z, so
// the polynomial must divide a power of that. This spares the exact search for roots
// of a long recurrence that has none to be found.
func (p modulus) splitsByRoots(char []uint64) bool {
	order := len(char) - 1
	if order <= 2 {
		return true
	}
	z := make([]uint64, order)
	z[order-2] = 1
	x := p.frobenius(p.frobenius(z, char), char)
	x[order-2] = p.sub(x[order-2], 1)
	for multiplicity := 1; multiplicity < order; multiplicity *= 2 {
		x = p.mulMod(x, x, char)
	}
	return !slices.ContainsFunc(x, func(c uint64) bool { return c != 0 })
}

// frobenius returns x^p modulo char.
func (p modulus) frobenius(x, char []uint64) []uint64 {
	power := make([]uint64, len(x))
	power[len(x)-1] = 1
	for e := uint64(p.Prime); e > 0; e >>= 1 {
		if e&1 == 1 {
			power = p.mulMod(power, x, char)
		}
		x = p.mulMod(x, x, char)
	}
	return power
}

func (p modulus) mulMod(x, y, char []uint64) []uint64 {
	product := make([]uint64, len(x)+len(y)-1)
	for i, a := range x {
		for j, b := range y {
			product[i+j] = p.add(product[i+j], p.mul(a, b))
		}
	}
	for ; len(product) >= len(char); product = product[1:] {
		for k, c := range char[1:] {
			product[k+1] = p.sub(product[k+1], p.mul(product[0], c))
		}
	}
	return product
}
