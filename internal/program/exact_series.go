package program

// Whole series. One is held as a rational function of x, which may have a pole:
// only a coefficient needs it to be a power series. This is what a series means,
// and the judge of its expansion and of its truncation.

import (
	"context"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// x returns the series variable as a rational function.
func (p *Program) x() poly.Frac { return poly.Var(p.Variable()).Frac() }

// linear extends a linear map of rational functions to those with square roots.
// The roots are constants, as no root of a series is ever formed.
func linear(a form.Scalar, f func(poly.Frac) (poly.Frac, error)) (form.Scalar, error) {
	radicand, irrational := a.Radicand()
	if !irrational {
		plain, _ := a.Frac()
		image, err := f(plain)
		return form.Of(image), err
	}
	without, with := a.Split(radicand)
	root := a.Sub(without).Over(with)
	without, err := linear(without, f)
	if err != nil {
		return a, err
	}
	with, err = linear(with, f)
	return without.Add(with.Mul(root)), err
}

func exactCoeff(e *Exact, s exactStep) (form.Scalar, error) { return e.coefficient(s, s.n.N) }

func exactCoeffAt(e *Exact, s exactStep) (form.Scalar, error) {
	if !s.b.IsRat() {
		return s.a, fmt.Errorf("%w: the order %v of a coefficient is not a number", form.ErrNotClosed, s.b)
	}
	k, err := integral(s.b, "the coefficient of x^(%v)")
	if err != nil {
		return s.a, err
	}
	if k.Sign() < 0 { // a power series has no such term, but it has to be one
		_, err := e.coefficient(s, 0)
		return form.Scalar{}, err
	}
	if k.BitLen() > 30 {
		return s.a, e.p.orderLimit(1 << 30)
	}
	return e.coefficient(s, int(k.Int64()))
}

func (e *Exact) coefficient(s exactStep, order int) (form.Scalar, error) {
	return linear(s.a, func(f poly.Frac) (poly.Frac, error) {
		num, den := f.Num().Coeffs(e.p.Variable()), f.Den().Coeffs(e.p.Variable())
		if den[0].IsZero() {
			return f, ErrPole
		}
		if order >= e.p.Limits.Order {
			return f, e.p.orderLimit(order + 1)
		}
		// Where the constant term of the denominator vanishes, the series is another.
		inverse, err := e.quo(s.ctx, form.Int(1), form.Of(den[0].Frac()))
		if err != nil {
			return f, err
		}
		scale, _ := inverse.Frac()
		series := make([]poly.Frac, order+1)
		for k := range series {
			if k < len(num) {
				series[k] = num[k].Frac()
			}
			for j := 1; j <= k && j < len(den); j++ {
				series[k] = series[k].Sub(den[j].Frac().Mul(series[k-j]))
			}
			series[k] = series[k].Mul(scale)
		}
		return series[order], s.ctx.Err()
	})
}

// Coefficients returns the first coefficients of a whole series without parameters.
func (e *Exact) Coefficients(ctx context.Context, a form.Scalar, order int) (_ []form.Scalar, err error) {
	defer form.Catch(&err)
	coefs := make([]form.Scalar, order)
	f, plain := a.Frac()
	num, okNum := f.Num().Frac().Rats(e.p.Variable())
	den, okDen := f.Den().Frac().Rats(e.p.Variable())
	if plain && okNum && okDen && den[0].Sign() != 0 {
		series, err := poly.NewSeries(num, order).Quo(poly.NewSeries(den, order))
		for k, c := range coefficients(series, order) {
			coefs[k] = form.Of(poly.FromRat(c))
		}
		return coefs, err
	}
	for k := 0; k < order && err == nil; k++ {
		coefs[k], err = e.coefficient(exactStep{ctx: ctx, a: a}, k)
	}
	return coefs, err
}

func exactDeriv(e *Exact, s exactStep) (form.Scalar, error) {
	return linear(s.a, func(f poly.Frac) (poly.Frac, error) {
		return e.derivative(f.Num()).Sub(f.Mul(e.derivative(f.Den()))).Quo(f.Den().Frac())
	})
}

func (e *Exact) derivative(p poly.Poly) poly.Frac {
	var d poly.Frac
	coefs := p.Coeffs(e.p.Variable())
	for k := len(coefs) - 1; k > 0; k-- {
		d = d.Mul(e.p.x()).Add(coefs[k].Frac().Mul(poly.Int(int64(k))))
	}
	return d
}

func exactDilate(e *Exact, s exactStep) (form.Scalar, error) {
	r, plain := s.b.Frac()
	if !plain || e.hasX(s.b) {
		return s.a, fmt.Errorf("%w: the factor of the series variable must be a rational number", form.ErrNotClosed)
	}
	return linear(s.a, func(f poly.Frac) (poly.Frac, error) {
		den, err := f.Den().Frac().Subst(e.p.Variable(), r.Mul(e.p.x()))
		if err == nil {
			_, err = e.quo(s.ctx, form.Int(1), form.Of(den))
		}
		if err != nil {
			return f, rational.ErrDivisionByZero
		}
		return f.Subst(e.p.Variable(), r.Mul(e.p.x()))
	})
}
