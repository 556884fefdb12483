package form

// An exponential polynomial is a sum of terms c g^k b^g. Terms with different
// (k, b) are linearly independent functions of g, so collecting like terms
// gives a normal form: the sum is zero for all large g exactly when no term is
// left. Terms are kept in order of growth, fastest first, which makes long
// division work as it does for polynomials.

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/exact/exact/poly"
)

// Sum is an exponential polynomial in normal form. Nil is 0. Nothing modifies
// a Sum once it is made.
type Sum []Term

// Term is Coef g^Deg Base^g, times a tower if it has one.
type Term struct {
	Coef Scalar
	Deg  int
	*growth
}

// growth is the exponential part of a term.
type growth struct {
	Base   Scalar // never zero
	Tower  Tower
	key    growthKey
	weight float64
}

type growthKey struct {
	base  scalarKey
	tower string
}

var flat = newGrowth(one, nil)

func newGrowth(base Scalar, tower Tower) *growth {
	return &growth{base, tower, growthKey{base.key(), tower.id()}, base.Weight()}
}

// Monomial returns c g^deg base^g, for a nonzero base.
func Monomial(c Scalar, deg int, base Scalar) Sum {
	switch {
	case c.IsZero():
		return nil
	case base.IsOne():
		return Sum{{c, deg, flat}}
	}
	return Sum{{c, deg, newGrowth(base, nil)}}
}

func constant(c Scalar) Sum { return Monomial(c, 0, one) }

const sameWeight = 1e-9

// faster orders terms, the faster-growing one first.
func faster(s, t Term) int {
	if math.Abs(s.weight-t.weight) > sameWeight {
		return cmp.Compare(t.weight, s.weight)
	}
	if s.Deg != t.Deg || s.growth == t.growth {
		return t.Deg - s.Deg
	}
	return cmp.Or(t.Base.rat.Sign()-s.Base.rat.Sign(), s.key.base.rat.Compare(t.key.base.rat),
		cmp.Compare(s.key.base.surds, t.key.base.surds), cmp.Compare(t.key.tower, s.key.tower))
}

// SameGrowth reports whether two terms differ only in Coef and Deg.
func (t Term) SameGrowth(u Term) bool { return t.key == u.key }

// SameTower reports whether two terms have the same tower.
func (t Term) SameTower(u Term) bool { return t.key.tower == u.key.tower }

// Weight returns the weight of the base of t.
func (t Term) Weight() float64 { return t.weight }

// Constant returns s if it does not depend on the generation.
func (s Sum) Constant() (Scalar, bool) {
	if len(s) == 0 {
		return Scalar{}, true
	}
	return s[0].Coef, len(s) == 1 && s[0].Deg == 0 && s[0].key == flat.key
}

// Add returns s + t.
func (s Sum) Add(t Sum) Sum {
	if len(s) == 0 {
		return t
	}
	sum := make(Sum, 0, len(s)+len(t))
	for len(s) > 0 && len(t) > 0 {
		switch order := faster(s[0], t[0]); {
		case order < 0:
			sum, s = append(sum, s[0]), s[1:]
		case order > 0:
			sum, t = append(sum, t[0]), t[1:]
		default:
			if c := s[0].Coef.Add(t[0].Coef); !c.IsZero() {
				sum = append(sum, Term{c, s[0].Deg, s[0].growth})
			}
			s, t = s[1:], t[1:]
		}
	}
	return append(append(sum, s...), t...)
}

// Sub returns s - t.
func (s Sum) Sub(t Sum) Sum { return s.Add(t.Scale(Int(-1))) }

// Scale returns c s.
func (s Sum) Scale(c Scalar) Sum {
	if c.IsZero() {
		return nil
	}
	scaled := make(Sum, len(s))
	for i, t := range s {
		scaled[i] = Term{t.Coef.Mul(c), t.Deg, t.growth}
	}
	return scaled
}

// Mul returns s t.
func (s Sum) Mul(t Sum) Sum {
	refuseIf(productTooLarge(len(s), s.Bits(), len(t), t.Bits()))
	if c, ok := s.Constant(); ok {
		return t.Scale(c)
	}
	if c, ok := t.Constant(); ok {
		return s.Scale(c)
	}
	c := collector{terms: make(Sum, 0, len(s)+len(t))}
	for _, u := range s {
		for _, v := range t {
			c.addProduct(u, v)
		}
		refuseIf(len(c.terms) > 2*MaxTerms)
	}
	return c.sum()
}

// Pow returns s^n for n >= 0.
func (s Sum) Pow(n int) Sum {
	refuseIf(n > 1 && len(s) == 1 && !(powerFits(s[0].Coef, n, maxWork) && powerFits(s[0].Base, n, maxWork)))
	return power(s, constant(one), n, Sum.Mul)
}

// Unit returns the inverse of t without its power of g.
func (t Term) Unit() Term {
	if t.Tower != nil {
		return towerTerm(t.Coef.inverse(), 0, t.Base.inverse(), t.Tower.scale(constant(Int(-1))))
	}
	base := t.Base.inverse()
	return Term{t.Coef.inverse(), 0, &growth{Base: base, key: growthKey{base: base.key()}, weight: -t.weight}}
}

// Compose returns s with g replaced by a g + b, for a > 0.
func (s Sum) Compose(a, b int) Sum {
	if a == 1 && b == 0 {
		return s
	}
	var c collector
	for _, t := range s {
		u := Term{t.Coef.Mul(t.Base.Pow(b)), 0, t.growth}
		if a != 1 || t.Tower != nil {
			u = towerTerm(u.Coef, 0, t.Base.Pow(a), t.Tower.compose(a, b))
		}
		for k := range t.Deg + 1 {
			binomial := Of(poly.FromInt(new(big.Int).Binomial(int64(t.Deg), int64(k))))
			coef := binomial.Mul(Int(int64(a)).Pow(k)).Mul(Int(int64(b)).Pow(t.Deg - k))
			c.addTerm(Term{u.Coef.Mul(coef), k, u.growth})
		}
	}
	return c.sum()
}

// at returns s at generation g: a constant, but for towers that do not fold.
func (s Sum) at(g int) Sum {
	var c collector
	var power Scalar // of the base, which neighbouring terms often share
	for i, t := range s {
		if i == 0 || !t.SameGrowth(s[i-1]) {
			power = t.Base.Pow(g)
		}
		coef := t.Coef.Mul(power).Mul(Int(int64(g)).Pow(t.Deg))
		factor, tower := t.Tower.at(g)
		c.addTerm(towerTerm(coef.Mul(factor), 0, one, tower))
	}
	return c.sum()
}

// At returns the value of s at generation g, if that is a scalar.
func (s Sum) At(g int) (Scalar, bool) { return s.at(g).withRoots().Constant() }

// vars returns the parameters and opaque constants in s.
func (s Sum) vars() []string {
	var vars []string
	for _, c := range Whole(s).Scalars() {
		vars = append(vars, c.Vars()...)
	}
	return vars
}

// Bits measures the size of s.
func (s Sum) Bits() int {
	bits := 0
	for _, t := range s {
		bits += t.Coef.Bits() + t.Base.Bits()
	}
	return bits
}

// id is a text that is equal only if the sums are.
func (s Sum) id() string {
	var b strings.Builder
	for _, t := range s {
		b.WriteString("[" + t.Coef.id() + "|" + strconv.Itoa(t.Deg) + "|" + t.Base.id() + "|" + t.key.tower + "]")
	}
	return b.String()
}
