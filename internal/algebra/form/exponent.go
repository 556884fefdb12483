package form

import (
	"math/big"

	"github.com/exact/exact/poly"
)

// ExponentText writes ln(a)/ln(b), for positive a and b with b not 1. Whole powers
// of b are taken out of a, so that a = 2(m+2), b = m+2 gives 1 + ln(2)/ln(m + 2).
func (s *Scope) ExponentText(a, b Scalar) string {
	const mostPowers = 64
	above, errAbove := s.Logarithm(Const(a))
	below, errBelow := s.Logarithm(Const(b))
	if errAbove == nil && errBelow == nil && len(below) > 0 {
		top, _ := above.log().Constant()
		bottom, _ := below.log().Constant()
		if ratio := top.Mul(bottom.inverse()); ratio.IsRat() {
			return ratio.String()
		}
	}
	k := 0
	for ; k < mostPowers; k++ {
		rest := a.Mul(b.inverse())
		if rest.Bits() >= a.Bits()+b.Bits() || !rest.rat.Den().Equal(a.rat.Den()) || rest.weight() < -sameWeight {
			break
		}
		a = rest
	}
	if a.IsOne() {
		return Int(int64(k)).String()
	}
	a, m := s.perfectPower(a)
	b, n := s.perfectPower(b)
	p := product{number: big.NewRat(m, n)}
	p.times("ln("+a.String()+")", constant(one))
	p.times("ln("+b.String()+")", constant(Int(-1)))
	if k == 0 {
		return p.text(writer{})
	}
	return Join([]string{Int(int64(k)).String(), p.text(writer{})})
}

// perfectPower writes a symbolic c as root^n with n as large as can be.
func (s *Scope) perfectPower(c Scalar) (root Scalar, n int64) {
	if c.surds != nil || c.IsRat() {
		return c, 1
	}
	_, atoms, _ := atomize(s.ctx, c.rat) // if that fails, c stays whole
	var exps []poly.Frac
	for _, a := range atoms {
		exps = append(exps, poly.Int(int64(a.exp)))
	}
	if n, _ = CommonFactor(exps).Int64(); n <= 1 {
		return c, 1
	}
	root = one
	for _, a := range atoms {
		root = root.Mul(Of(a.atom).Pow(a.exp / int(n)))
	}
	return root, n
}
