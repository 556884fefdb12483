package form

// Every operation that can outgrow its operands forecasts its result, and refuses
// before it starts on one that is too large. So no caller can miss the budget.
//
// Most operations have no error result, so that formulas can be written as formulas.
// They refuse by a panic with a private value, which [Catch] turns into an error, as
// the methods of [Scope] do. A refused operation never returns a value.

import (
	"errors"
	"math"
	"math/big"

	"github.com/exact/exact/poly"
)

// The largest closed form that is multiplied out.
const (
	MaxTerms = 3000
	maxBits  = 1 << 24
	// maxWork bounds the bits that go through one operation, before like terms merge.
	maxWork = 16 * maxBits
	// maxExponent bounds the power of a variable, of a finite product, and of a factor of a denominator.
	// They are held in ints, and cost next to no memory, so no other limit would stop them.
	maxExponent = 1<<30 - 1
	// mostPairsOfParts bounds a product of sums of square roots.
	mostPairsOfParts = 1 << 18
)

// ErrTooLarge marks a closed form beyond MaxTerms terms, or with huge coefficients.
var ErrTooLarge = notClosed("the formula is too large to multiply out; "+
	"the limit, which no flag raises, is %d terms or %d bits", MaxTerms, maxBits)

// refusal is the value of the panic.
type refusal struct{ error }

func refuseIf(tooLarge bool) {
	if tooLarge {
		panic(refusal{ErrTooLarge})
	}
}

// checkExponent refuses a power that is too high. It is a float, so that it cannot have wrapped around.
func checkExponent(exp float64) { refuseIf(exp > maxExponent) }

// bounded returns f, unless it has too high a power.
func bounded(f poly.Frac) poly.Frac {
	checkExponent(float64(f.HighestPower()))
	return f
}

// Catch, when deferred, sets *err to the reason for which an operation of this
// package was refused, and lets the function return. Other panics go on.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case refusal:
		*err = r.error
	default:
		if failure, _ := r.(error); !errors.Is(failure, poly.ErrOverflow) {
			panic(r)
		}
		*err = ErrTooLarge
	}
}

// productTooLarge forecasts the product of sums with the given terms and bits.
func productTooLarge(m, mBits, n, nBits int) bool {
	if m*n == 1 { // no terms merge, so the result is as long as both
		return mBits+nBits > 2*maxBits
	}
	return m*n > 100*MaxTerms || float64(m)*float64(nBits)+float64(n)*float64(mBits) > maxWork
}

// affordArithmetic refuses a sum or product of fractions that would be both large and
// far larger than they are. Steady growth is for the caller to bound, by its own limit.
func affordArithmetic(f, g poly.Frac, isSum bool) {
	if f.IsRat() || g.IsRat() {
		return
	}
	a, b, c, d := f.Num(), f.Den(), g.Num(), g.Den()
	if isSum && b.Equal(d) {
		refuseIf(sparseDivision(a, b) || sparseDivision(c, b))
		return
	}
	if isSum {
		refuseIf(explodes(a, d) || explodes(c, b) || sparseDivision(b, d))
	} else {
		refuseIf(explodes(a, c) || sparseDivision(a, d) || sparseDivision(c, b))
	}
	refuseIf(explodes(b, d))
}

// explodes forecasts the product of two polynomials, which in many variables has a
// term for each pair of terms.
func explodes(p, q poly.Poly) bool {
	const surelySmall, overhead, growth = 1 << 14, 128, 64
	pairs := float64(p.Len()) * float64(q.Len())
	if pairs < surelySmall {
		return false
	}
	monomials := 1.0
	for _, name := range p.Vars() {
		monomials *= float64(p.Degree(name) + q.Degree(name) + 1)
	}
	for _, name := range q.Vars() {
		if p.Degree(name) == 0 {
			monomials *= float64(q.Degree(name) + 1)
		}
	}
	perTerm := float64(p.Bits()/p.Len() + q.Bits()/q.Len() + overhead)
	terms := min(pairs, monomials)
	return terms*perTerm > maxWork && terms > growth*float64(p.Len()+q.Len())
}

// sparseDivision reports whether the search for a common factor could fill in a sparse
// polynomial of huge degree: (m^n - 2^n)/(m - 2) has about n^2/2 bits.
func sparseDivision(p, q poly.Poly) bool {
	const highDegree, sparseness = 1 << 14, 64
	if p.Len() < 2 || q.Len() < 2 {
		return false
	}
	for _, name := range p.Vars() {
		m, n := p.Degree(name), q.Degree(name)
		if min(m, n) > 0 && max(m, n) > max(highDegree, sparseness*(p.Len()+q.Len())) {
			return !p.Equal(q)
		}
	}
	return false
}

// canShift forecasts p with its variables replaced by linear fractions of the given
// size, which fills in every lower monomial.
func canShift(p poly.Poly, bits int) bool {
	box, degree := 1.0, 0.0
	for _, name := range p.Vars() {
		box *= float64(p.Degree(name) + 1)
		degree += float64(p.Degree(name))
	}
	most := maxWork / 4 / (degree * float64(bits))
	if box <= most {
		return true
	}
	filled := 0.0
	for _, t := range p.Terms() {
		below := 1.0
		for _, e := range t.Exps {
			below *= float64(e + 1)
		}
		filled += below
	}
	return filled <= most
}

// PowerBits estimates the size of s^n from above, without computing it.
func (s Scalar) PowerBits(n float64) float64 {
	n = math.Abs(n)
	total := 0.0
	for _, part := range s.Parts() {
		total += powerBits(part.Coef.Num(), n) + powerBits(part.Coef.Den(), n)
		for _, r := range part.Radicands {
			total += powerBits(r.Num(), n)
		}
	}
	if len(s.surds) > 0 && len(s.Parts()) > 1 {
		total = 2 * (total + n)
		if len(s.Vars()) > 0 {
			total *= n
		}
	}
	return total
}

// powerBits estimates the size of p^n. A missing power counts too, a little, as many
// algorithms step through it.
func powerBits(p poly.Poly, n float64) float64 {
	const bitsPerDegree = 4
	height, monomials, degree := new(big.Int), 1.0, 0.0
	for _, t := range p.Terms() {
		height.Add(height, new(big.Int).Abs(t.Coef))
	}
	for _, name := range p.Vars() {
		monomials *= n*float64(p.Degree(name)) + 1
		degree += n * float64(p.Degree(name))
	}
	// The ways to choose n of k terms, with repetition.
	k := float64(p.Len())
	choices := math.Exp(logFactorial(n+k-1) - logFactorial(n) - logFactorial(k-1))
	if n > 1e9 { // where the difference of logarithms has no digits left
		choices = math.Pow(n+1, k-1)
	}
	return min(monomials, choices)*(n*logOf(height)/math.Ln2+1) + bitsPerDegree*degree
}

func logFactorial(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log
}

func powerFits(s Scalar, n int, bits float64) bool {
	size := math.Abs(float64(n))
	switch {
	case s.IsRat() && float64(s.Bits())*size <= bits:
		return true
	case s.isQuadraticNumber() && 8*float64(s.Bits()+s.surds[0].Radicands[0].Bits())*(size+1) <= bits:
		return true // by a wide margin, which spares the estimate
	}
	return s.PowerBits(size) <= bits
}
