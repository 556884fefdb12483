package roots

import (
	"math/big"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/poly"
)

// Number is a real algebraic number. It is immutable.
type Number struct {
	// If low equals high, that is the number. Otherwise it is the only root of p
	// between them, and p has opposite signs at the two.
	p         poly.Poly
	low, high *big.Rat
	falling   dense.Poly // the coefficients of p or of -p: whichever is positive at low
}

// Rat returns the number x.
func Rat(x *big.Rat) Number { return Number{low: x, high: x} }

// Rat returns x if it is known to be rational.
func (x Number) Rat() (*big.Rat, bool) { return x.low, x.low.Cmp(x.high) == 0 }

// Poly returns a polynomial of which an irrational x is a simple root.
func (x Number) Poly() poly.Poly { return x.p }

// Bounds returns two numbers with x between them, at most width apart.
func (x Number) Bounds(width *big.Rat) (low, high *big.Rat) {
	x = x.Refined(width)
	return x.low, x.high
}

// Refined returns x with bounds at most width apart, so that no later step has to find them again.
func (x Number) Refined(width *big.Rat) Number {
	for new(big.Rat).Sub(x.high, x.low).Cmp(width) > 0 {
		x = x.narrowed()
	}
	return x
}

// narrowed returns x with half the interval.
func (x Number) narrowed() Number {
	if _, exact := x.Rat(); exact {
		return x
	}
	cut := middle(x.low, x.high)
	switch signAt(x.falling, cut) {
	case 0:
		return Rat(cut)
	case 1:
		x.low = cut
	default:
		x.high = cut
	}
	return x
}

// Cmp returns the sign of x - y. Irrational x and y must use the same variable.
func (x Number) Cmp(y Number) int {
	_, isRational := x.Rat()
	v, otherIsRational := y.Rat()
	switch {
	case otherIsRational && !isRational:
		return x.cmpRat(v)
	case isRational && !otherIsRational:
		return -y.cmpRat(x.low)
	case x.equal(y):
		return 0
	}
	x, y = apart(x, y)
	return x.low.Cmp(y.low)
}

// cmpRat is Cmp for an x that lies strictly between its bounds. There its polynomial is
// positive to the left of it, and negative to the right.
func (x Number) cmpRat(v *big.Rat) int {
	switch {
	case v.Cmp(x.low) <= 0:
		return +1
	case v.Cmp(x.high) >= 0:
		return -1
	}
	return signAt(x.falling, v)
}

// equal reports whether x and y are a common root in the overlap of their intervals.
func (x Number) equal(y Number) bool {
	low, high := x.low, x.high
	if y.low.Cmp(low) > 0 {
		low = y.low
	}
	if y.high.Cmp(high) < 0 {
		high = y.high
	}
	if low.Cmp(high) > 0 {
		return false
	}
	// A rational number has the zero polynomial, and then the overlap is that point.
	common := poly.GCD(x.p, y.p)
	// It has at most one root in the overlap, which is simple and so changes its sign.
	return SignAt(common, low)*SignAt(common, high) <= 0
}

// apart narrows two different numbers until their intervals have no common point.
func apart(x, y Number) (Number, Number) {
	for x.high.Cmp(y.low) >= 0 && y.high.Cmp(x.low) >= 0 {
		x, y = x.narrowed(), y.narrowed()
	}
	return x, y
}

// Between returns a rational number strictly between x and y, where x < y.
func Between(x, y Number) *big.Rat {
	x, y = apart(x, y)
	return middle(x.high, y.low)
}

// Floor returns the greatest integer that does not exceed x.
func (x Number) Floor() *big.Int {
	_, high := x.Bounds(big.NewRat(1, 1))
	n := new(big.Int).Div(high.Num(), high.Denom())
	if x.Cmp(Rat(new(big.Rat).SetInt(n))) < 0 { // one step will do, as x >= high - 1
		n.Sub(n, big.NewInt(1))
	}
	return n
}
