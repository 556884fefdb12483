package form

// A polynomial in one parameter keeps its sign between its zeros. So a range that
// is cut at the zeros falls into parts on which that sign is known.

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/roots"
	"github.com/exact/exact/poly"
)

// SplitError says that the result depends on where one parameter lies. The
// computation may succeed on each of the parts.
type SplitError struct {
	// Parts are in increasing order. With the zeros of Rest, which are irrational,
	// they cover the parameter's range.
	Parts []Range
	Rest  Exceptions
}

func (e *SplitError) Error() string {
	return fmt.Sprintf("%v: the result is different for %v", ErrNotClosed, Domain(e.Parts))
}

func (e *SplitError) Unwrap() error { return ErrNotClosed }

// Zero is a real zero of a polynomial in one parameter.
type Zero struct {
	roots.Number
	// Value is the zero itself if Exact is set: if it is rational or quadratic.
	Value Scalar
	Exact bool
}

func newZero(x roots.Number) Zero {
	if v, isRational := x.Rat(); isRational {
		return Zero{x, Of(poly.FromRat(v)), true}
	}
	c := x.Poly().Coeffs(x.Poly().Vars()[0])
	if len(c) != 3 {
		return Zero{Number: x}
	}
	// The zeros lie at equal distances on either side of -b/2a.
	vertex, _ := c[1].Neg().Frac().Quo(c[2].Add(c[2]).Frac())
	product, _ := c[0].Frac().Quo(c[2].Frac())
	distance, err := Root(context.Background(), vertex.Mul(vertex).Sub(product))
	centre, _ := vertex.Rat()
	side := Int(int64(x.Cmp(roots.Rat(centre))))
	return Zero{x, Of(vertex).Add(side.Mul(distance)), err == nil}
}

// String gives the value, or else its first digits.
func (z Zero) String() string {
	if z.Exact {
		return z.Value.String()
	}
	low, _ := z.Bounds(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 128)))
	return fmt.Sprintf("%s (rounded; a zero of %v)", new(big.Float).SetRat(low).Text('g', 10), z.Poly())
}

// Zeros returns the values in r at which p vanishes, in increasing order. It fails
// unless p is a nonzero polynomial of moderate size in the parameter of r alone.
func (r Range) Zeros(p poly.Poly) ([]Zero, bool) {
	all, ok := r.rootsOf(p)
	var zeros []Zero
	for _, x := range all {
		if r.has(x) {
			zeros = append(zeros, newZero(x))
		}
	}
	return zeros, ok
}

func (r Range) rootsOf(p poly.Poly) ([]roots.Number, bool) {
	if slices.ContainsFunc(p.Vars(), func(name string) bool { return name != r.Name }) {
		return nil, false
	}
	return roots.Of(p)
}

// cutting is a range cut at some numbers.
type cutting struct {
	between []Range        // the parts that are left, in order
	at      []roots.Number // the cuts that are values of the parameter
}

// cut cuts r at increasing numbers.
func (r Range) cut(numbers []roots.Number) cutting {
	var c cutting
	keep := func(low, high End) {
		if part := r.Meet(RealRange(r.Name, low, high)); !part.Empty() {
			c.between = append(c.between, part)
		}
	}
	width := big.NewRat(1, 1<<20)
	if !r.IsReal() { // only the integers on either side count
		width = big.NewRat(1, 1)
	}
	var low End
	for _, x := range numbers {
		if !r.Hull().holds(x) {
			continue
		}
		x = x.Refined(width)
		below, above := openEnds(x, width)
		keep(low, below)
		low = above
		if r.has(x) {
			c.at = append(c.at, x)
		}
	}
	keep(low, End{})
	return c
}

// has reports whether x is one of the values in r.
func (r Range) has(x roots.Number) bool {
	return r.Hull().holds(x) && (r.IsReal() || x.Cmp(roots.Rat(new(big.Rat).SetInt(x.Floor()))) == 0)
}

// cutAtZeros cuts r at the zeros of those polynomials that it can solve.
func (r Range) cutAtZeros(polys []poly.Poly) cutting {
	var numbers []roots.Number
	for _, p := range Exceptions(nil).With(polys...) {
		found, _ := r.rootsOf(factorIn(p, r.Name))
		numbers = append(numbers, found...)
	}
	slices.SortFunc(numbers, roots.Number.Cmp)
	return r.cut(slices.CompactFunc(numbers, func(x, y roots.Number) bool { return x.Cmp(y) == 0 }))
}

// factorIn returns the greatest factor of p in which no variable but one occurs.
func factorIn(p poly.Poly, name string) poly.Poly {
	for _, other := range p.Vars() {
		if other != name {
			var content poly.Poly
			for _, c := range p.Powers(other) {
				content = poly.GCD(content, c)
			}
			p = content
		}
	}
	return p
}

// exceptions returns polynomials in the named parameter that vanish at the cuts.
func (c cutting) exceptions(name string) Exceptions {
	var all Exceptions
	for _, x := range c.at {
		if v, isRational := x.Rat(); isRational {
			all = all.With(vanishingAt(name, v))
		} else {
			all = all.With(x.Poly())
		}
	}
	return all
}

func vanishingAt(name string, v *big.Rat) poly.Poly {
	return poly.Var(name).Frac().Sub(poly.FromRat(v)).Num()
}

// splitAtZeros returns the error that asks to split r at the zeros of the
// polynomials, or nil if that would leave r whole.
func (r Range) splitAtZeros(polys []poly.Poly) *SplitError {
	c := r.cutAtZeros(polys)
	split := &SplitError{Parts: c.between}
	for _, x := range c.at {
		if v, isRational := x.Rat(); isRational {
			split.Parts = append(split.Parts, r.Meet(RealRange(r.Name, End{At: v}, End{At: v})))
		} else {
			split.Rest = split.Rest.With(x.Poly())
		}
	}
	if len(split.Parts) < 2 {
		return nil
	}
	slices.SortFunc(split.Parts, func(a, b Range) int { return a.Hull().Inside().Cmp(b.Hull().Inside()) })
	return split
}

// critical returns the polynomials at whose zeros a coefficient or a base of s
// changes sign, or one base overtakes another.
func (s Sum) critical() []poly.Poly {
	const mostTerms = 24
	if len(s) > mostTerms {
		return nil
	}
	var scalars []Scalar
	for i, t := range s {
		scalars = append(scalars, t.Coef, t.Base)
		for _, p := range t.Tower {
			if p.Product == nil {
				scalars = append(scalars, Of(p.Atom), Of(p.Atom).Sub(one))
			}
		}
		for _, u := range s[:i] {
			scalars = append(scalars, t.Base.Sub(u.Base), t.Base.Add(u.Base))
		}
	}
	for _, name := range s.vars() {
		if o, ok := OpaqueNamed(name); ok {
			scalars = append(scalars, o.Argument(), o.Argument().Sub(one), o.Argument().Add(one), Of(o.Exp))
		}
	}
	return zerosAndPoles(scalars...)
}

// zerosAndPoles returns polynomials that vanish wherever a scalar changes sign.
func zerosAndPoles(scalars ...Scalar) []poly.Poly {
	var polys []poly.Poly
	for _, c := range scalars {
		norm, _ := c.nonzeroNorm() // or else 0: a missing cut can only cost a proof
		if !norm.IsRat() {
			polys = append(polys, norm.Num(), norm.Den())
		}
	}
	return polys
}
