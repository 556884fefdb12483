// Garner's form of the Chinese remainder theorem writes a coefficient as
// v₀ + v₁P₁ + v₂P₂ + v₃P₃, with Pₖ the product of the first k primes and each
// digit vₖ a reduced, signed residue. Pₖ has k limbs in either radix R, so a
// column of the result is a sum of at most seven products of a digit and a limb,
// below 2⁵²R in size. To keep the arithmetic unsigned, digits are raised by 2⁵⁰
// and carries by 2⁵⁴; one constant added to each column makes up for both.

package ntt

import (
	"math/big"
	"math/bits"
	"sync"
)

// Radix is the base of the limbs.
type Radix uint64

// The two radices. Binary is 2⁶⁴, which wraps to zero.
const (
	Binary  Radix = 0
	Decimal Radix = 1e18
)

// Split returns the quotient and remainder of hi·2⁶⁴ + lo by r. The quotient
// must fit a limb.
func (r Radix) Split(hi, lo uint64) (carry, limb uint64) {
	if r == Binary {
		return hi, lo
	}
	return bits.Div64(hi, lo, uint64(r))
}

// Int returns r as an integer.
func (r Radix) Int() *big.Int {
	z := new(big.Int).SetUint64(uint64(r) - 1)
	return z.Add(z, big.NewInt(1))
}

const (
	digitBias = 1 << 50
	carryBias = 1 << 54
	batchSize = 512 // columns whose digits are made at once, in cache
)

// wide is an integer modulo 2¹²⁸.
type wide struct{ hi, lo uint64 }

func (w wide) add(hi, lo uint64) wide {
	lo, c := bits.Add64(w.lo, lo, 0)
	hi, _ = bits.Add64(w.hi, hi, c)
	return wide{hi, lo}
}

func raise(digit float64) uint64 { return uint64(int64(digit) + digitBias) }

// weights holds the limbs of each Pₖ in one radix.
type weights struct {
	radix  Radix
	limbs  [maxPrimes][maxPrimes - 1]uint64
	offset [maxPrimes + 1]wide // the constant of a column, by number of primes
}

var (
	binaryWeights  = sync.OnceValue(func() *weights { return newWeights(Binary) })
	decimalWeights = sync.OnceValue(func() *weights { return newWeights(Decimal) })
)

func newWeights(radix Radix) *weights {
	w := &weights{radix: radix}
	w.offset[0] = wide{}.add(bits.Mul64(uint64(radix)-1, carryBias))
	prefix := [maxPrimes - 1]uint64{1}
	for k, p := range primes {
		w.limbs[k] = prefix
		offset, carry := w.offset[k], uint64(0)
		for i, limb := range prefix {
			hi, lo := bits.Mul64(limb, digitBias)
			offset = offset.add(^hi, ^lo).add(0, 1)
			next := wide{0, carry}.add(bits.Mul64(limb, p))
			carry, prefix[i] = radix.Split(next.hi, next.lo)
		}
		w.offset[k+1] = offset
	}
	return w
}

// assemble sets z, modulo radix^len(z), from the residues of its coefficients.
func (j *job) assemble(z []uint64, s residues, radix Radix) {
	w := binaryWeights()
	if radix == Decimal {
		w = decimalWeights()
	}
	if len(z) <= stripSize {
		j.assembleStrip(z, 0, s, w)
		return
	}
	carries := make([]int64, (len(z)+stripSize-1)/stripSize)
	Strips(len(z), func(i, k int) { carries[i/stripSize] = j.assembleStrip(z[:k], i, s, w) })
	var carry int64
	for i, c := range carries {
		carry = c + propagate(z[i*stripSize:min(len(z), (i+1)*stripSize)], carry, radix)
	}
}

// assembleStrip sets z[from:] as if no carry came in, and returns the carry out.
func (j *job) assembleStrip(z []uint64, from int, s residues, w *weights) int64 {
	scratch := acquire(2 * maxPrimes * batchSize)
	defer scratch.release()
	var v [maxPrimes][]float64 // v[k][maxWidth+i] is a digit of the batch's i-th column
	carry := uint64(carryBias)
	for ; from < len(z); from += batchSize {
		n := min(batchSize, len(z)-from)
		for k := range j.primes {
			v[k] = scratch.data[k*(batchSize+maxWidth):][:maxWidth+(n+maxWidth-1)&^(maxWidth-1)]
			j.digits(&v, k, s[k], from-maxWidth)
		}
		if j.transforms[0].integers {
			for _, digits := range v[:j.primes] {
				toDoubles(digits)
			}
		}
		carry = j.columns(z[from:from+n], &v, carry, w)
	}
	return int64(carry) - carryBias
}

