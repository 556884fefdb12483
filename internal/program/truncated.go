package program

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// truncated is the algebra of power series modulo x^order, with every
// parameter bound. A number is a constant series.
type truncated struct {
	order int
	exact *Exact
}

// Truncated returns the first coefficients of n at generation g, by iterating
// truncated series. Division by x and derivatives cost precision, so it starts
// again with more whenever that runs out.
func (p *Program) Truncated(ctx context.Context, n *Node, g, order int) ([]*big.Rat, error) {
	if order > p.Limits.Order {
		return nil, p.orderLimit(order)
	}
	for working := order; ; {
		s, err := p.truncator(n, working).Run(ctx, n, g)
		switch {
		case err == nil && s.Order() >= order:
			return coefficients(s, order), nil
		case err != nil && !errors.Is(err, poly.ErrPrecision):
			return nil, err
		case working == p.Limits.Order:
			return nil, errors.Join(err, p.orderLimit(working+1))
		}
		more := working + 2
		if missing, ok := errors.AsType[shortfall](err); ok {
			more = int(missing)
		}
		working += min(more, p.Limits.Order-working)
	}
}

// A shortfall is the number of orders by which a series ends before a coefficient.
type shortfall int

func (shortfall) Error() string { return "a coefficient lies beyond the known order of its series" }
func (shortfall) Unwrap() error { return poly.ErrPrecision }

// A truncation is a series and the order to which it is iterated.
type truncation struct {
	n     *Node
	order int
}

// truncator returns an iterator for n that resumes where it last stopped.
func (p *Program) truncator(n *Node, order int) *Iterator[poly.Series] {
	key := truncation{n, order}
	if p.truncators[key] == nil {
		p.truncators[key] = NewIterator(p, truncated{order, NewExact(p, p.Limits.Digits)})
	}
	return p.truncators[key]
}

func (truncated) Bits(s poly.Series) int { return s.Bits() }

func (t truncated) Apply(ctx context.Context, n *Node, g int, a, b poly.Series) (poly.Series, error) {
	if !n.Series {
		return t.number(ctx, n, g, a, b)
	}
	if err := checkSize(math.Log(float64(a.Bits()+b.Bits()+1)), t.exact.digits); err != nil {
		return a, err
	}
	return operators[n.Op].truncated(t, truncatedStep{ctx, n, g, a, b})
}

func (t truncated) constant(c *big.Rat) poly.Series { return poly.NewSeries([]*big.Rat{c}, t.order) }

func (t truncated) x() poly.Series {
	return poly.NewSeries([]*big.Rat{new(big.Rat), big.NewRat(1, 1)}, t.order)
}

// number carries out an operation whose result does not involve x.
func (t truncated) number(ctx context.Context, n *Node, g int, a, b poly.Series) (poly.Series, error) {
	if n.Op == CoeffAt {
		k, ok := wholeNumber(head(b))
		if !ok || k.Sign() < 0 || k.BitLen() > 30 {
			return a, ErrIrrational // the whole series gives the reason
		}
		n = &Node{Op: Coeff, N: int(k.Int64())}
	}
	if n.Op == Coeff {
		if n.N >= t.exact.p.Limits.Order {
			return a, t.exact.p.orderLimit(n.N + 1)
		}
		c, ok := a.Coeff(n.N)
		if !ok {
			return a, shortfall(n.N + 1 - a.Order())
		}
		return t.constant(c), nil
	}
	value, err := t.exact.Apply(ctx, n, g, head(a), head(b))
	if errors.Is(err, form.ErrNotClosed) {
		return a, ErrIrrational
	}
	if err != nil {
		return a, err
	}
	r, ok := value.Rat()
	if !ok {
		return a, ErrIrrational
	}
	return t.constant(r), nil
}

func (t truncated) raise(base poly.Series) (done func()) { return t.exact.raise(head(base)) }

// head returns the constant term of s, or 0 if that is not known.
func head(s poly.Series) form.Scalar {
	if c, ok := s.Coeff(0); ok {
		return form.Of(poly.FromRat(c))
	}
	return form.Scalar{}
}
