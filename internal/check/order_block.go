package check

// Linear rules with constant coefficients read M(E) u = w, where M is a matrix of
// polynomials in the shift E, and w holds the driving terms. Multiplying by the
// adjugate, det M(E) sends each member of u into the space of the driving terms.
// The determinant is not zero, since the rules are well founded. So the members
// add at most its degree to the dimension of that space.

import (
	"context"

	"github.com/exact/exact/internal/program"
)

// ofBlock returns a span that holds every member of a recursive block.
func (b *bounder) ofBlock(ctx context.Context, block []*program.Sequence) (quotient, bool) {
	rules := linearRules{bounder: b, involved: map[*program.Node]bool{}, drives: map[*program.Node]*quotient{}}
	rules.mark(block)
	total := quotient{Region: everywhere}
	for _, s := range block {
		drive, ok := rules.drive(ctx, s.Rule)
		if !ok || len(drive.denominator) > 0 {
			return total, false
		}
		total.numerator = total.numerator.plus(drive.numerator)
		total.Region = total.meet(drive.Region).meet(Region{From: s.RuleFrom()})
	}
	// The rules keep the members defined only if all their earlier terms are. The comparison
	// that ends a proof need not read those: a factor 0 takes the block out of the order.
	for _, s := range block {
		if total.From-s.First > len(s.Starts)+MaxBase {
			return total, false
		}
		_, early, err := b.terms(ctx, b.p.Ref(s, 0), s.First, total.From-s.First)
		if err != nil {
			return total, false
		}
		total.Region = total.except(early.Exceptions)
	}
	total.numerator = total.numerator.plus(b.newBlock(b.determinantDegree(block)))
	return total, true
}

// determinantDegree bounds the degree of det M by the sum of the degrees of its
// rows, or of its columns.
func (pr *Prover) determinantDegree(block []*program.Sequence) int {
	type shifts struct{ low, high int }
	rows, columns := map[*program.Sequence]shifts{}, map[*program.Sequence]shifts{}
	widen := func(s shifts, n int) shifts { return shifts{min(s.low, n), max(s.high, n)} }
	for _, s := range block {
		// The zero value has the shift 0, which is that of the left side of the rule.
		for _, read := range program.Reads(s.Rule) {
			if pr.readsBlockOf(read, s) {
				rows[s] = widen(rows[s], read.N)
				columns[read.Seq] = widen(columns[read.Seq], read.N)
			}
		}
	}
	byRows, byColumns := 0, 0
	for _, s := range block {
		byRows += rows[s].high - rows[s].low
		byColumns += columns[s].high - columns[s].low
	}
	return min(byRows, byColumns)
}

// linearRules takes the rules of one block apart.
type linearRules struct {
	*bounder
	involved map[*program.Node]bool // whether a node reads the block
	drives   map[*program.Node]*quotient
}

func (r linearRules) mark(block []*program.Sequence) {
	program.Walk(func(n *program.Node) {
		r.involved[n] = r.readsBlockOf(n, block[0]) || r.involved[n.A] || r.involved[n.B]
	}, rules(block)...)
}

// drive checks that n is a combination of the block's sequences with constant
// coefficients, plus a driving term, and returns that term.
func (r linearRules) drive(ctx context.Context, n *program.Node) (quotient, bool) {
	return remember(r.drives, n, func() (quotient, bool) {
		switch {
		case !r.involved[n]:
			return r.quotient(ctx, n)
		case n.Op == program.Ref:
			return quotient{Region: everywhere}, true // a member of the block drives nothing
		case n.Op == program.Neg:
			return r.drive(ctx, n.A)
		case n.Op == program.Add || n.Op == program.Sub:
			p, okA := r.drive(ctx, n.A)
			q, okB := r.drive(ctx, n.B)
			sum, ok := r.sum(p, q)
			return sum, ok && okA && okB
		case n.Op == program.Mul && r.involved[n.A]:
			return r.scaled(ctx, n.A, n.B)
		case n.Op == program.Mul:
			return r.scaled(ctx, n.B, n.A)
		case n.Op == program.Given:
			return r.provided(ctx, n, r.drive)
		case n.Op == program.Div:
			return r.scaled(ctx, n.A, r.p.Inv(n.B))
		}
		return quotient{}, false
	})
}

// scaled returns the driving term of coef times n, if coef is constant.
func (r linearRules) scaled(ctx context.Context, n, coef *program.Node) (quotient, bool) {
	c, err := r.Evaluate(ctx, coef)
	if err != nil {
		return quotient{}, false
	}
	_, isConstant := c.Form.Constant()
	q, ok := r.drive(ctx, n)
	q.Region = q.meet(c.Region)
	return q, ok && isConstant
}
