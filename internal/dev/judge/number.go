package judge

import "math/big"

// A rounded number is kept to 2^-precision. Below 2^-noise it is taken for zero.
// The judge is unsure of one between that and 2^-span, or above 2^span.
const (
	precision = 768
	noise     = 400
	span      = 250
	mostBits  = 1 << 15 // of an exact number
)

// number is re + im i.
type number struct {
	re, im  *big.Rat
	rounded bool
}

func exactly(r *big.Rat) number { return number{re: r, im: new(big.Rat)} }
func whole(n int) number        { return exactly(big.NewRat(int64(n), 1)) }

func roughly(x *big.Float) number {
	r, _ := x.Rat(nil)
	return number{r, new(big.Rat), true}.settle()
}

// settle bounds the size of a result.
func (a number) settle() number {
	if a.rounded {
		return number{round(a.re), round(a.im), true}
	}
	if a.re.Num().BitLen()+a.re.Denom().BitLen() > mostBits {
		panic(unsure("a long number"))
	}
	return a
}

func round(r *big.Rat) *big.Rat {
	unit := new(big.Int).Lsh(big.NewInt(1), precision)
	scaled := new(big.Int).Mul(r.Num(), unit)
	scaled.Quo(scaled, r.Denom())
	size := scaled.BitLen() - precision
	switch {
	case size < -noise:
		return new(big.Rat)
	case size < -span || size > span:
		panic(unsure("a rounded number is very large or very small"))
	}
	return new(big.Rat).SetFrac(scaled, unit)
}

func (a number) isZero() bool { return a.re.Sign() == 0 && a.im.Sign() == 0 }

func (a number) real() *big.Rat {
	if a.im.Sign() != 0 {
		panic(unsure("a complex argument"))
	}
	return a.re
}

// floor takes a rounded number that is all but an integer for that integer.
func (a number) floor() number {
	below := new(big.Int).Div(a.real().Num(), a.re.Denom())
	n := exactly(new(big.Rat).SetInt(below))
	if next := n.add(whole(1)); a.sub(next).isZero() {
		return next
	}
	return n
}

func (a number) isInteger() bool { return a.sub(a.floor()).isZero() }

// small returns a as an integer that the judge can count up to.
func (a number) small() int {
	n := a.floor().re.Num()
	if !a.isInteger() || n.BitLen() > 12 {
		panic(unsure("no small integer"))
	}
	return int(n.Int64())
}

func (a number) add(b number) number {
	return number{new(big.Rat).Add(a.re, b.re), new(big.Rat).Add(a.im, b.im), a.rounded || b.rounded}.settle()
}

func (a number) neg() number {
	return number{new(big.Rat).Neg(a.re), new(big.Rat).Neg(a.im), a.rounded}
}

func (a number) sub(b number) number { return a.add(b.neg()) }

func (a number) mul(b number) number {
	if a.isZero() || b.isZero() {
		return whole(0)
	}
	re, im := new(big.Rat).Mul(a.re, b.re), new(big.Rat).Mul(a.re, b.im)
	if a.im.Sign() != 0 {
		re.Sub(re, new(big.Rat).Mul(a.im, b.im))
		im.Add(im, new(big.Rat).Mul(a.im, b.re))
	}
	product := number{re, im, a.rounded || b.rounded}.settle()
	if product.isZero() {
		panic(unsure("a product is lost in rounding"))
	}
	return product
}

func (a number) inv() number {
	if a.isZero() {
		panic(ErrUndefined)
	}
	norm := new(big.Rat).Mul(a.re, a.re)
	norm.Add(norm, new(big.Rat).Mul(a.im, a.im))
	im := new(big.Rat).Quo(a.im, norm)
	return number{new(big.Rat).Quo(a.re, norm), im.Neg(im), a.rounded}.settle()
}

func (a number) quo(b number) number { return a.mul(b.inv()) }

// power raises to a natural number by squaring, in any ring.
func power[T any](one, a T, n int, mul func(T, T) T) T {
	result := one
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = mul(result, a)
		}
		if n > 1 {
			a = mul(a, a)
		}
	}
	return result
}

func (a number) pow(e number) number {
	switch {
	case e.isInteger() && e.floor().re.Sign() < 0:
		return a.inv().pow(e.neg())
	case e.isInteger():
		return power(whole(1), a, e.small(), number.mul)
	case a.isZero() && e.re.Sign() > 0:
		return a
	case e.add(e).sub(whole(1)).isZero():
		return a.sqrt()
	}
	return a.ln().mul(e).exp()
}
