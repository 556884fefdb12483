// Package formtest is the judge in the tests of the algebra. It evaluates expressions,
// and the forms made of them, in floating point, which shares no code with the algebra.
package formtest

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// Point gives the generation, "g", and each parameter a value.
type Point map[string]*big.Rat

func (p Point) number(name string) complex128 {
	x, _ := p[name].Float64()
	return complex(x, 0)
}

// At returns p at another generation.
func (p Point) At(g int) Point {
	q := Point{"g": big.NewRat(int64(g), 1)}
	for name, v := range p {
		if name != "g" {
			q[name] = v
		}
	}
	return q
}

// IsException reports, exactly, whether one of the polynomials vanishes at p.
func (p Point) IsException(exceptions form.Exceptions) bool {
	for _, e := range exceptions {
		f := e.Frac()
		for name, v := range p {
			f, _ = f.Subst(name, poly.FromRat(v))
		}
		if f.IsZero() {
			return true
		}
	}
	return false
}

const tolerance = 1e-7

// Near reports whether two numbers agree but for rounding.
func Near(x, y complex128) bool { return cmplx.Abs(x-y) <= tolerance*(1+cmplx.Abs(x)) }

// snap removes the rounding error from a number that is nearly real, or nearly whole.
func snap(z complex128) complex128 {
	clean := func(x float64) float64 {
		if math.Abs(x-math.Round(x)) < 1e-11 {
			return math.Round(x) + 0 // which is never -0
		}
		return x
	}
	return complex(clean(real(z))+0, clean(imag(z))+0)
}

func pow(base, exp complex128) complex128 {
	base, exp = snap(base), snap(exp)
	if imag(base) == 0 && imag(exp) == 0 {
		return complex(math.Pow(real(base), real(exp)), 0) // NaN for a fractional power of a negative number
	}
	return cmplx.Pow(base, exp)
}

func sqrt(z complex128) complex128 {
	z = snap(z)
	if imag(z) == 0 {
		return cmplx.Sqrt(complex(real(z), 0))
	}
	return cmplx.Sqrt(z)
}

func (p Point) variable(name string) complex128 {
	o, isOpaque := form.OpaqueNamed(name)
	if !isOpaque {
		return p.number(name)
	}
	x := p.scalar(o.Argument())
	switch o.Kind {
	case form.OpaqueLog:
		return complex(math.Log(real(x)), 0)
	case form.OpaquePower:
		return pow(x, p.frac(o.Exp))
	case form.OpaquePi:
		return math.Pi
	case form.OpaqueE:
		return math.E
	case form.OpaqueFactorial:
	}
	return complex(math.Gamma(real(x)+1), 0)
}

func (p Point) poly(q poly.Poly) (sum complex128) {
	for _, t := range q.Terms() {
		c, _ := t.Coef.Float64()
		product := complex(c, 0)
		for i, name := range q.Vars() {
			product *= pow(p.variable(name), complex(float64(t.Exps[i]), 0))
		}
		sum += product
	}
	return sum
}

func (p Point) frac(f poly.Frac) complex128 { return p.poly(f.Num()) / p.poly(f.Den()) }

func (p Point) scalar(s form.Scalar) (sum complex128) {
	for _, part := range s.Parts() {
		product := p.frac(part.Coef)
		for _, r := range part.Radicands {
			product *= sqrt(p.frac(r))
		}
		sum += product
	}
	return sum
}

// sum returns the value of s, and the size of its largest term, which bounds the error.
func (p Point) sum(s form.Sum) (sum complex128, largest float64) {
	g := p.number("g")
	for _, t := range s {
		product := p.scalar(t.Coef) * pow(g, complex(float64(t.Deg), 0)) * pow(p.scalar(t.Base), g)
		for _, power := range t.Tower {
			exp, size := p.sum(power.Exp)
			if cmplx.Abs(exp) > 100 || math.IsInf(size, 0) {
				return 0, math.Inf(1) // past the range of floating point
			}
			product *= pow(p.atom(power), exp)
		}
		sum, largest = sum+product, max(largest, cmplx.Abs(product))
	}
	return sum, largest
}

func (p Point) atom(power form.Power) complex128 {
	f := power.Product
	if f == nil {
		return p.frac(power.Atom)
	}
	n := f.Stride*int(real(p.number("g"))) + f.Offset
	if n < f.First-1 {
		return cmplx.NaN()
	}
	product := complex(1, 0)
	for k := f.First; k <= n; k++ {
		t, _ := p.At(k).sum(f.Term)
		product *= pow(t, complex(math.Pow(float64(f.Weight), float64(n-k)), 0))
	}
	return product
}

// Form returns the value of f, and whether cancellation has left enough digits of it.
func (p Point) Form(f *form.Form) (value complex128, accurate bool) {
	value, largest := p.sum(f.Num())
	accurate = !math.IsInf(largest, 0)
	for _, d := range f.Den() {
		divisor, size := p.sum(d.Sum)
		accurate = accurate && size < 1e5*cmplx.Abs(divisor)
		scale := pow(divisor, complex(float64(d.Exp), 0))
		value, largest = value/scale, largest/cmplx.Abs(scale)
	}
	return value, accurate && !(largest > 1e5*(1+cmplx.Abs(value)))
}
