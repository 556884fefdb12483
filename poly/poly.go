// Package poly is exact arithmetic on polynomials with integer coefficients in
// any number of variables ([Poly]), on their quotients ([Frac]), and on
// truncated power series in one variable ([Series]).
//
// Every value is immutable and safe to share between goroutines. Numbers are
// copied on the way in and out, so the caller may change them freely.
// A variable is any string; variables are ordered by name. A nil number is read as 0.
// As in math/big, only memory bounds the size of a result.
package poly

import (
	"errors"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/arith/kernel"
)

// Poly is a sparse polynomial with integer coefficients. The zero value is 0.
// Terms are ordered lexicographically: by the exponent of the first variable,
// then of the second, and so on. An operation whose result would have an exponent
// beyond an int panics with [ErrOverflow].
type Poly struct {
	vars  []string   // sorted; each occurs, except in the results of over
	coefs []*big.Int // nonzero, leading term first
	exps  []int      // one row of len(vars) exponents for each term
}

// ErrOverflow is the value of the panic for an exponent that does not fit in an int.
var ErrOverflow = errors.New("poly: an exponent does not fit in an int")

// Term is a coefficient times a power of each of a polynomial's variables.
type Term struct {
	Coef *big.Int
	Exps []int // parallel to Vars
}

// Const returns the constant polynomial c.
func Const(c *big.Int) Poly {
	if c == nil {
		return Poly{}
	}
	return constant(new(big.Int).Set(c))
}

// constant is Const without the copy.
func constant(c *big.Int) Poly {
	if c.Sign() == 0 {
		return Poly{}
	}
	return Poly{coefs: []*big.Int{c}}
}

var one = constant(big.NewInt(1))

// Var returns the variable with the given name.
func Var(name string) Poly { return power(name, 1) }

// power returns name^n.
func power(name string, n int) Poly {
	return Poly{[]string{name}, one.coefs, []int{n}}.tidy()
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.coefs) == 0 }

func (p Poly) isConst() bool { return len(p.vars) == 0 }

func (p Poly) isOne() bool { return p.isConst() && dense.IsOne(p.lead()) }

// lead returns the leading coefficient.
func (p Poly) lead() *big.Int { return dense.Poly(p.coefs).At(0) }

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return p.compare(q) == 0 }

// compare is a total order: by variables, then monomials, then coefficients.
func (p Poly) compare(q Poly) int {
	if c := slices.Compare(p.vars, q.vars); c != 0 {
		return c
	}
	if c := slices.Compare(p.exps, q.exps); c != 0 {
		return c
	}
	return slices.CompareFunc(p.coefs, q.coefs, (*big.Int).Cmp)
}

// Int returns the value of p if it is constant.
func (p Poly) Int() (*big.Int, bool) {
	if !p.isConst() {
		return nil, false
	}
	return new(big.Int).Set(p.lead()), true
}

// Vars returns the variables that occur in p, in order.
func (p Poly) Vars() []string { return slices.Clone(p.vars) }

// Len returns the number of terms.
func (p Poly) Len() int { return len(p.coefs) }

// Bits measures the size of p: the bits of its coefficients, and one for each exponent.
func (p Poly) Bits() int { return dense.Poly(p.coefs).Bits() + len(p.exps) }

// Degree returns the highest power of name in p. It is 0 when name does not
// occur, and -1 for the zero polynomial.
func (p Poly) Degree(name string) int {
	if p.IsZero() {
		return -1
	}
	if v := slices.Index(p.vars, name); v >= 0 {
		return p.degree(v)
	}
	return 0
}

// HighestPower returns the greatest exponent of any variable in p, or 0 if p is constant.
func (p Poly) HighestPower() int {
	if len(p.exps) == 0 {
		return 0
	}
	return slices.Max(p.exps)
}

func (p Poly) degree(v int) int {
	d := 0
	for i := v; i < len(p.exps); i += len(p.vars) {
		d = max(d, p.exps[i])
	}
	return d
}

// Coeffs returns the Degree(name) + 1 coefficients of p as a polynomial in name, lowest first.
func (p Poly) Coeffs(name string) []Poly {
	cs := make([]Poly, p.Degree(name)+1)
	for _, s := range p.strata(name) {
		cs[s.exp] = s.coef
	}
	return cs
}

// Coeff returns the coefficient of name^k in p.
func (p Poly) Coeff(name string, k int) Poly {
	for exp, c := range p.Powers(name) {
		if exp == k {
			return c
		}
	}
	return Poly{}
}

// Powers yields each power of name that occurs in p, highest first, with its coefficient.
// Unlike [Poly.Coeffs] it costs nothing for the powers that are missing.
func (p Poly) Powers(name string) iter.Seq2[int, Poly] {
	return func(yield func(int, Poly) bool) {
		for _, s := range p.strata(name) {
			if !yield(s.exp, s.coef) {
				return
			}
		}
	}
}

// A stratum is the nonzero coefficient of one power of a variable.
type stratum struct {
	exp  int
	coef Poly
}

// strata is the sparse form of Coeffs, highest power first.
func (p Poly) strata(name string) []stratum {
	v := slices.Index(p.vars, name)
	if v < 0 {
		if p.IsZero() {
			return nil
		}
		return []stratum{{0, p}}
	}
	rest := slices.Concat(p.vars[:v], p.vars[v+1:])
	order := make([]int, p.Len())
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return p.row(j)[v] - p.row(i)[v] })
	var ss []stratum
	for _, i := range order {
		row := p.row(i)
		if len(ss) == 0 || ss[len(ss)-1].exp != row[v] {
			ss = append(ss, stratum{row[v], Poly{vars: rest}})
		}
		c := &ss[len(ss)-1].coef
		c.push(p.coefs[i], row[:v])
		c.exps = append(c.exps, row[v+1:]...)
	}
	for i := range ss {
		ss[i].coef = ss[i].coef.tidy()
	}
	return ss
}

// Terms returns the terms of p, leading term first.
func (p Poly) Terms() []Term {
	ts := make([]Term, p.Len())
	for i, c := range p.coefs {
		ts[i] = Term{new(big.Int).Set(c), slices.Clone(p.row(i))}
	}
	return ts
}

// String writes p like "2*m^2 + 7*m - 6".
func (p Poly) String() string {
	if p.IsZero() {
		return "0"
	}
	var b []byte
	for i, c := range p.coefs {
		switch {
		case i > 0 && c.Sign() < 0:
			b = append(b, " - "...)
		case i > 0:
			b = append(b, " + "...)
		case c.Sign() < 0:
			b = append(b, '-')
		}
		b = p.appendTerm(b, i)
	}
	return string(b)
}

// appendTerm writes term i without its sign.
func (p Poly) appendTerm(b []byte, i int) []byte {
	start := len(b)
	if p.coefs[i].BitLen() > 1 || slices.IndexFunc(p.row(i), func(e int) bool { return e > 0 }) < 0 {
		b = kernel.AppendDecimal(b, new(big.Int).Abs(p.coefs[i]))
	}
	for v, e := range p.row(i) {
		if e == 0 {
			continue
		}
		if len(b) > start {
			b = append(b, '*')
		}
		b = append(b, p.vars[v]...)
		if e > 1 {
			b = strconv.AppendInt(append(b, '^'), int64(e), 10)
		}
	}
	return b
}
