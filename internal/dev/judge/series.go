package judge

import "math"

// order is the number of coefficients that a series keeps, from its first nonzero one.
const order = 14

// everything is the precision of a value that has not been truncated.
const everything = math.MaxInt32

// A Value is the Laurent series x^low (coefs[0] + coefs[1] x + ...) + O(x^known).
// coefs[0] is not zero.
type Value struct {
	low, known int
	coefs      []number
}

func constant(c number) Value { return laurent(0, everything, []number{c}) }

// laurent drops the zeros at both ends, and truncates.
func laurent(low, known int, coefs []number) Value {
	for len(coefs) > 0 && coefs[0].isZero() {
		low, coefs = low+1, coefs[1:]
	}
	for len(coefs) > 0 && coefs[len(coefs)-1].isZero() {
		coefs = coefs[:len(coefs)-1]
	}
	if len(coefs) > order {
		known = min(known, low+order)
	}
	if len(coefs) == 0 || low >= known {
		return Value{low: known, known: known}
	}
	if max(low, -low) > farthest {
		panic(unsure("a high power of x"))
	}
	return Value{low, known, coefs[:min(len(coefs), known-low)]}
}

// isZero trusts a series that is zero as far as it is known, if that is far enough.
func (a Value) isZero() bool {
	if len(a.coefs) == 0 && a.known < order/2 {
		panic(unsure("too few coefficients are left"))
	}
	return len(a.coefs) == 0
}

func (a Value) isNumber() bool {
	return a.known == everything && (len(a.coefs) == 0 || a.low == 0 && len(a.coefs) == 1)
}

func (a Value) number() number {
	if !a.isNumber() {
		panic(unsure("a series where a number is needed"))
	}
	return a.coeff(0)
}

func (a Value) coeff(k int) number {
	switch {
	case k >= a.known:
		panic(unsure("a coefficient beyond the truncation"))
	case k < a.low || k >= a.low+len(a.coefs):
		return whole(0)
	}
	return a.coefs[k-a.low]
}

func (a Value) add(b Value) Value {
	low, known := min(a.low, b.low), min(a.known, b.known)
	var coefs []number
	for _, v := range []Value{a, b} {
		for len(v.coefs) > 0 && low+len(coefs) < min(v.low+len(v.coefs), known) {
			k := low + len(coefs)
			coefs = append(coefs, a.coeff(k).add(b.coeff(k)))
		}
	}
	return laurent(low, known, coefs)
}

func (a Value) neg() Value { return a.mul(constant(whole(-1))) }

// errorOrder returns the order of the error that truncating a leaves in a b.
func errorOrder(a, b Value) int {
	if a.known == everything || b.low == everything {
		return everything
	}
	return a.known + b.low
}

func (a Value) mul(b Value) Value {
	known := min(errorOrder(a, b), errorOrder(b, a))
	if len(a.coefs) == 0 || len(b.coefs) == 0 {
		return laurent(0, known, nil)
	}
	coefs := make([]number, len(a.coefs)+len(b.coefs)-1)
	for k := range coefs {
		coefs[k] = whole(0)
		for i := max(0, k+1-len(b.coefs)); i <= k && i < len(a.coefs); i++ {
			coefs[k] = coefs[k].add(a.coefs[i].mul(b.coefs[k-i]))
		}
	}
	return laurent(a.low+b.low, known, coefs)
}

// compose writes a as c x^low (1 + u), and returns the sum of weight(j) u^j.
func (a Value) compose(weight func(j int) number) Value {
	if len(a.coefs) == 0 {
		panic(unsure("a series that may be zero"))
	}
	u := a.mul(laurent(-a.low, everything, []number{a.coefs[0].inv()})).add(constant(whole(-1)))
	if u.isNumber() {
		return constant(weight(0))
	}
	sum, term := laurent(0, order, nil), constant(whole(1))
	for j := range order {
		sum, term = sum.add(term.mul(constant(weight(j)))), term.mul(u)
	}
	return sum
}

func (a Value) pow(e number) Value {
	switch {
	case a.isNumber():
		return constant(a.number().pow(e))
	case e.isInteger() && e.small() >= 0:
		return power(constant(whole(1)), a, e.small(), Value.mul)
	}
	rest := a.compose(e.binomial)
	low := e.mul(whole(a.low))
	if !low.isInteger() {
		panic(ErrUndefined) // a fractional power of x is no series
	}
	return laurent(low.small(), everything, []number{a.coefs[0].pow(e)}).mul(rest)
}

func (a Value) inv() Value { return a.pow(whole(-1)) }

func (a Value) ln() Value {
	if a.isNumber() {
		return constant(a.number().ln())
	}
	rest := a.compose(func(j int) number {
		if j == 0 {
			return a.coefs[0].ln()
		}
		return whole(2*(j%2) - 1).quo(whole(j))
	})
	if a.low != 0 {
		panic(ErrUndefined) // nor is ln x
	}
	return rest
}
