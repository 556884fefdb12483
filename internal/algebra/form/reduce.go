package form

// A denominator with irrational bases is not factored, so trial division misses
// what it shares with the numerator. When both are polynomials in one power r^g,
// as those of Fibonacci numbers are, Euclid's algorithm finds the common factor.

import "slices"

// reduced returns f with such common factors cancelled. It is defined wherever f is.
func (f *Form) reduced() *Form {
	for i, d := range f.den {
		if !d.Sum.HasIrrationalBase() || !d.Sum.isNumeric() || !f.num.isNumeric() || f.invertible() != nil {
			continue
		}
		common := euclid(f.num, d.Sum)
		if len(common) < 2 {
			continue
		}
		common = common.Mul(Sum{common[0].unit()})
		num, dividesNum := f.num.quo(common)
		rest, dividesDen := d.Sum.quo(common)
		if !dividesNum || !dividesDen || len(rest) < 2 || d.Exp > 1 {
			continue
		}
		left, unit := monic(rest, 1)
		return newForm(num.Mul(unit), slices.Delete(slices.Clone(f.den), i, i+1), []Factor{left}).reduced()
	}
	return f
}

// isNumeric reports whether s is a short sum of terms c b^g free of parameters.
func (s Sum) isNumeric() bool {
	const longest = 24
	return len(s) <= longest && len(s.vars()) == 0 && !slices.ContainsFunc(s, func(t Term) bool { return t.Deg > 0 || t.Tower != nil })
}

// euclid returns a candidate for the greatest common divisor, or nil if the
// remainders do not soon end.
func euclid(a, b Sum) Sum {
	const mostSteps, mostBits = 48, 1 << 14
	span := func(s Sum) float64 { return s[0].weight - s[len(s)-1].weight }
	for range mostSteps {
		if len(a) == 0 {
			return b
		}
		if span(a) < span(b)-sameWeight {
			a, b = b, a
		}
		if len(b) == 1 || a.Bits() > mostBits {
			break
		}
		a = a.Sub(b.Mul(a[:1].Mul(Sum{b[0].unit()})))
	}
	return nil
}
