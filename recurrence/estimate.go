package recurrence

// Growth that cannot be derived can still be measured. If a ~ c g^k b^g, then
//
//	ln |a| = ln c + k ln g + g ln b + d_1/g + d_2/g^2 + ...
//
// is linear in its unknowns, and a few terms determine them: this is Richardson's
// extrapolation. It is done twice, on even generations and on odd ones that are half as
// far, and only the digits on which the two agree are kept. That is evidence, not proof.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/exact/exact/rational"
)

// Estimate measures the growth of e on its first few hundred generations, and its
// exponent in size, which may be nil. Nothing in the result is proved. If e grows
// faster than any power b^g, the estimate is that of its logarithm.
func (en *Engine) Estimate(ctx context.Context, e, size *Expr) (*Scaling, error) {
	s := &Scaling{Estimated: true}
	law, err := en.measure(ctx, e)
	if errors.Is(err, errNoLaw) {
		s.OfLogarithm = true
		law, err = en.measure(ctx, e.Abs().Ln())
		if err == nil && (law.rate.value < 0 || law.rate.is(0)) {
			err = errNoLaw // a logarithm that grows slowly would only hide an oscillation
		}
	}
	if err != nil {
		return nil, err
	}
	s.Leading = law.text(en.system.Index())
	if size == nil {
		return s, nil
	}
	against, err := en.measure(ctx, size)
	if err == nil && against.rate.value > 0 && against.power.is(0) {
		// The exponent is a quotient of rates, and its error is propagated to first order.
		exponent := measured{law.rate.value / against.rate.value, 0}
		exponent.error = (law.rate.error + math.Abs(exponent.value)*against.rate.error) / against.rate.value
		s.Exponent, s.Decimal = exponent.text(), exponent.text()
		if whole := math.Round(law.power.value); law.power.is(whole) {
			s.LogPower = int(whole)
		} else {
			s.Exponent, s.Decimal = "", ""
		}
	}
	return s, ctx.Err()
}

var errNoLaw = fmt.Errorf("%w: the terms follow no law c g^k b^g", ErrNoClosedForm)

// A measured number has a likely error.
type measured struct{ value, error float64 }

func (m measured) is(x float64) bool { return math.Abs(m.value-x) <= max(m.error, 1e-10) }

// text gives at most ten digits, and none that is in doubt.
func (m measured) text() string {
	if whole := math.Round(m.value); m.is(whole) && m.error < 1e-10 {
		return strconv.FormatFloat(whole+0, 'g', 10, 64)
	}
	digits := math.Log10(math.Abs(m.value) / (m.error + math.SmallestNonzeroFloat64))
	return strconv.FormatFloat(m.value, 'g', int(max(1, min(10, digits))), 64)
}

func (m measured) exp() measured { return measured{math.Exp(m.value), math.Exp(m.value) * m.error} }

// A law is sign · e^(constant + rate g) g^power.
type law struct {
	sign                  float64
	constant, power, rate measured
}

func (l law) text(index string) string {
	c := l.constant.exp()
	c.value *= l.sign
	text := c.text()
	switch {
	case l.power.is(1):
		text += "*" + index
	case l.power.value < 0 && !l.power.is(0):
		text += "*" + index + "^(" + l.power.text() + ")"
	case !l.power.is(0):
		text += "*" + index + "^" + l.power.text()
	}
	if !l.rate.is(0) {
		text += "*" + l.rate.exp().text() + "^" + index
	}
	return text
}

func (en *Engine) measure(ctx context.Context, e *Expr) (law, error) {
	const tolerance, largestConstant = 1e-3, 600
	first := max(en.system.First(e), 0)
	first += first % 2
	near, signNear, err := en.fit(ctx, e, first+65, 8)
	if err != nil {
		return law{}, err
	}
	far, sign, err := en.fit(ctx, e, first+130, 16)
	if err != nil {
		return law{}, err
	}
	var found [3]measured
	for i := range found {
		found[i] = measured{far[i], 2 * math.Abs(far[i]-near[i])}
		agree := sign == signNear && found[i].error < tolerance
		if !agree || math.Abs(far[i]) > largestConstant {
			return law{}, errNoLaw
		}
	}
	return law{float64(sign), found[0], found[1], found[2]}, nil
}

// fit returns ln c, k and ln b from the terms at from, from + step, ..., and their common sign.
func (en *Engine) fit(ctx context.Context, e *Expr, from, step int) (unknowns [3]float64, sign int, err error) {
	const points, digits = 8, 36
	rows := make([][]*big.Rat, points)
	for i := range rows {
		g := big.NewRat(int64(from+i*step), 1)
		v, err := en.Rounded(ctx, e, g.Num(), digits)
		if err != nil {
			return unknowns, 0, err
		}
		s, err := v.Sign(ctx)
		if err != nil || s == 0 || i > 0 && s != sign {
			return unknowns, 0, errors.Join(errNoLaw, ctx.Err())
		}
		sign = s
		lnG, errG := logarithm(ctx, rational.Of(g), digits)
		lnA, errA := logarithm(ctx, v.Mul(rational.Of(big.NewRat(int64(s), 1))), digits)
		if errG != nil || errA != nil {
			return unknowns, 0, errors.Join(errNoLaw, ctx.Err())
		}
		rows[i] = []*big.Rat{big.NewRat(1, 1), lnG, g}
		for power := new(big.Rat).Inv(g); len(rows[i]) < points; power = new(big.Rat).Quo(power, g) {
			rows[i] = append(rows[i], power)
		}
		rows[i] = append(rows[i], lnA)
	}
	eliminate(rows)
	for i := range unknowns {
		unknowns[i], _ = rows[i][points].Float64()
	}
	return unknowns, sign, nil
}

func logarithm(ctx context.Context, v rational.Value, digits int) (*big.Rat, error) {
	const longestExponent = 4 // characters; beyond that, a logarithm is 0 or fits no law
	text, err := v.Ln().Digits(ctx, digits)
	_, exponent, _ := strings.Cut(text, "e")
	switch {
	case err != nil:
		return nil, err
	case len(exponent) > longestExponent && exponent[0] == '-':
		return new(big.Rat), nil
	case len(exponent) > longestExponent:
		return nil, errNoLaw
	}
	x, _ := new(big.Rat).SetString(text)
	return x, nil
}

// eliminate solves a linear system in place, by Gauss and Jordan. No pivot is zero, as no
// combination of n of these functions has n positive zeros.
func eliminate(rows [][]*big.Rat) {
	for i, pivot := range rows {
		inverse := new(big.Rat).Inv(pivot[i])
		for j := range pivot {
			pivot[j] = rational.Mul(pivot[j], inverse)
		}
		for k, row := range rows {
			if k == i {
				continue
			}
			factor := row[i]
			for j := range row {
				row[j] = rational.Sub(row[j], rational.Mul(factor, pivot[j]))
			}
		}
	}
}
