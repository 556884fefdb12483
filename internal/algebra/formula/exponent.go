package formula

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// Exponent writes ln(a)/ln(b), for positive a and b with b not 1. Whole powers of b are
// taken out of a, so that a = 2(m+2), b = m+2 gives 1 + ln(2)/ln(m + 2).
func Exponent(scope *form.Scope, a, b form.Scalar) string {
	const mostPowers, margin = 64, 1e-9
	if ratio, ok := rationalExponent(scope, a, b); ok {
		return Scalar(ratio)
	}
	k := int64(0)
	for ; k < mostPowers; k++ {
		rest := a.Over(b)
		sameDen := rationalPart(rest).Den().Equal(rationalPart(a).Den())
		if rest.Bits() >= a.Bits()+b.Bits() || !sameDen || rest.Weight() < -margin {
			break
		}
		a = rest
	}
	whole := form.Int(k).String()
	if a.IsOne() {
		return whole
	}
	a, m := perfectPower(scope, a)
	b, n := perfectPower(scope, b)
	p := product{number: big.NewRat(m, n)}
	p.times("ln("+Scalar(a)+")", integer(1))
	p.times("ln("+Scalar(b)+")", integer(-1))
	if k == 0 {
		return p.text(writer{})
	}
	return form.Join([]string{whole, p.text(writer{})})
}

// rationalExponent returns ln(a)/ln(b) if that is a rational number.
func rationalExponent(scope *form.Scope, a, b form.Scalar) (form.Scalar, bool) {
	above, errAbove := scope.Ln(form.Const(a))
	below, errBelow := scope.Ln(form.Const(b))
	if errAbove != nil || errBelow != nil {
		return form.Scalar{}, false
	}
	top, _ := above.Constant()
	bottom, _ := below.Constant()
	ratio, err := top.Quo(bottom)
	return ratio, err == nil && ratio.IsRat()
}

// perfectPower writes a symbolic c as root^n with n as large as can be.
func perfectPower(scope *form.Scope, c form.Scalar) (root form.Scalar, n int64) {
	if hasRoots(c) || c.IsRat() {
		return c, 1
	}
	atoms, exps, _ := form.Atoms(context.Background(), rationalPart(c)) // fails only when cancelled
	var fracs []poly.Frac
	for _, exp := range exps {
		fracs = append(fracs, poly.Int(int64(exp)))
	}
	n, _ = form.CommonFactor(fracs).Int64()
	if n <= 1 {
		return c, 1
	}
	root = one
	for i, atom := range atoms {
		root = root.Mul(form.Of(atom).Pow(exps[i] / int(n)))
	}
	// The root is to have a logarithm too.
	if !root.Pow(int(n)).Equal(c) || scope.Signs(form.Const(root)).Has(-1) {
		return c, 1
	}
	return root, n
}