// digits sets v[k] from the earlier digits and residues[from:]. Coefficients of
// negative index are zero.
func (j *job) digits(v *[maxPrimes][]float64, k int, residues []float64, from int) {
	t, skip := &j.transforms[k], max(-from, 0)
	clear(v[k][:skip])
	z, x := v[k][skip:], residues[from+skip:]
	r := t.mul(t.garner[k], t.halves[log2(j.tops[0].n)])
	if t.integers {
		r = t.mul(r, t.wordRadix)
	}
	if k == 0 {
		t.scale(z, x, r, t.p, t.pInv)
	}
	for i := range k {
		t.combine(z, x, v[i][skip:], r, t.garner[i], t.p, t.pInv)
		x, r = z, 1
	}
}

// columns sets z from its digits, taking and returning a raised carry.
func (j *job) columns(z []uint64, v *[maxPrimes][]float64, carry uint64, w *weights) uint64 {
	t := j.transforms[0]
	switch {
	case j.primes == 4:
		return w.columns4(z, v, carry)
	case w.radix == Binary && t.carryBinary == nil:
		return w.columns3(z, v, carry)
	}
	p1, low, high := int64(w.limbs[1][0]), int64(w.limbs[2][0]), int64(w.limbs[2][1]+w.limbs[2][0]>>63)
	v0, v1, v2, signed := v[0][maxWidth:], v[1][maxWidth:], v[2][maxWidth-1:], int64(carry)-carryBias
	if w.radix == Binary {
		return uint64(t.carryBinary(z, v0, v1, v2, p1, low, high, signed) + carryBias)
	}
	n := len(z) &^ (t.width - 1)
	if n > 0 {
		signed = t.carryDecimal(z[:n], v0, v1, v2, p1, low, high, signed)
	}
	return uint64(carryDecimal(z[n:], v0[n:], v1[n:], v2[n:], p1, low, high, signed) + carryBias)
}

func (w *weights) columns3(z []uint64, v *[maxPrimes][]float64, carry uint64) uint64 {
	v0, v1, v2 := v[0][maxWidth:][:len(z)], v[1][maxWidth:][:len(z)], v[2][maxWidth:][:len(z)]
	last := raise(v[2][maxWidth-1])
	for i := range z {
		sum := w.offset[3].add(bits.Mul64(last, w.limbs[2][1]))
		last = raise(v2[i])
		sum = sum.add(bits.Mul64(last, w.limbs[2][0]))
		sum = sum.add(bits.Mul64(raise(v1[i]), w.limbs[1][0]))
		sum = sum.add(0, raise(v0[i])+carry)
		carry, z[i] = w.radix.Split(sum.hi, sum.lo)
	}
	return carry
}

func (w *weights) columns4(z []uint64, v *[maxPrimes][]float64, carry uint64) uint64 {
	for i := range z {
		at := maxWidth + i
		sum := w.offset[4].add(bits.Mul64(raise(v[1][at]), w.limbs[1][0]))
		sum = sum.add(bits.Mul64(raise(v[2][at]), w.limbs[2][0]))
		sum = sum.add(bits.Mul64(raise(v[2][at-1]), w.limbs[2][1]))
		sum = sum.add(bits.Mul64(raise(v[3][at]), w.limbs[3][0]))
		sum = sum.add(bits.Mul64(raise(v[3][at-1]), w.limbs[3][1]))
		sum = sum.add(bits.Mul64(raise(v[3][at-2]), w.limbs[3][2]))
		sum = sum.add(0, raise(v[0][at])+carry)
		carry, z[i] = w.radix.Split(sum.hi, sum.lo)
	}
	return carry
}

// propagate adds a signed carry to z and returns the carry out.
func propagate(z []uint64, carry int64, radix Radix) int64 {
	offset := wide{}.add(bits.Mul64(uint64(radix)-1, carryBias))
	for i := 0; i < len(z) && carry != 0; i++ {
		sum := offset.add(0, z[i]).add(0, uint64(carry+carryBias))
		var raised uint64
		raised, z[i] = radix.Split(sum.hi, sum.lo)
		carry = int64(raised) - carryBias
	}
	return carry
}
