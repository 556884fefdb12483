package formula

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// product is a term being laid out: a rational number times powers.
type product struct {
	number *big.Rat // nil is 1
	items  []item
}

type item struct {
	base string
	exp  form.Sum
}

// times multiplies by base^exp, merging like powers.
func (p *product) times(base string, exp form.Sum) {
	if i := slices.IndexFunc(p.items, func(it item) bool { return it.base == base }); i >= 0 {
		p.items[i].exp = p.items[i].exp.Add(exp)
	} else {
		p.items = append(p.items, item{base, exp})
	}
}

// factors multiplies by the polynomial factors of f^exp and returns the number left over.
func (p *product) factors(f poly.Frac, exp form.Sum) *big.Rat {
	if r, ok := f.Rat(); ok {
		return r
	}
	var contents [2]*big.Int
	for side, q := range []poly.Poly{f.Num(), f.Den()} {
		var factors []poly.Factor
		if q.Bits() < 1<<13 {
			contents[side], factors, _ = q.Factor(context.Background()) // fails only when cancelled
		} else {
			contents[side], factors = big.NewInt(1), []poly.Factor{{Poly: q, Exp: 1}}
		}
		for _, factor := range factors {
			base, e := factor.Poly.String(), exp.Scale(form.Int(int64(factor.Exp*(1-2*side))))
			if o, ok := form.OpaqueNamed(base); ok && o.Kind == form.OpaquePower {
				base, e = o.Argument().String(), e.Scale(form.Of(o.Exp))
			}
			p.times(base, e)
		}
	}
	r, _ := rational.New(contents[0], contents[1])
	return r
}

// scalar multiplies by c. It is called once on a product.
func (p *product) scalar(w writer, c form.Scalar) {
	parts := c.Parts()
	if len(parts) == 1 {
		p.part(parts[0])
		return
	}
	inner := constant(c).Primitive()[0].Coef
	p.scalar(w, parts[0].Scalar().Over(inner.Parts()[0].Scalar()))
	p.times(w.parts(inner), constant(one))
}

// part multiplies by one part of a scalar. A root goes below the line where it
// cancels there, as in 1/sqrt(5).
func (p *product) part(c form.Part) {
	var radicands []poly.Frac
	number := poly.Int(1)
	for _, r := range c.Radicands {
		if r.IsRat() {
			number = number.Mul(r)
		} else {
			radicands = append(radicands, r)
		}
	}
	if !number.IsOne() {
		radicands = slices.Insert(radicands, 0, number)
	}
	var roots []item
	for _, r := range radicands {
		exp := one
		if _, divides := c.Coef.Den().Quo(r.Num()); divides && r.Sign() > 0 {
			c.Coef, exp = c.Coef.Mul(r), form.Int(-1)
		}
		roots = append(roots, item{"sqrt(" + r.String() + ")", constant(exp)})
	}
	p.number = p.factors(c.Coef, constant(one))
	p.shortestFirst()
	// A root reads best after polynomials, and before functions.
	at := slices.IndexFunc(p.items, func(it item) bool { return isWave(it.base) })
	if at < 0 {
		at = len(p.items)
	}
	p.items = slices.Insert(p.items, at, roots...)
}

func (p *product) shortestFirst() {
	slices.SortStableFunc(p.items, func(a, b item) int { return len(a.base) - len(b.base) })
}

// product lays out terms that have the same growth.
func (w writer) product(group form.Sum) *product {
	p, g, t := new(product), form.Index().Num(), group[0]
	p.scalar(w, w.polynomial(group))
	coefItems := len(p.items)
	if hasRoots(t.Base) {
		var base product
		base.scalar(w, t.Base)
		p.times(base.text(w), g.Add(integer(w.shift)))
		for _, power := range t.Tower {
			p.times(power.Atom.String(), power.Exp)
		}
	} else {
		base := p.factors(rationalPart(t.Base), g)
		for _, power := range t.Tower {
			exp := power.Exp
			if atom, ok := power.Atom.Rat(); ok {
				var inCoef, inBase int64
				p.number, inCoef = remove(p.number, atom)
				base, inBase = remove(base, atom)
				exp = exp.Add(constant(form.Int(inCoef))).Add(g.Scale(form.Int(inBase)))
			}
			p.times(power.Atom.String(), exp)
		}
		p.numericPower(base, coefItems)
	}
	// Constant powers go first, as in (m + 1)^2*2^g.
	slices.SortStableFunc(p.items, func(a, b item) int { return a.rank() - b.rank() })
	return p
}

