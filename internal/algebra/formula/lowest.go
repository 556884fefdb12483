package formula

// The algebra does not factor a denominator with irrational bases, so it misses what
// that shares with the numerator. When both are polynomials in g and in one power q^g,
// as those of ladders and Fibonacci numbers are, Euclid's algorithm on the coefficients
// of the powers of g finds the common factor.

import (
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// lowestTerms returns f with such common factors cancelled. It is defined wherever f is.
func lowestTerms(f *form.Form) *form.Form {
	for i, d := range f.Den() {
		if !d.Sum.HasIrrationalBase() || !isNumeric(d.Sum) || !isNumeric(f.Num()) || !f.Invertible() {
			continue
		}
		common := commonDivisor(f.Num(), d.Sum)
		num, dividesNum := f.Num().Quo(common)
		rest, dividesDen := d.Sum.Quo(common)
		isUnit := len(common) == 1 && common[0].Deg == 0
		if isUnit || !dividesNum || !dividesDen {
			continue
		}
		others := slices.Clone(f.Den())
		others[i].Exp--
		return lowestTerms(over(over(form.Whole(num), others...), form.Factor{Sum: rest, Exp: 1}))
	}
	return f
}

// over divides f by nonzero factors.
func over(f *form.Form, factors ...form.Factor) *form.Form {
	for _, d := range factors {
		f = f.Mul(d.Sum.Power(-d.Exp))
	}
	return f
}

// isNumeric reports whether s is a short sum without parameters or towers.
func isNumeric(s form.Sum) bool {
	const longest = 96
	return len(s) <= longest && len(variables(s)) == 0 && !s.HasTower()
}

func sameDegree(t, u form.Term) bool { return t.Deg == u.Deg }

// commonDivisor returns a power of g times a divisor of every coefficient of g^k.
func commonDivisor(a, b form.Sum) form.Sum {
	var common form.Sum
	lowest := a[0].Deg
	for _, slice := range append(groups(b, sameDegree), groups(a, sameDegree)...) {
		lowest = min(lowest, slice[0].Deg)
		common = euclid(common, withoutDegree(slice))
	}
	return common.Mul(form.Sum{common[0].Unit()}).Mul(form.Monomial(one, lowest, one))
}

// euclid returns a candidate for the greatest common divisor of a and a nonzero b. It is
// 1 if the remainders do not soon end.
func euclid(a, b form.Sum) form.Sum {
	const mostSteps, mostBits, margin = 96, 1 << 15, 1e-9
	span := func(s form.Sum) float64 { return s[0].Weight() - s[len(s)-1].Weight() }
	for range mostSteps {
		if len(a) == 0 {
			return b
		}
		if span(a) < span(b)-margin {
			a, b = b, a
		}
		if len(b) == 1 || a.Bits() > mostBits {
			break
		}
		a = a.Sub(b.Mul(a[:1].Mul(form.Sum{b[0].Unit()})))
	}
	return integer(1)
}

// polynomialParts lists ways to write a quotient as a rational function of g plus a
// remainder. Over 1 - q^g the remainder may be a multiple of 1, of q^g or of 1 + q^g.
func polynomialParts(f *form.Form) [][]*form.Form {
	isPolynomial := func(d form.Factor) bool { return d.Sum.IsPolynomial() }
	powers := slices.DeleteFunc(slices.Clone(f.Den()), isPolynomial)
	others := slices.DeleteFunc(slices.Clone(f.Den()), func(d form.Factor) bool { return !isPolynomial(d) })
	if len(powers) != 1 || powers[0].Exp != 1 || !powers[0].Sum.HasIrrationalBase() || !isNumeric(f.Num()) {
		return nil
	}
	// The polynomial that takes one term of the denominator out of the numerator.
	cancelling := func(t form.Term) form.Sum {
		alike := slices.DeleteFunc(slices.Clone(f.Num()), func(u form.Term) bool { return !u.SameGrowth(t) })
		return alike.Mul(form.Sum{t.Unit()})
	}
	den := powers[0].Sum
	first, last := cancelling(den[0]), cancelling(den[len(den)-1])
	var ways [][]*form.Form
	for _, polynomial := range []form.Sum{first.Add(last).Scale(inverse(form.Int(2))), first, last} {
		isConstant := len(polynomial) == 0 || polynomial[0].Deg == 0
		if isConstant || slices.ContainsFunc(form.Whole(polynomial).Scalars(), hasRoots) {
			continue
		}
		whole := over(form.Whole(polynomial), others...)
		if rest := f.Sub(whole); !rest.IsZero() {
			ways = append(ways, []*form.Form{whole, rest})
		}
	}
	return ways
}

// partialFractions splits a rational function of g whose poles are simple and rational.
func partialFractions(f *form.Form) []*form.Form {
	const fewest, most = 3, 16
	isSimple := func(d form.Factor) bool { return d.Exp == 1 && d.Sum.IsPolynomial() && d.Sum[0].Deg == 1 }
	if n := len(f.Den()); n < fewest || n > most || !f.Num().IsPolynomial() {
		return nil
	}
	var fractions []*form.Form
	rest := f
	for _, d := range slices.SortedFunc(slices.Values(f.Den()), byPole) {
		offset, _ := d.Sum.At(0)
		pole, isInteger := rationalPart(offset).Neg().Int64()
		if !isSimple(d) || !isInteger || !offset.IsRat() {
			return nil
		}
		residue, err := f.Mul(form.Whole(d.Sum)).At(int(pole))
		if err != nil {
			return nil
		}
		fraction := over(form.Const(residue), d)
		fractions, rest = append(fractions, fraction), rest.Sub(fraction)
	}
	return slices.DeleteFunc(append([]*form.Form{rest}, fractions...), (*form.Form).IsZero)
}

func byPole(d, e form.Factor) int {
	gap, _ := d.Sum.Sub(e.Sum).Constant()
	return rationalPart(gap).Sign()
}

// byTower splits f into pieces, in each of which all terms have the same tower.
func byTower(f *form.Form) []*form.Form {
	var pieces []*form.Form
	for _, group := range groups(f.Num(), form.Term.SameTower) {
		pieces = append(pieces, over(form.Whole(group), f.Den()...))
	}
	return pieces
}
