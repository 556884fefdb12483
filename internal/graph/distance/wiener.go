package distance

// The sum of the distances of a question is that of its terms, where a term that is
// further apart adds that length once for each of its pairs. This is linear, so the
// states of a closure are handed on as a system of recurrences.

import (
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// amount is a number plus an expression, which is nil where nothing is symbolic.
type amount struct {
	n    *big.Int
	rest expr
}

func whole(n int64) amount { return amount{n: big.NewInt(n)} }

func symbolic(e expr) amount {
	if n, known := rule.Constant(e); known {
		return amount{n: n.Num()} // a count, which is whole
	}
	return amount{new(big.Int), e}
}

func (a amount) isZero() bool { return a.rest == nil && a.n.Sign() == 0 }

func (a amount) expr() expr {
	switch {
	case a.rest == nil && a.n.Cmp(big.NewInt(1)) == 0:
		return rule.One
	case a.rest != nil && a.n.Sign() == 0:
		return a.rest
	}
	return rule.Plus(a.rest, number(a.n))
}

func (a amount) plus(b amount) amount {
	return amount{new(big.Int).Add(a.n, b.n), rule.Plus(a.rest, b.rest)}
}

func (a amount) times(b amount) amount {
	if a.rest == nil && b.rest == nil || a.isZero() || b.isZero() {
		return amount{n: new(big.Int).Mul(a.n, b.n)}
	}
	return amount{new(big.Int), rule.Times(a.expr(), b.expr())}
}

func copies(count expr) amount {
	if count == nil {
		return whole(1)
	}
	return symbolic(count)
}

func (w ways) amount() amount {
	if w.pairs {
		return symbolic(w.first.Mul(w.first.Sub(rule.One)).Div(recurrence.Int(2)))
	}
	return copies(w.first).times(copies(w.second))
}

// adder finds sums of distances in a survey. In a general one it has the sequences
// that stand for what it cannot write out.
type adder struct {
	*survey
	sums  map[*question]amount
	sizes map[piece]amount

	names   map[*question]string
	sizeOf  func(*rule.Graph) expr
	lengths func(length) amount
}

func newAdder(s *survey) *adder {
	a := &adder{survey: s, sums: map[*question]amount{}, sizes: map[piece]amount{}}
	a.lengths = func(l length) amount { return amount{n: s.number(l)} }
	return a
}

// size returns the number of inner nodes.
func (a *adder) size(p piece) amount {
	if p == dot {
		return whole(1)
	}
	if size, known := a.sizes[p]; known {
		return size
	}
	shape := p.shape()
	size := whole(int64(shape.nodes - p.terminals))
	if !p.fixed && p.graph != nil {
		size = symbolic(a.sizeOf(p.graph).Shift(p.n))
	} else {
		for _, part := range shape.parts {
			size = size.plus(copies(a.place(part.count, p)).times(a.size(part.inside(p))))
		}
	}
	a.sizes[p] = size
	return size
}

func (a *adder) sum(q *question) (amount, error) {
	if sum, known := a.sums[q]; known {
		return sum, nil
	}
	if err := a.open(q); err != nil {
		return amount{}, err
	}
	sum := whole(0)
	for _, t := range q.terms {
		each, err := a.earlier(t)
		if err != nil {
			return amount{}, err
		}
		if t.further != 0 {
			first, second := piece{n: t.shift}, piece{n: t.shift}
			pairs := a.size(t.a.inside(first)).times(a.size(t.b.inside(second)))
			each = each.plus(a.lengths(t.further).times(pairs))
		}
		sum = sum.plus(whole(t.times).times(t.ways.amount()).times(each))
	}
	a.sums[q] = sum
	return sum, nil
}

// earlier returns the sum for the question of a term.
func (a *adder) earlier(t term) (amount, error) {
	if t.shift == 0 {
		return a.sum(t.question)
	}
	return symbolic(recurrence.Ref(a.names[t.question]).Shift(t.shift)), nil
}

// wiener returns the Wiener index at generation g.
func (a *adder) wiener(g int) (expr, error) {
	sum, err := a.sum(a.everything(a.whole.at(g)))
	if err != nil {
		return nil, err
	}
	return sum.expr(), nil
}

// wiener writes the recurrences of a closure, and returns the Wiener index from the
// generation at which they hold.
func (c *closure) wiener(plain *adder, w *writer) (expr, error) {
	a := newAdder(c.survey)
	a.names = map[*question]string{}
	a.sizeOf = func(gr *rule.Graph) expr { return w.Size(gr).Inner }
	written := map[length]amount{}
	a.lengths = func(l length) amount {
		if isConstant(c.first(l)) {
			return amount{n: c.number(l)}
		}
		if _, known := written[l]; !known {
			entry := rule.Entry{Name: w.numbered("length"), Description: "a distance between terminals of copies"}
			written[l] = symbolic(w.linear(entry, c.base, numbers(c.first(l)[:c.order()]), c.law))
		}
		return written[l]
	}
	entries := make([]rule.Entry, len(c.states))
	for i, q := range c.states {
		entries[i] = rule.Entry{Name: w.numbered("distances"), Description: q.describe()}
		a.names[q] = w.name(entries[i])
	}
	for i, q := range c.states {
		s := recurrence.Sequence{Name: a.names[q], First: c.holds - q.memory}
		for g := s.First; g < c.holds; g++ {
			start, err := plain.sum(c.plainly(q, g))
			if err != nil {
				return nil, err
			}
			s.Starts = append(s.Starts, start.expr())
		}
		sum, err := a.sum(q)
		if err != nil {
			return nil, err
		}
		s.Rule = sum.expr()
		w.add(entries[i], s)
	}
	sum, err := a.sum(c.top)
	if err != nil {
		return nil, err
	}
	return sum.expr(), nil
}

func (q *question) describe() string {
	if q.isWithin() {
		return fmt.Sprintf("the sum of the distances between the inner nodes of %s,"+
			" in one of its surroundings", q.a.name)
	}
	to := "those of " + q.b.name
	if q.b == dot {
		to = "a node outside"
	}
	return fmt.Sprintf("the sum of the distances from the inner nodes of %s to %s, in one of their positions,"+
		" less the gap between the two", q.a.name, to)
}

// wieners returns the Wiener index at the generations from first to before end.
func (a *adder) wieners(first, end int) ([]expr, error) {
	var values []expr
	for g := first; g < end; g++ {
		value, err := a.wiener(g)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// wienerOfChain returns the Wiener index of a chain. The cones prove that it is a cubic in
// each residue class, from a known generation on. So four values in each fix it.
func (a *adder) wienerOfChain(w *writer, first int) (result, error) {
	cones, covered, err := a.asChain()
	if err != nil {
		return result{}, err
	}
	period, from, _, err := horizon(cones, covered)
	if err != nil {
		return result{}, err
	}
	cubics := polynomials(variables+1, period)
	starts, err := a.wieners(first, from+cubics.order())
	if err != nil {
		return result{}, err
	}
	return result{expr: w.linear(w.entry(), first, starts, cubics)}, nil
}
