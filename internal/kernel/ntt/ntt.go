// Package ntt multiplies long integers by number-theoretic transforms.
//
// An integer is a little-endian slice of limbs, in radix 2⁶⁴ or 10¹⁸, read as a
// polynomial. Polynomials are multiplied modulo three or four 50-bit primes,
// and the Chinese remainder theorem and a carry pass give back limbs.
//
// A coefficient that sums t products of limbs is below t·2¹²⁸ in size. It is
// recovered, with its sign, when that is clear of half the product of the
// primes: three primes serve up to t = 2·10⁶, just under 2²¹, and four beyond
// any memory. field.go bounds the floating-point arithmetic, which is exact.
package ntt

//go:generate go run -C _asm . -out ../vector_amd64.s -stubs ../vector_amd64.go -pkg ntt

// threePrimeTerms is the most limb products in a coefficient that three primes hold.
const threePrimeTerms = 2_000_000

// A Plan fixes the shape of transforms, so that one operand's transform can
// serve in several products. It is safe for concurrent use.
type Plan struct {
	size, values int // the length of the transform, and where it is truncated
	primes       int
	transforms   [maxPrimes]transform
}

// Plan prepares for results of up to n limbs, in which a coefficient sums at
// most terms products of limbs.
func (e Engine) Plan(n, terms int) *Plan {
	p := &Plan{size: max(1<<log2(n), minSize), primes: 3}
	grain := max(p.size/16, minSize)
	if p.values = (n + grain - 1) / grain * grain; p.values > p.size/8*7 {
		p.values = p.size
	}
	if terms > threePrimeTerms {
		p.primes = 4
	}
	for k := range p.primes {
		p.transforms[k] = transform{e.loops, fields[k]()}
	}
	return p
}

// Mul sets z = x·y, where len(z) = len(x) + len(y) and neither is empty.
func (e Engine) Mul(z, x, y []uint64, radix Radix) {
	p := e.Plan(len(z), min(len(x), len(y)))
	square := len(x) == len(y) && &x[0] == &y[0]
	p.interpolate(z, radix, func(t *transform, a []float64) {
		p.evaluate(t, a, x)
		b := a
		if !square {
			other := acquire(p.size)
			defer release(other)
			b = *other
			p.evaluate(t, b, y)
		}
		strips(p.values, func(i, k int) { t.product(a[i:k], a[i:k], b[i:k], t.p, t.pInv) })
	})
}

// A Spectrum is the transform of an integer under some plan.
type Spectrum [maxPrimes]*[]float64

// Release gives up the spectrum's memory. It must not be used again.
func (s Spectrum) Release() {
	for _, b := range s {
		if b != nil {
			release(b)
		}
	}
}

// Transform returns the spectrum of x.
func (p *Plan) Transform(x []uint64) (s Spectrum) {
	Each(p.primes, p.size, func(k int) {
		s[k] = acquire(p.size)
		p.evaluate(&p.transforms[k], *s[k], x)
	})
	return s
}

// Mul sets z = x·y, which must fit.
func (p *Plan) Mul(z, x []uint64, y Spectrum, radix Radix) {
	p.interpolate(z, radix, func(t *transform, a []float64) {
		p.evaluate(t, a, x)
		b := *y[t.index]
		strips(p.values, func(i, k int) { t.product(a[i:k], a[i:k], b[i:k], t.p, t.pInv) })
	})
}

// A Term is the product Sign·X·Y, where Sign is −1, 0 or 1.
type Term struct {
	Sign int
	X, Y Spectrum
}

// Dot sets the binary limbs z to the sum of two terms, in two's complement.
func (p *Plan) Dot(z []uint64, first, second Term) {
	r, s := float64(first.Sign), float64(second.Sign)
	p.interpolate(z, Binary, func(t *transform, a []float64) {
		x, y, u, v := *first.X[t.index], *first.Y[t.index], *second.X[t.index], *second.Y[t.index]
		strips(p.values, func(i, k int) { t.dot(a[i:k], x[i:k], y[i:k], u[i:k], v[i:k], r, s, t.p, t.pInv) })
	})
}

// evaluate sets a to the values of x.
func (p *Plan) evaluate(t *transform, a []float64, x []uint64) {
	if h := p.size / 2; len(x) <= h && p.values > h && h >= minSize {
		// With no upper half, both children of the root are x itself.
		t.load(a[:h], x)
		t.load(a[h:], x)
		t.forwardHalves(a, 0, p.values)
		return
	}
	t.load(a, x)
	t.forward(a, 0, p.values)
}

// load sets a to the residues of x, padded with zeros.
func (t *transform) load(a []float64, x []uint64) {
	whole := len(x) &^ (maxWidth - 1)
	strips(whole, func(i, k int) { t.split(a[i:k], x[i:k], t.p, t.pInv) })
	split(a[whole:len(x)], x[whole:], t.p, t.pInv)
	clear(a[len(x):])
}

// interpolate sets z to the integer whose values, modulo each prime, fill writes.
func (p *Plan) interpolate(z []uint64, radix Radix, fill func(t *transform, a []float64)) {
	var s Spectrum
	Each(p.primes, p.size, func(k int) {
		s[k] = acquire(p.size)
		t, a := &p.transforms[k], *s[k]
		fill(t, a)
		clear(a[p.values:])
		t.inverse(a, 0, p.values)
	})
	p.assemble(z, s, radix)
	s.Release()
}
