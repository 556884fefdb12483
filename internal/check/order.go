package check

// Roots of degree above two have no useful closed form. What remains known is
// that the sequence obeys a linear recurrence with constant coefficients, of an
// order that can be bounded from the shape of the rules (span.go). A sequence of
// order at most r that is zero r times in a row is zero for ever, which turns
// finitely many comparisons into a proof.
//
// A quotient of such sequences, like a resistance along a chain, is zero where its
// numerator is. So the same proof serves, once no divisor is ever zero.

import (
	"context"
	"errors"
	"maps"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// maxOrder is the highest bound that is of any use.
const maxOrder = 3000

// Bound says that throughout a region a sequence is defined, and obeys a linear
// recurrence with constant coefficients of at most the given order.
type Bound struct {
	Order int
	Region
}

// Bound bounds the order of n, on which Closed has been called.
func (pr *Prover) Bound(ctx context.Context, n *program.Node) (Bound, bool) {
	bound, err := pr.newBounder(false).bound(ctx, n)
	return bound, err == nil
}

var errNoBound = errors.New("there is no bound on the order")

// bound bounds the order of the numerator of n.
func (b *bounder) bound(ctx context.Context, n *program.Node) (_ Bound, err error) {
	defer form.Catch(&err)
	q, ok := b.quotient(ctx, n)
	if !ok {
		return Bound{}, errNoBound
	}
	return Bound{q.numerator.dimension(b.orders), q.Region}, nil
}

// quotient says that throughout a region a sequence is defined, and is a member
// of the numerator over a product of powers of divisors, which are never zero.
type quotient struct {
	numerator   span
	denominator map[divisor]int
	Region
}

// divisor names one sequence: the denominator that a node brings in, shifted.
type divisor struct {
	node  *program.Node
	shift int
}

// bounder works out the quotients of the nodes of one expression.
type bounder struct {
	*Prover
	divides   bool  // whether there may be denominators
	orders    []int // of the blocks, by their numbers
	quotients map[*program.Node]*quotient
	linear    map[*program.Sequence]*quotient // of each block, by its head
	divisors  map[*program.Node]span
	nonzeros  []*program.Node // the divisors that have no closed form
}

func (pr *Prover) newBounder(divides bool) *bounder {
	return &bounder{
		Prover: pr, divides: divides,
		quotients: map[*program.Node]*quotient{},
		linear:    map[*program.Sequence]*quotient{},
		divisors:  map[*program.Node]span{},
	}
}

func (b *bounder) quotient(ctx context.Context, n *program.Node) (quotient, bool) {
	return remember(b.quotients, n, func() (quotient, bool) {
		q, ok := b.derive(ctx, n)
		if !ok && !isCompound(n.Op) {
			q, ok = b.ofClasses(ctx, n)
		}
		isAllowed := b.divides || len(q.denominator) == 0
		return q, ok && isAllowed && b.fits(q.numerator)
	})
}

// remember computes the entry of a table once. Nil records that there is none.
func remember[K comparable, V any](table map[K]*V, key K, compute func() (V, bool)) (value V, ok bool) {
	known, seen := table[key]
	if !seen {
		table[key] = nil // an entry that depends on itself has no value
		if computed, ok := compute(); ok {
			known = &computed
		}
		table[key] = known
	}
	if known == nil {
		return value, false
	}
	return *known, true
}

func (b *bounder) fits(s span) bool { return s.dimension(b.orders) <= maxOrder }

func (b *bounder) derive(ctx context.Context, n *program.Node) (quotient, bool) {
	if c, err := b.Evaluate(ctx, n); err == nil {
		return b.ofClosed(n, c)
	}
	switch {
	case n.Op == program.Ref:
		q, ok := b.ofSequence(ctx, n.Seq)
		return q.shifted(n.N), ok
	case n.Op == program.Neg:
		return b.quotient(ctx, n.A) // a span holds the negatives of its members
	case n.Op == program.Add || n.Op == program.Sub:
		return b.combine(ctx, n.A, n.B, b.sum)
	case n.Op == program.Mul:
		return b.combine(ctx, n.A, n.B, b.product)
	case n.Op == program.Div && n.A == b.p.Int(1):
		return b.reciprocal(ctx, n)
	case n.Op == program.Div:
		return b.combine(ctx, n.A, b.p.Inv(n.B), b.product)
	case n.Op == program.Sum:
		return b.ofSum(ctx, n)
	case n.Op == program.Given:
		return b.provided(ctx, n, b.quotient)
	case n.Op == program.Pow:
		return b.power(ctx, n)
	}
	return quotient{}, false
}

// provided handles "A, provided that B is zero". B has to be defined, which it is
// where it has a bound of its own.
func (b *bounder) provided(
	ctx context.Context, n *program.Node, of func(context.Context, *program.Node) (quotient, bool),
) (quotient, bool) {
	q, okA := of(ctx, n.A)
	proviso, okB := of(ctx, n.B)
	region, isZero := b.isZero(ctx, n.B)
	q.Region = q.meet(proviso.Region).meet(region)
	return q, okA && okB && isZero
}

func (b *bounder) ofClosed(n *program.Node, c Closed) (quotient, bool) {
	numerator, ok := spanOf(c.Form.Num())
	if len(c.Form.Den()) == 0 {
		return quotient{numerator, nil, c.Region}, ok
	}
	denominator, linear := spanOf(c.Form.Denominator())
	b.divisors[n] = denominator
	return quotient{numerator, map[divisor]int{{n, 0}: 1}, c.Region}, ok && linear
}

// isCompound reports whether the bound of an operation rests on those of its operands alone.
func isCompound(op program.Op) bool {
	return isRingOperation(op) || op == program.Div || op == program.Given
}

// ofClasses bounds a sequence with closed forms on M residue classes. A recurrence
// in E that they all obey is one in E^M for the sequence, of M times the order.
func (b *bounder) ofClasses(ctx context.Context, n *program.Node) (quotient, bool) {
	classes, err := b.byClass(ctx, n, 1)
	if err != nil {
		return quotient{}, false
	}
	var all span
	for _, f := range classes.Forms {
		terms, linear := spanOf(f.Num())
		if !linear || len(f.Den()) > 0 {
			return quotient{}, false
		}
		all = all.plus(terms)
	}
	return quotient{b.newBlock(len(classes.Forms) * all.dimension(nil)), nil, classes.Region}, true
}

// newBlock returns the span of as many new sequences as the order says.
func (b *bounder) newBlock(order int) span {
	b.orders = append(b.orders, order)
	return span{string(rune(len(b.orders) - 1)): one}
}

func (b *bounder) ofSequence(ctx context.Context, s *program.Sequence) (quotient, bool) {
	block := b.blocks[s]
	if block.Recursive {
		ofBlock := func() (quotient, bool) { return b.ofBlock(ctx, block.Sequences) }
		return remember(b.linear, block.Sequences[0], ofBlock)
	}
	// A definition is its rule, once its starting values are past.
	q, ok := b.quotient(ctx, s.Rule)
	q.From = max(q.From, s.RuleFrom())
	return q, ok
}

// shifted turns the quotient of u[g] into that of u[g+n]. A span stays as it is,
// being closed under shifts.
func (q quotient) shifted(n int) quotient {
	denominator := map[divisor]int{}
	for d, exp := range q.denominator {
		denominator[divisor{d.node, d.shift + n}] = exp
	}
	return quotient{q.numerator, denominator, q.shift(n)}
}

func (b *bounder) combine(
	ctx context.Context, x, y *program.Node, op func(p, q quotient) (quotient, bool),
) (quotient, bool) {
	p, ok := b.quotient(ctx, x)
	if !ok {
		return p, false
	}
	q, ok := b.quotient(ctx, y)
	if !ok {
		return q, false
	}
	return op(p, q)
}

// sum brings two quotients to their least common denominator.
func (b *bounder) sum(p, q quotient) (quotient, bool) {
	common := map[divisor]int{}
	maps.Copy(common, p.denominator)
	for d, exp := range q.denominator {
		common[d] = max(common[d], exp)
	}
	left, okLeft := b.cleared(p, common)
	right, okRight := b.cleared(q, common)
	return quotient{left.plus(right), common, p.meet(q.Region)}, okLeft && okRight
}

// cleared returns the span of q times a multiple of its denominator.
func (b *bounder) cleared(q quotient, multiple map[divisor]int) (span, bool) {
	numerator := q.numerator
	for d, exp := range multiple {
		for range exp - q.denominator[d] {
			if !b.fits(numerator) {
				return nil, false
			}
			numerator = numerator.times(b.divisors[d.node])
		}
	}
	return numerator, true
}

func (b *bounder) product(p, q quotient) (quotient, bool) {
	denominator := map[divisor]int{}
	maps.Copy(denominator, p.denominator)
	for d, exp := range q.denominator {
		denominator[d] += exp
		if denominator[d] > maxOrder { // of no use, and squaring again and again would overflow
			return p, false
		}
	}
	numerator := p.numerator.times(q.numerator)
	return quotient{numerator, denominator, p.meet(q.Region)}, b.fits(numerator)
}

// reciprocal turns the quotient of u upside down, for the node n = 1/u.
func (b *bounder) reciprocal(ctx context.Context, n *program.Node) (quotient, bool) {
	q, ok := b.quotient(ctx, n.B)
	if !ok || !b.divides {
		return q, false
	}
	// The old denominator is never zero, so the old numerator is zero only where u is.
	nonzero, isNonzero := b.Nonzero(ctx, n.B)
	numerator, ok := b.cleared(quotient{numerator: constants}, q.denominator)
	b.divisors[n], b.nonzeros = q.numerator, append(b.nonzeros, n.B)
	return quotient{numerator, map[divisor]int{{n, 0}: 1}, q.meet(nonzero)}, ok && isNonzero
}

func (b *bounder) power(ctx context.Context, n *program.Node) (quotient, bool) {
	base := n.A
	exp, whole := n.B.Value.Int64()
	if n.B.Op != program.Const || !whole || max(exp, -exp) > maxOrder {
		return quotient{}, false
	}
	if exp < 0 {
		base, exp = b.p.Inv(base), -exp
	}
	factor, ok := b.quotient(ctx, base)
	q := quotient{constants, nil, factor.Region}
	for ; exp > 0 && ok; exp-- {
		q, ok = b.product(q, factor)
	}
	return q, ok
}
