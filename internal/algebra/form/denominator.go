package form

// A denominator is a sorted list of factors, each scaled so that equal ones look alike.

import (
	"cmp"
	"slices"
)

// Factor is a power of a sum whose leading term is a bare power of g.
type Factor struct {
	Sum Sum
	Exp int
	id  string
}

// newForm returns num over the product of two sorted lists of factors.
func newForm(num Sum, a, b []Factor) *Form {
	f := &Form{num: num}
	if len(num) > 0 {
		pairFactors(a, b, func(d Factor, inA, inB int) {
			checkExponent(float64(inA + inB))
			f.den = append(f.den, Factor{d.Sum, inA + inB, d.id})
		})
	}
	return f
}

// pairFactors visits the factors of two sorted lists, with their exponent in each.
func pairFactors(a, b []Factor, visit func(d Factor, inA, inB int)) {
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].id < b[0].id:
			visit(a[0], a[0].Exp, 0)
			a = a[1:]
		case len(a) == 0 || b[0].id < a[0].id:
			visit(b[0], 0, b[0].Exp)
			b = b[1:]
		default:
			visit(a[0], a[0].Exp, b[0].Exp)
			a, b = a[1:], b[1:]
		}
	}
}

// cancel divides num by as much of den as it can, and returns what is left of both.
func cancel(num Sum, den []Factor) (Sum, []Factor) {
	var left []Factor
	for _, d := range den {
		for ; d.Exp > 0; d.Exp-- {
			q, ok := num.Quo(d.Sum)
			if !ok {
				left = append(left, d)
				break
			}
			num = q
		}
	}
	return num, left
}

// monic returns the factor that is s times a single term, and that term.
func monic(s Sum, exp int) (Factor, Sum) {
	unit := Sum{s[0].Unit()}
	s = s.Mul(unit)
	return Factor{s, exp, s.id()}, unit
}

// Power returns the formal power s^n of a nonzero sum, where n may be negative. It is
// the true power only where s is not zero.
func (s Sum) Power(n int) *Form {
	if n >= 0 {
		return Whole(s.Pow(n))
	}
	factor, unit := monic(s, -n)
	if len(s) == 1 && s[0].Deg == 0 {
		return Whole(unit.Pow(-n))
	}
	return &Form{unit.Pow(-n), []Factor{factor}}
}

// Same reports whether two factors are powers of the same sum.
func (d Factor) Same(e Factor) bool { return d.id == e.id }

// Shift returns d with g replaced by g + n, up to a single term.
func (d Factor) Shift(n int) Factor {
	shifted, _ := monic(d.Sum.Compose(1, n), d.Exp)
	return shifted
}

// Product returns the product of distinct factors, whose exponents may be negative.
func Product(factors []Factor) *Form {
	f := Const(one)
	for _, d := range factors {
		if d.Exp > 0 {
			f.num = f.num.Mul(d.Sum.Pow(d.Exp))
		} else {
			f.den = append(f.den, Factor{d.Sum, -d.Exp, d.id})
		}
	}
	sortFactors(f.den)
	return f
}

func sortFactors(den []Factor) []Factor {
	slices.SortFunc(den, func(a, b Factor) int { return cmp.Compare(a.id, b.id) })
	return den
}