// length is 1 for a finite product, which is long enough to go last, and otherwise 0.
func (it item) length() int {
	if strings.HasPrefix(it.base, "prod(") {
		return 1
	}
	return 0
}

func (it item) rank() int {
	if isWave(it.base) {
		return 3
	}
	if _, ok := it.exp.Constant(); ok {
		return 0
	}
	if strings.Trim(it.base, "-0123456789/") == "" {
		return 1
	}
	return 2
}

// numericPower multiplies by base^g, which takes in the number if that is a power of it.
func (p *product) numericPower(base *big.Rat, at int) {
	exp := form.Index().Num()
	if base.Num().Cmp(big.NewInt(1)) == 0 {
		if base.IsInt() {
			return
		}
		base, exp = new(big.Rat).SetInt(base.Denom()), exp.Scale(form.Int(-1))
	}
	if base.IsInt() && base.Num().BitLen() > 1 {
		if rest, k := remove(p.number, base); rest.IsInt() && rest.Num().BitLen() == 1 {
			p.number, exp = rest, exp.Add(constant(form.Int(k)))
		}
	}
	p.items = slices.Insert(p.items, at, item{rational.Text(base), exp})
}

// remove writes x as rest times the kth power of an integer other than 0 and ±1.
func remove(x, integer *big.Rat) (rest *big.Rat, k int64) {
	const most = 1 << 12
	divides := func(n *big.Int) bool { return new(big.Int).Rem(n, integer.Num()).Sign() == 0 }
	for ; k < most && divides(x.Num()); k++ {
		x, _ = rational.Quo(x, integer)
	}
	for ; k > -most && divides(x.Denom()); k-- {
		x = rational.Mul(x, integer)
	}
	return x, k
}

func (p *product) text(w writer) string {
	var above, below []string
	sign := ""
	if p.number != nil {
		num, den, _ := strings.Cut(rational.Text(p.number), "/")
		if p.number.Sign() < 0 {
			sign, num = "-", num[1:]
		}
		if num != "1" {
			above = append(above, num)
		}
		if den != "" {
			below = append(below, den)
		}
	}
	for _, it := range p.items {
		if len(it.exp) == 0 {
			continue
		}
		side := &above
		if !looksPositive(it.exp[0].Coef) {
			side, it.exp = &below, it.exp.Scale(form.Int(-1))
		}
		*side = append(*side, it.text(w))
	}
	text := strings.Join(above, "*")
	standsAlone := len(above) == 1 && below == nil && sign == "" && len(p.items) == 1
	switch {
	case text == "":
		text = "1"
	case standsAlone && text == "("+p.items[0].base+")":
		return p.items[0].base // which needs no brackets
	}
	if len(below) > 1 {
		return sign + text + "/(" + strings.Join(below, "*") + ")"
	}
	return sign + strings.Join(append([]string{text}, below...), "/")
}

func (it item) text(w writer) string {
	if c, ok := it.exp.Constant(); ok && c.IsOne() {
		if form.HasOutsideBrackets(it.base, "+-*/") {
			return "(" + it.base + ")"
		}
		return it.base
	}
	if o, ok := form.OpaqueNamed(it.base); ok && o.Kind == form.OpaqueE {
		return "exp(" + w.exponent(it.exp) + ")"
	}
	return form.Bracket(it.base) + "^" + form.Bracket(w.exponent(it.exp))
}

// exponent writes 2*g + 2 as it is, and any other exponent as a formula.
func (w writer) exponent(e form.Sum) string {
	isPlain := func(t form.Term) bool {
		_, isInteger := rationalPart(t.Coef).Int64()
		return isFlat(t) && t.Deg <= 1 && t.Coef.IsRat() && isInteger
	}
	if slices.ContainsFunc(e, func(t form.Term) bool { return !isPlain(t) }) {
		return writer{index: w.index, waves: w.waves}.text(form.Whole(e))
	}
	return w.polynomial(e).String()
}
