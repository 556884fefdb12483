// Package factor splits polynomials in one variable over the integers, by the
// method of Zassenhaus.
//
// Factor modulo a prime that keeps the polynomial square-free, and lift to a
// power of the prime that exceeds twice every coefficient a true factor can
// have. A true factor is then the product of some of the lifted ones, times the
// leading coefficient, and trial division confirms it. Trying subsets from the
// smallest up makes every factor found irreducible.
package factor

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/algebra/finite"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/modular"
)

// Limits on effort. Beyond them a polynomial is returned unsplit.
const (
	MaxDegree  = 512
	maxSize    = 1 << 24 // degree times bits of precision
	maxSubsets = 1 << 19
)

// Split returns primitive factors, with positive leading coefficients, whose
// product is a. It must be square-free, not constant, primitive and lead
// positive. The factors are irreducible unless a limit on effort is reached or
// ctx ends; the last one is then what remains.
func Split(ctx context.Context, a dense.Poly) []dense.Poly {
	if a.Degree() == 1 || a.Degree() > MaxDegree {
		return []dense.Poly{a}
	}
	if a[0].Sign() == 0 {
		return append([]dense.Poly{{a[0], big.NewInt(1)}}, Split(ctx, a[1:])...)
	}
	s, degree := search{rest: a}, effort.Count(a.Degree())
	// Factoring modulo the primes is cubic, and takes most of the time.
	if !effort.Spend(ctx, 20*degree+degree*degree*degree/100) || !s.choosePrime(ctx) {
		return []dense.Poly{a}
	}
	// Small factors of a large polynomial show at a low precision. Those that
	// stay irreducible modulo p are safe to take, and shorten the full lift.
	const glance = 100
	if precision(a) > 4*glance {
		s.recombine(ctx, glance, 1)
	}
	if bits := precision(s.rest); bits*s.rest.Degree() <= maxSize {
		s.recombine(ctx, bits, len(s.modular))
	}
	return append(s.found, s.rest)
}

// precision bounds the bits, sign included, of any factor of a scaled to have
// a's leading coefficient. By Mignotte that is 2^degree times the norm of a.
func precision(a dense.Poly) int { return a.Degree() + a.Height() + bits.Len(uint(len(a))) + 1 }

// A search holds the factors found, and the rest with its factors modulo a prime.
type search struct {
	found   []dense.Poly
	rest    dense.Poly
	field   finite.Field
	modular []finite.Poly
	degrees *big.Int // bit d is clear if no factor can have degree d
}

// choosePrime factors modulo the best of a few primes. It reports false if
// their degrees already prove irreducibility, or if no prime will do.
func (s *search) choosePrime(ctx context.Context) bool {
	const wanted = 5
	var best []finite.Class
	n, fewest, tried := s.rest.Degree(), len(s.rest), 0
	deriv := s.rest.Deriv()
	for p := uint64(16411); p < 1<<17 && tried < wanted && ctx.Err() == nil; p += 2 {
		if !modular.IsPrime(p) {
			continue
		}
		f := finite.Field(p)
		image := residues(f, s.rest)
		// Lifting needs an image of the same degree, without repeated factors.
		if image.Degree() < n || f.GCD(image, residues(f, deriv)).Degree() > 0 {
			continue
		}
		classes := f.Classes(f.Monic(image))
		count, degrees := subsetSums(classes)
		tried++
		if tried > 1 {
			degrees.And(degrees, s.degrees)
		}
		s.degrees = degrees
		hasNoProperDegree := new(big.Int).Rsh(degrees, 1).TrailingZeroBits() == uint(n-1)
		if hasNoProperDegree {
			return false
		}
		if count < fewest {
			best, fewest, s.field = classes, count, f
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range best {
		s.modular = append(s.modular, s.field.Split(c, random)...)
	}
	return best != nil
}

// subsetSums counts the factors, and sets a bit for the degree of each product of them.
func subsetSums(classes []finite.Class) (count int, sums *big.Int) {
	sums = big.NewInt(1)
	for _, c := range classes {
		for range c.Product.Degree() / c.Degree {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(c.Degree)))
			count++
		}
	}
	return count, sums
}

// recombine lifts to a precision, and takes out the true factors that are
// products of at most maxCount modular ones.
func (s *search) recombine(ctx context.Context, precision, maxCount int) {
	rings := ladder(s.field, precision)
	r := rings[len(rings)-1]
	monic := r.reduce(s.rest.Scale(new(big.Int).ModInverse(s.rest.Lead(), r.m)))
	lifted := lift(ctx, monic, s.field, s.modular, rings)
	budget := maxSubsets / (1 + precision/2048)
	// Of a factor and its cofactor, one has at most half of the modular factors.
	for count := 1; count <= maxCount && 2*count <= len(lifted); {
		var taken []int
		for subset := range Subsets(len(lifted), count) {
			budget--
			if budget < 0 || ctx.Err() != nil {
				return
			}
			if s.take(r, lifted, subset) {
				taken = subset
				break
			}
		}
		if taken == nil {
			count++
		}
		lifted, s.modular = Without(lifted, taken), Without(s.modular, taken)
	}
}

// take moves the product of a subset from rest to found, if it is a true factor.
func (s *search) take(r ring, lifted []dense.Poly, subset []int) bool {
	degree := 0
	for _, i := range subset {
		degree += lifted[i].Degree()
	}
	if s.degrees.Bit(degree) == 0 {
		return false
	}
	// The constant term alone rejects nearly every subset.
	low := s.rest.Lead()
	for _, i := range subset {
		low = r.balanced(kernel.Mul(low, lifted[i][0]))
	}
	if low.Sign() == 0 || kernel.Mod(kernel.Mul(s.rest.Lead(), s.rest[0]), new(big.Int).Abs(low)).Sign() != 0 {
		return false
	}
	g := dense.Poly{s.rest.Lead()}
	for _, i := range subset {
		g = g.Mul(lifted[i]).Map(r.balanced)
	}
	g = g.Primitive()
	q, ok := divide(s.rest, g)
	if ok {
		s.found, s.rest = append(s.found, g), q
	}
	return ok
}

// divide returns a / d if it is exact.
func divide(a, d dense.Poly) (dense.Poly, bool) {
	rem, bound := scratchCopy(a), precision(a)
	q := dense.Zeros(len(a) - d.Degree())
	for i := range slices.Backward(q) {
		c, r := kernel.QuoRem(rem[i+d.Degree()], d.Lead())
		if r.Sign() != 0 || c.BitLen() > bound {
			return nil, false
		}
		q[i] = c
		subtractScaled(rem[i:], d, c)
	}
	return q, len(rem.Truncate(d.Degree())) == 0
}
