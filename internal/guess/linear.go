package guess

// Roots of degree above two have no useful closed form. What remains known is
// that the sequence obeys a linear recurrence with constant coefficients, of an
// order that can be bounded from the shape of the rules: orders add in a sum and
// multiply in a product. A sequence of order at most r that is zero r times in a
// row is zero for ever, which turns finitely many comparisons into a proof.

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Bound says that from generation From on a sequence is defined, and obeys a
// linear recurrence with constant coefficients of at most the given order.
type Bound struct {
	Order, From int
	Exceptions  form.Exceptions
}

const maxOrder = 1000

func (a Bound) with(b Bound, order int) (Bound, bool) {
	return Bound{order, max(a.From, b.From), a.Exceptions.With(b.Exceptions...)}, order <= maxOrder
}

// Bound bounds the order of n, on which Closed has been called.
func (s *Solver) Bound(ctx context.Context, n *program.Node) (Bound, bool) {
	if c, err := s.Evaluate(ctx, n); err == nil {
		order, ok := c.Form.Num().Order()
		return Bound{order, c.From, c.Exceptions}, ok && c.Form.Den() == nil
	}
	switch n.Op {
	case program.Ref:
		b, ok := s.sequenceBound(ctx, n.Seq)
		b.From -= n.N
		return b, ok
	case program.Neg:
		return s.Bound(ctx, n.A)
	case program.Add, program.Sub, program.Mul, program.Div, program.Pow:
	default:
		return Bound{}, false
	}
	a, ok := s.Bound(ctx, n.A)
	if !ok {
		return a, false
	}
	if n.Op == program.Pow {
		e, natural := n.B.Natural()
		order := 1 // the number of monomials of degree e in a.Order roots
		for k := 1; k <= int(min(e, maxOrder)) && order <= maxOrder; k++ {
			order = order * (a.Order + k - 1) / k
		}
		return Bound{order, a.From, a.Exceptions}, natural && e <= maxOrder && order <= maxOrder
	}
	other := n.B
	if n.Op == program.Div {
		other = s.p.Inv(n.B)
		if _, err := s.Evaluate(ctx, other); err != nil {
			return a, false
		}
	}
	b, ok := s.Bound(ctx, other)
	switch {
	case !ok:
		return a, false
	case n.Op == program.Add || n.Op == program.Sub:
		return a.with(b, a.Order+b.Order)
	}
	return a.with(b, a.Order*b.Order)
}

func (s *Solver) sequenceBound(ctx context.Context, seq *program.Sequence) (Bound, bool) {
	if b, seen := s.bounds[seq]; seen {
		return b, b.Order >= 0
	}
	block := s.blocks[seq].Sequences
	total, ok := Bound{From: program.Always}, len(block) > 0
	for _, member := range block {
		low, high := 0, 0
		for _, read := range program.Reads(member.Rule) {
			if read.Op == program.Ref && slices.Contains(block, read.Seq) {
				low, high = min(low, read.N), max(high, read.N)
			}
		}
		// The determinant of the system, a polynomial in the shift, annihilates
		// each member up to the driving terms.
		drive, linear := s.drive(ctx, member.Rule, block)
		drive.From = max(drive.From, member.RuleFrom())
		total, ok = total.with(drive, total.Order+drive.Order+high-low)
		if ok = ok && linear; !ok {
			total.Order = -1
			break
		}
	}
	for _, member := range block {
		if ctx.Err() == nil {
			s.bounds[member] = total
		}
	}
	return total, ok
}

// drive checks that n is a combination of the block's sequences with constant
// coefficients, plus a driving term, and bounds the order of that term.
func (s *Solver) drive(ctx context.Context, n *program.Node, block []*program.Sequence) (Bound, bool) {
	inBlock := func(n *program.Node) bool {
		return slices.ContainsFunc(program.Reads(n), func(r *program.Node) bool { return r.Op == program.Ref && slices.Contains(block, r.Seq) })
	}
	if !inBlock(n) {
		return s.Bound(ctx, n)
	}
	linear, coef := n.A, n.B
	switch n.Op {
	case program.Ref:
		return Bound{From: program.Always}, true
	case program.Neg:
		return s.drive(ctx, n.A, block)
	case program.Add, program.Sub:
		a, okA := s.drive(ctx, n.A, block)
		b, okB := s.drive(ctx, n.B, block)
		sum, ok := a.with(b, a.Order+b.Order)
		return sum, ok && okA && okB
	case program.Mul:
		if inBlock(coef) {
			linear, coef = coef, linear
		}
	case program.Div:
		coef = s.p.Inv(coef)
	default:
		return Bound{}, false
	}
	c, err := s.Evaluate(ctx, coef)
	if err != nil {
		return Bound{}, false
	}
	_, isConstant := c.Form.Constant()
	b, ok := s.drive(ctx, linear, block)
	b, _ = b.with(Bound{From: c.From, Exceptions: c.Exceptions}, b.Order)
	return b, ok && isConstant
}

// Linear is the recurrence u[g+d] = Coefs[0] u[g] + ... + Coefs[d-1] u[g+d-1],
// which holds from generation From on, where u takes the values Starts.
type Linear struct {
	Coefs, Starts []form.Scalar
	From          int
	Exceptions    form.Exceptions
}

// Linear returns the shortest linear recurrence of n from generation first on.
// Closed must have been called on n.
func (s *Solver) Linear(ctx context.Context, n *program.Node, first int) (Linear, error) {
	b, ok := s.Bound(ctx, n)
	order := b.Order + max(b.From-first, 0)
	if !ok || order > maxOrder {
		return Linear{}, fmt.Errorf("%w, nor a linear recurrence", form.ErrNotClosed)
	}
	// Twice the bound is enough terms to determine the shortest recurrence.
	terms := make([]form.Scalar, 2*order)
	for i := range terms {
		value, exceptions, err := s.Iterate(ctx, n, first+i)
		if err != nil {
			return Linear{}, err
		}
		terms[i], b.Exceptions = value, b.Exceptions.With(exceptions...)
	}
	char, err := shortestExact(terms)
	if err != nil {
		return Linear{}, err
	}
	for ; char[len(char)-1].IsZero(); char = char[:len(char)-1] {
		first, terms = first+1, terms[1:]
	}
	l := Linear{Starts: terms[:len(char)-1], From: first}
	scope := form.NewScope(ctx, s.p.Index(), s.p.Domain(), first)
	for _, c := range slices.Backward(char[1:]) {
		if err := scope.DefinedScalar(c); err != nil {
			return Linear{}, err
		}
		l.Coefs = append(l.Coefs, c.Neg())
	}
	l.Exceptions = b.Exceptions.With(scope.Exceptions...)
	return l, nil
}
