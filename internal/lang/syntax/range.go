package syntax

import (
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
)

func (p *parser) ranges() []Range {
	var list []Range
	for more := true; more; more = p.accept(",") {
		list = append(list, p.oneRange())
	}
	return list
}

// mirrored gives the comparison that holds with the sides exchanged.
var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<="}

var parities = map[string]Parity{"even": Even, "odd": Odd}

// oneRange reads "m", "m >= 1", "0 < r <= 1/2", "m = 2", "m = 1..8", "n = 1, 2, ..."
// or "n even".
func (p *parser) oneRange() Range {
	var r Range
	if parity := parities[p.peek().text]; parity != Either && p.ahead(1).isName() {
		r.Parity = parity
		p.take()
	}
	if t := p.peek(); t.kind == numberToken || t.oneOf("-", `\frac`) {
		bound := p.limit()
		if mirrored[p.peek().text] == "" {
			p.expected("one of < <= > >=")
		}
		r.confine(mirrored[p.take().text], bound)
	}
	r.Name = p.resolved(p.name())
	if op := p.peek().text; mirrored[op] != "" {
		p.take()
		r.confine(op, p.limit())
	} else if p.accept("=") {
		p.listed(&r)
	}
	if p.peek().text == "is" && parities[p.ahead(1).text] != Either {
		p.take()
	}
	if parity := parities[p.peek().text]; parity != Either {
		r.Parity = parity
		p.take()
	}
	return r
}

// listed reads the values after an equals sign: "2", "1..8", "1, 2, ..., 8" or "0 or 1".
func (p *parser) listed(r *Range) {
	last := p.limit()
	r.confine(">=", last)
	// A comma before "1 <= m" opens the next range, and is no part of this list.
	commaThenValue := func() bool {
		return p.peek().text == "," && p.ahead(1).kind == numberToken && mirrored[p.ahead(2).text] == ""
	}
	for p.peek().text == "or" || commaThenValue() {
		if p.take().text == "or" && p.ahead(1).text == "=" && p.resolved(p.name()).Text == r.Name.Text {
			p.take()
		}
		place, next := p.peek().Pos, p.limit()
		if new(big.Rat).Sub(next, last).Cmp(big.NewRat(1, 1)) != 0 {
			p.fail(place, "the values of a range must be consecutive")
		}
		last = next
	}
	if p.peek().text == "," && p.ahead(1).text == "..." {
		p.take()
	}
	switch {
	case p.accept(".."):
		last = p.limit()
	case p.accept("..."):
		if p.peek().text == "," && p.ahead(1).kind == numberToken && mirrored[p.ahead(2).text] == "" {
			p.take()
		}
		if p.peek().kind != numberToken {
			return
		}
		last = p.limit()
	}
	r.confine("<=", last)
}

// confine adds the condition "name op bound".
func (r *Range) confine(op string, bound *big.Rat) {
	end := form.End{At: bound, Open: op == "<" || op == ">"}
	if op == ">" || op == ">=" {
		r.Interval = r.Meet(form.Interval{Low: end})
	} else {
		r.Interval = r.Meet(form.Interval{High: end})
	}
}

// limit reads an end of a range: a number or a fraction, with its sign.
func (p *parser) limit() *big.Rat {
	start, negative := p.peek().Pos, p.accept("-")
	var above, below Expr = nil, &Number{start, big.NewRat(1, 1)}
	switch {
	case p.accept(`\frac`):
		above, below = p.argument(`\frac`), p.argument(`\frac`)
	case p.peek().kind == numberToken:
		above = p.number()
		if p.accept("/") {
			below = p.atom()
		}
	default:
		p.expected("a number")
	}
	a, isNumber := above.(*Number)
	b, isDivisor := below.(*Number)
	if !isNumber || !isDivisor || b.Value.Sign() == 0 {
		p.fail(start, "an end of a range must be a number")
		return new(big.Rat)
	}
	value := new(big.Rat).Quo(a.Value, b.Value)
	if p.wholeBounds && !value.IsInt() {
		p.fail(start, `a bound must be an integer; a real parameter is declared as in "real r > 1/2"`)
	}
	if negative {
		value.Neg(value)
	}
	return value
}
