package rational

// Far terms of linear recurrences.
//
// Let x stand for the shift u[k] -> u[k+1]. The recurrence says that its
// characteristic polynomial in x is zero, so if x^n leaves the remainder
// Σ r[i]·x^i then u[n] = Σ r[i]·u[i]. The remainder takes log n squarings, in
// whichever ring the answer is wanted: integers or residues.

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
)

// A recurrent is term n of an integer sequence with u[k+d] = Σ coefs[i]·u[k+i].
type recurrent struct {
	n            *big.Int
	coefs, start []*big.Int
}

// Recurrent returns term n >= 0 of the sequence that begins with start and goes
// on by u[k+d] = Σ coefs[i]·u[k+i], where both slices have length d.
func Recurrent(n *big.Int, coefs, start []*big.Rat) Value {
	switch {
	case n == nil || slices.Contains(coefs, nil) || slices.Contains(start, nil):
		return failed(errNil)
	case len(coefs) != len(start):
		return failed(errors.New("a recurrence needs as many starting values as coefficients"))
	case n.Sign() < 0:
		return failed(errors.New("a recurrence has no term before its first"))
	case !slices.ContainsFunc(start, func(x *big.Rat) bool { return x.Sign() != 0 }):
		return Value{}
	}
	// Clear denominators: s·l^k·u[k] is an integer sequence.
	d, s, l := len(coefs), big.NewRat(1, 1), big.NewRat(1, 1)
	coef := func(i int) *big.Rat { return timesPower(coefs[i], l, d-i) }
	for i := d - 1; i >= 0; i-- {
		if c := coef(i); !c.IsInt() {
			l = Mul(l, new(big.Rat).SetInt(c.Denom()))
		}
		s = commonMeasure(s, start[i])
	}
	r := &recurrent{n: new(big.Int).Set(n)}
	for i := range d {
		r.coefs = append(r.coefs, new(big.Int).Set(coef(i).Num()))
		r.start = append(r.start, new(big.Int).Set(timesPower(timesPower(start[i], l, i), s, -1).Num()))
	}
	return r.value().Mul(PowerSum(n, []Term{{s, smallPow(l, -1)}}))
}

// timesPower returns x·base^n.
func timesPower(x, base *big.Rat, n int) *big.Rat {
	if ratIsOne(base) {
		return x
	}
	return Mul(x, smallPow(base, int64(n)))
}

// maxPeriod bounds the search for a power of the shift that is a constant.
const maxPeriod = 24

// value returns r as a Value. If x^k is a constant c, as for the roots 1 ± i,
// then u[qk+j] = c^q·u[j], which shows the terms that vanish.
func (r *recurrent) value() Value {
	z := integers(context.Background())
	rem := remainder(z, r.coefs, new(big.Int))
	for k := int64(1); k <= maxPeriod && len(r.coefs) <= maxPeriod; k++ { // below the order, x^k is its own remainder
		rem = shifted(z, r.coefs, rem)
		if !slices.ContainsFunc(rem[1:], func(c *big.Int) bool { return c.Sign() != 0 }) {
			q, j := new(big.Int).QuoRem(r.n, big.NewInt(k), new(big.Int))
			return PowerSum(q, []Term{intTerm(nthTerm(z, &recurrent{j, r.coefs, r.start}), rem[0])})
		}
	}
	return Value{root: r, size: size{num: r.log10()}}
}

// log10 estimates the length of the term, by following the leading bits of n
// until the remainder is long enough to show its rate of growth.
func (r *recurrent) log10() float64 {
	const enough = 1500 // digits
	longest := func(xs []*big.Int) (digits float64) {
		for _, x := range xs {
			digits = max(digits, log10(x))
		}
		return digits
	}
	if len(r.coefs) > longOrder {
		n, _ := r.n.Float64()
		return stretch(r.majorantGrowth(), n) + longest(r.start)
	}
	z := integers(context.Background())
	rem, digits := remainder(z, r.coefs, new(big.Int)), 0.0
	for i := r.n.BitLen() - 1; i >= 0; i-- {
		rem = doubled(z, r.coefs, rem, r.n.Bit(i))
		before := digits
		digits = longest(rem)
		// Exponential growth doubles the digits when the exponent doubles; polynomial growth only adds a few.
		if digits > enough && digits > 1.5*before {
			ratio, _ := new(big.Rat).SetFrac(r.n, new(big.Int).Rsh(r.n, uint(i))).Float64()
			return digits*ratio + longest(r.start)
		}
	}
	return digits + longest(r.start)
}

