// Division multiplies by a reciprocal. Newton's step z ← z + z(1 − yz) doubles
// the correct bits of z ≈ 1/y, so a reciprocal costs a few products. The quotient
// is then found in blocks no longer than the divisor, as in long division. Each
// block's estimate is off by at most one or two, and its exact remainder
// corrects it: the result does not rest on the error analysis, only the speed.

package kernel

import "math/big"

// guardBits absorb the truncations in an estimate.
const guardBits = 16

var one = big.NewInt(1)

// QuoRem returns the quotient of x by y ≠ 0, truncated toward zero, and the
// remainder, as big.Int.QuoRem does.
func QuoRem(x, y *big.Int) (q, r *big.Int) {
	if min(size(y), size(x)-size(y)) < threshold.div {
		return new(big.Int).QuoRem(x, y, new(big.Int))
	}
	q, r = longDivide(limbsOf(x), limbsOf(y).toInt())
	return withSign(q, x.Sign() != y.Sign()), withSign(r, x.Sign() < 0)
}

// Mod returns x modulo m > 0, in [0, m).
func Mod(x, m *big.Int) *big.Int {
	if m.IsUint64() {
		return new(big.Int).SetUint64(ModWord(x, m.Uint64()))
	}
	_, r := QuoRem(x, m)
	if r.Sign() < 0 {
		r.Add(r, m)
	}
	return r
}

func longDivide(x limbs, y *big.Int) (q, r *big.Int) {
	quotient := make(limbs, len(x)-size(y)+1)
	blocks := len(quotient)/size(y) + 1
	if 2*len(quotient) > size(y) {
		blocks = max(blocks, 2) // half a reciprocal saves more than a second block costs
	}
	width := (len(quotient) + blocks - 1) / blocks
	d := newDivisor(y, 64*width)
	r = x[len(quotient):].toInt()
	for end := len(quotient); end > 0; end -= width {
		start := max(end-width, 0)
		q, r = d.quoRem(join(r, x[start:end]))
		copy(quotient[start:end], limbsOf(q))
	}
	return quotient.toInt(), r
}

// join returns the natural number high followed by the limbs low.
func join(high *big.Int, low limbs) *big.Int {
	z := make(limbs, 0, len(low)+size(high))
	return append(append(z, low...), limbsOf(high)...).toInt()
}

// divisor is a positive y with its reciprocal to a given precision.
type divisor struct {
	y, inverse *big.Int
	precision  int
}

// newDivisor prepares y for quotients of up to quotientBits.
func newDivisor(y *big.Int, quotientBits int) divisor {
	k := quotientBits + guardBits
	return divisor{y, reciprocal(y, k), k}
}

// quoRem divides x ≥ 0, which it overwrites.
func (d divisor) quoRem(x *big.Int) (q, r *big.Int) {
	n := d.y.BitLen()
	drop := max(n-guardBits, 0)
	q = Mul(shiftDown(x, drop), d.inverse)
	q.Rsh(q, uint(n+d.precision-drop))
	r = x.Sub(x, Mul(q, d.y))
	for r.Sign() < 0 {
		q.Sub(q, one)
		r.Add(r, d.y)
	}
	for r.Cmp(d.y) >= 0 {
		q.Add(q, one)
		r.Sub(r, d.y)
	}
	return q, r
}

// reciprocal returns 2ⁿ⁺ᵏ/y to within 2, where y > 0 has n bits.
func reciprocal(y *big.Int, k int) *big.Int {
	y = shiftDown(y, max(y.BitLen()-k-guardBits, 0))
	n := y.BitLen()
	if k <= 64*threshold.div {
		z := powerOfTwo(n + k)
		return z.Quo(z, y)
	}
	h := k/2 + guardBits
	z := reciprocal(y, h)
	residual := powerOfTwo(n + h)
	residual.Sub(residual, Mul(y, z))
	drop := max(n+h-k-guardBits, 0)
	step := Mul(z, residual.Rsh(residual, uint(drop)))
	step.Rsh(step, uint(n+2*h-k-drop))
	return step.Add(step, z.Lsh(z, uint(k-h)))
}

func shiftDown(x *big.Int, n int) *big.Int { return new(big.Int).Rsh(x, uint(n)) }

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(one, uint(n)) }
