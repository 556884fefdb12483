package proofs_test

// The judge reads formulas and runs recurrences with math/big alone, so it
// shares nothing with the code under test. It is exact but for roots, logarithms
// and fractional powers.

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strings"
	"unicode"
)

var errUndefined = errors.New("undefined")

// number is re + im i.
type number struct {
	re, im  *big.Rat
	rounded bool
}

func exactly(r *big.Rat) number { return number{re: r, im: new(big.Rat)} }
func whole(n int) number        { return exactly(big.NewRat(int64(n), 1)) }

func roughly(x float64) number {
	r := new(big.Rat).SetFloat64(x)
	if r == nil {
		panic(errUndefined)
	}
	return number{r, new(big.Rat), true}
}

func (a number) float() float64 { x, _ := a.re.Float64(); return x }

func (a number) add(b number) number {
	return number{new(big.Rat).Add(a.re, b.re), new(big.Rat).Add(a.im, b.im), a.rounded || b.rounded}
}

func (a number) neg() number {
	return number{new(big.Rat).Neg(a.re), new(big.Rat).Neg(a.im), a.rounded}
}

func (a number) mul(b number) number {
	re, im := new(big.Rat).Mul(a.re, b.re), new(big.Rat).Mul(a.re, b.im)
	if a.im.Sign() != 0 {
		re.Sub(re, new(big.Rat).Mul(a.im, b.im))
		im.Add(im, new(big.Rat).Mul(a.im, b.re))
	}
	return number{re, im, a.rounded || b.rounded}
}

func (a number) inv() number {
	conjugate := number{a.re, new(big.Rat).Neg(a.im), a.rounded}
	norm := a.mul(conjugate).re
	if norm.Sign() == 0 {
		panic(errUndefined)
	}
	return conjugate.mul(exactly(norm.Inv(norm)))
}

func (a number) pow(e number) number {
	if e.rounded || !e.re.IsInt() {
		return roughly(math.Pow(a.float(), e.float()))
	}
	n, result := e.re.Num().Int64(), whole(1)
	if n < 0 {
		a, n = a.inv(), -n
	}
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = result.mul(a)
		}
		if n > 1 {
			a = a.mul(a)
		}
	}
	return result
}

func (a number) sqrt() number {
	x := new(big.Float).SetPrec(128).SetRat(new(big.Rat).Abs(a.re))
	root, _ := x.Sqrt(x).Rat(nil)
	if a.re.Sign() < 0 {
		return number{new(big.Rat), root, true}
	}
	return number{root, new(big.Rat), true}
}

func (a number) equal(b number) bool {
	gap := a.add(b.neg())
	if !gap.rounded {
		return gap.re.Sign() == 0 && gap.im.Sign() == 0
	}
	im, _ := gap.im.Float64()
	return math.Hypot(gap.float(), im) <= 1e-11*(1+math.Abs(a.float()))
}

// names gives the value of a parameter, or of a sequence at generation g.
type names func(name string, g int) number

var token = regexp.MustCompile(`coeff\([^)]*\)|[A-Za-z][A-Za-z0-9]*'?|\d+|\S`)

// judge returns the value of a formula at generation g, if it has one.
func judge(formula string, g int, lookup names) (v number, defined bool) {
	defer func() {
		if r := recover(); r != nil && r != errUndefined { //nolint:errorlint // it is never wrapped
			panic(r)
		}
	}()
	return evaluate(formula, g, lookup), true
}

func evaluate(formula string, g int, lookup names) number {
	r := &reader{token.FindAllString(formula, -1), g, lookup}
	v := r.sum()
	if len(r.tokens) > 0 {
		panic("the judge cannot read " + formula)
	}
	return v
}

type reader struct {
	tokens []string
	g      int
	lookup names
}

func (r *reader) next() string {
	t := r.tokens[0]
	r.tokens = r.tokens[1:]
	return t
}

func (r *reader) sees(chars string) bool {
	return len(r.tokens) > 0 && strings.Contains(chars, r.tokens[0])
}

func (r *reader) takes(char string) bool { return r.sees(char) && r.next() == char }

func (r *reader) sum() number {
	v := r.product()
	for r.sees("+-") {
		v = v.add(r.product())
	}
	return v
}

func (r *reader) product() number {
	v := r.power()
	for len(r.tokens) > 0 && !r.sees("+-)]") {
		if r.takes("/") {
			v = v.mul(r.power().inv())
		} else {
			r.takes("*")
			v = v.mul(r.power())
		}
	}
	return v
}

func (r *reader) power() number {
	if r.takes("-") {
		return r.power().neg()
	}
	r.takes("+")
	v := r.atom()
	if r.takes("^") {
		return v.pow(r.power())
	}
	return v
}

func (r *reader) atom() number {
	switch t := r.next(); {
	case t == "(" || t == "[":
		v := r.sum()
		r.next()
		return v
	case t == "sqrt":
		return r.atom().sqrt()
	case t == "ln":
		return roughly(math.Log(r.atom().float()))
	case t == "g":
		return whole(r.g)
	case unicode.IsDigit(rune(t[0])):
		n, _ := new(big.Rat).SetString(t)
		return exactly(n)
	case r.sees("["):
		return r.lookup(t, int(r.atom().float()))
	default:
		return r.lookup(t, r.g)
	}
}