// Beyond longOrder, work that is quadratic in the order is avoided.
const longOrder = 100

// majorantGrowth returns the digits that a step adds if nothing cancels: the common
// logarithm of the root of Σ |coefs[i]| x^(i-d) = 1, found by bisection.
func (r *recurrent) majorantGrowth() float64 {
	d, logs := len(r.coefs), map[int]float64{}
	low, high := 0.0, 1.0
	for i, c := range r.coefs {
		if c.Sign() != 0 {
			logs[d-i] = log10(c)
			high = max(high, log10(c)+1)
		}
	}
	for range 30 {
		middle, sum := (low+high)/2, 0.0
		for back, log := range logs {
			sum += math.Exp(math.Ln10 * (log - float64(back)*middle))
		}
		if sum > 1 {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// nthTerm evaluates r in a ring. The last squaring, the longest, is saved: with the
// remainder of x^k, u[k+j] = Σ r[i]·u[i+j], and u[2k+j] = Σ r[i]·u[k+i+j].
func nthTerm[T any](z ring[T], r *recurrent) T {
	d, odd := len(r.coefs), int(r.n.Bit(0))
	if d > longOrder {
		return z.dot(z.of(new(big.Int)), r.start, remainder(z, r.coefs, r.n))
	}
	early := slices.Clone(r.start)
	for k := range d {
		early = append(early, dot(context.Background(), new(big.Int), r.coefs, early[k:]))
	}
	half, u := remainder(z, r.coefs, new(big.Int).Rsh(r.n, 1)), z.of(new(big.Int))
	for j, outer := range half {
		u = z.add(u, z.mul(outer, z.dot(z.of(new(big.Int)), early[j+odd:][:d], half)))
	}
	return u
}

// remainder returns x^n modulo the characteristic polynomial, lowest order first.
func remainder[T any](z ring[T], coefs []*big.Int, n *big.Int) []T {
	rem := slices.Repeat([]T{z.of(new(big.Int))}, len(coefs))
	rem[0] = z.of(one)
	for i := n.BitLen() - 1; i >= 0; i-- {
		rem = doubled(z, coefs, rem, n.Bit(i))
	}
	return rem
}

// doubled turns the remainder of x^k into that of x^(2k+bit).
func doubled[T any](z ring[T], coefs []*big.Int, rem []T, bit uint) []T {
	square := squared(z, rem)
	if bit == 1 {
		square = slices.Insert(square, 0, z.of(new(big.Int)))
	}
	return folded(z, coefs, square)
}

func squared[T any](z ring[T], p []T) []T {
	const fewTerms = 8
	if z.square != nil && len(p) >= fewTerms {
		return z.square(p)
	}
	square := slices.Repeat([]T{z.of(new(big.Int))}, 2*len(p)-1)
	for i, a := range p {
		for j, b := range p[:i+1] {
			product := z.mul(a, b)
			if j < i {
				product = z.add(product, product)
			}
			square[i+j] = z.add(square[i+j], product)
		}
	}
	return square
}

// shifted turns the remainder of x^k into that of x^(k+1).
func shifted[T any](z ring[T], coefs []*big.Int, rem []T) []T {
	return folded(z, coefs, append([]T{z.of(new(big.Int))}, rem...))
}

// folded reduces p, in place, modulo the characteristic polynomial.
func folded[T any](z ring[T], coefs []*big.Int, p []T) []T {
	d := len(coefs)
	var backs []int // how far below itself a term passes a part that is not zero, rising
	var parts []*big.Int
	for i, c := range slices.Backward(coefs) {
		if c.Sign() != 0 {
			backs, parts = append(backs, d-i), append(parts, c)
		}
	}
	// From the top down, each term collects from those of order d and above.
	var sources []T
	for k := len(p) - 2; k >= 0 && len(p) > d; k-- {
		low, _ := slices.BinarySearch(backs, d-k)
		high, _ := slices.BinarySearch(backs, len(p)-k)
		sources = sources[:0]
		for _, back := range backs[low:high] {
			sources = append(sources, p[k+back])
		}
		p[k] = z.dot(p[k], parts[low:high], sources)
	}
	return slices.Clone(p[:d])
}
