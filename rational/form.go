package rational

// Quotients of sums of powers: the shape of most closed forms.
//
// They are closed under the four operations, so arithmetic on them is done on
// the symbols. Terms that cancel are then gone before any digit is computed,
// which is what makes (3^n + 1) - 3^n equal to 1 at n = 10^100.

import (
	"math/big"
	"slices"
)

// A form is scale·num/den at an exponent n >= 0. The sums are primitive, den is
// not zero at n, and n is 0 exactly when the form is a constant. Only a
// constant has a zero scale.
type form struct {
	n        *big.Int
	scale    Term
	num, den sum
}

// PowerSum returns the sum of Coef·Base^n over the terms. The exponent and the
// bases may be negative.
func PowerSum(n *big.Int, terms []Term) Value {
	if n == nil || slices.ContainsFunc(terms, func(t Term) bool { return t.Coef == nil || t.Base == nil }) {
		return failed(errNil)
	}
	var positive []Term
	for _, t := range terms {
		t = Term{new(big.Rat).Set(t.Coef), new(big.Rat).Set(t.Base)}
		switch {
		case n.Sign() == 0:
			t.Base.SetInt64(1)
		case t.Base.Sign() == 0 && n.Sign() < 0:
			return failed(ErrDivisionByZero)
		case t.Base.Sign() == 0:
			continue
		case n.Sign() < 0:
			t.Base.Inv(t.Base)
		}
		if t.Base.Sign() < 0 && n.Bit(0) == 1 {
			t.Coef.Neg(t.Coef)
		}
		positive = append(positive, Term{t.Coef, t.Base.Abs(t.Base)})
	}
	return quotient(new(big.Int).Abs(n), collect(positive), unitSum())
}

// quotient returns num/den at n, where den is known not to vanish.
func quotient(n *big.Int, num, den sum) Value {
	if len(num) == 0 {
		return Value{}
	}
	s, num := num.primitive()
	t, den := den.primitive()
	num, den = cancelSums(num, den)
	return (&form{n, s.mul(t.inverse()), num, den}).value()
}

func (f *form) value() Value {
	if len(f.num) == 1 && len(f.den) == 1 && ratIsOne(f.scale.Base) {
		return Of(f.scale.Coef)
	}
	num, den := f.integral()
	return Value{root: f, size: size{num.log10(f.n), den.log10(f.n)}}
}

func ratIsOne(x *big.Rat) bool { return x.IsInt() && x.Num().Cmp(one) == 0 }

// integral returns f as a quotient of integral sums.
func (f *form) integral() (num, den sum) {
	c, b := f.scale.Coef, f.scale.Base
	return f.num.scale(intTerm(c.Num(), b.Num())), f.den.scale(intTerm(c.Denom(), b.Denom()))
}

func intTerm(coef, base *big.Int) Term {
	return Term{new(big.Rat).SetInt(coef), new(big.Rat).SetInt(base)}
}

// form returns v as a form, if it is one and is small enough for symbolic work.
func (v Value) form() (*form, bool) {
	f, ok := v.root.(*form)
	if x := v.constant(); x != nil {
		f, ok = &form{new(big.Int), Term{x, big.NewRat(1, 1)}, unitSum(), unitSum()}, true
	}
	return f, ok && max(len(f.num), len(f.den)) <= maxSymbolicTerms &&
		max(f.num.bits(), f.den.bits(), sum{f.scale}.bits()) <= maxSymbolicBits
}

// alignedForms returns v and w as forms with one exponent, if it can.
func alignedForms(v, w Value) (f, g *form, ok bool) {
	f, fOK := v.form()
	g, gOK := w.form()
	if !fOK || !gOK {
		return nil, nil, false
	}
	if z, ok := f.at(g.n); ok {
		return z, g, true
	}
	g, ok = g.at(f.n)
	return f, g, ok
}

// at rewrites f with the exponent n. If f.n = kn + r with k and r small, then
// c·b^f.n is (c·b^r)·(b^k)^n.
func (f *form) at(n *big.Int) (*form, bool) {
	if f.n.Sign() == 0 || f.n.Cmp(n) == 0 {
		return &form{n, f.scale, f.num, f.den}, true
	}
	if n.Sign() == 0 {
		return nil, false
	}
	// k is the integer nearest to f.n/n, which makes |r| least.
	k := new(big.Int).Rsh(n, 1)
	k.Quo(k.Add(k, f.n), n)
	r := new(big.Int).Sub(f.n, new(big.Int).Mul(k, n))
	if k.BitLen() > 8 || r.BitLen() > 12 {
		return nil, false
	}
	num, den := f.integral()
	baseBits := max(ratBits(num[0].Base), ratBits(den[0].Base)) // the first bases are the largest
	if (k.Int64()+max(r.Int64(), -r.Int64()))*int64(baseBits) > maxSymbolicBits {
		return nil, false
	}
	shift := func(s sum) sum {
		s = slices.Clone(s)
		for i, t := range s {
			s[i] = Term{Mul(t.Coef, smallPow(t.Base, r.Int64())), smallPow(t.Base, k.Int64())}
		}
		return collect(s)
	}
	z, ok := quotient(n, shift(num), shift(den)).form()
	return &form{n, z.scale, z.num, z.den}, ok
}

func (f *form) add(g *form) Value {
	b, d := cancelSums(f.den, g.den)
	if f.den.equal(g.den) {
		b, d = unitSum(), unitSum()
	}
	// The cofactors b and d bring both to the common denominator f.den·d = g.den·b.
	left, right := f.num.scale(f.scale).mul(d), g.num.scale(g.scale).mul(b)
	return quotient(f.n, left.add(right), f.den.mul(d))
}

func (f *form) mul(g *form) Value {
	scale := f.scale.mul(g.scale)
	if scale.Coef.Sign() == 0 {
		return Value{}
	}
	a, d := cancelSums(f.num, g.den)
	c, b := cancelSums(g.num, f.den)
	return (&form{f.n, scale, a.mul(c), b.mul(d)}).value()
}

// inverse returns 1/f, for f known not to vanish.
func (f *form) inverse() *form { return &form{f.n, f.scale.inverse(), f.den, f.num} }

// plainlyNonzero reports whether one residue shows that f does not vanish.
func (f *form) plainlyNonzero() bool {
	const prime = 1<<62 - 57
	return f.scale.Coef.Sign() != 0 && f.num.mod(f.n, big.NewInt(prime)).Sign() != 0
}

// plainlyInteger reports whether v is an integer by its form alone.
func (v Value) plainlyInteger() bool {
	if x := v.constant(); x != nil {
		return x.IsInt()
	}
	f, ok := v.form()
	if !ok || len(f.den) > 1 || !f.scale.Base.IsInt() {
		return false
	}
	// A primitive sum of one term is 1, so the only denominator is that of the coefficient.
	num, _ := f.integral()
	return num.mod(f.n, f.scale.Coef.Denom()).Sign() == 0
}
