package check

// A sum whose term involves the generation has no rule of its own, but it may still
// have a bound on its order. If u and v have orders r and s, then
//
//	the sum over k of                 u[k] v[g-k]   has order r + s,
//	the sum over k of binomial(g, k) u[k] v[g-k]   has order r s.
//
// The first multiplies their generating functions, and so the denominators. The second
// multiplies their exponential generating functions, which solve linear differential
// equations of those orders with constant coefficients.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/program"
)

// summand is a product w[g] u[k] v[g-k], perhaps times binomial(g, k). Each of the three
// factors is written as a node in the generation.
type summand struct {
	factors  [3]*program.Node
	binomial bool
}

// The factors of a summand, by what they depend on.
const (
	ofGeneration = iota
	ofVariable
	ofDifference
)

// ofSum bounds the order of a sum from k = low to g - gap.
func (b *bounder) ofSum(ctx context.Context, n *program.Node) (quotient, bool) {
	lower, okLower := affine(n.A, n.N)
	upper, okUpper := affine(n.B, n.N)
	low, gap := lower.constant, -upper.constant
	startsAtLow := okLower && lower == line{constant: low}
	endsAtGap := okUpper && upper == line{g: 1, constant: -gap}
	if !startsAtLow || !endsAtGap || min(low, gap) < 0 {
		return quotient{}, false
	}
	summands, ok := b.expand(n.Body, n.N)
	total := quotient{Region: everywhere}
	for _, s := range summands {
		q, bounded := b.ofSummand(ctx, s, low, gap)
		if !bounded {
			return total, false
		}
		total.numerator, total.Region = total.numerator.plus(q.numerator), total.meet(q.Region)
	}
	if !ok || total.From > MaxBase {
		return total, false
	}
	// This term takes in all those of u and v that their bounds do not cover.
	_, exceptions, err := b.Iterate(ctx, n, total.From)
	total.Region = total.except(exceptions)
	return total, err == nil
}

func (b *bounder) ofSummand(ctx context.Context, s summand, low, gap int) (quotient, bool) {
	var parts [3]quotient
	for i, factor := range s.factors {
		_, _ = b.Closed(ctx, factor) // it has to meet the sequences
		q, ok := b.quotient(ctx, factor)
		if !ok || len(q.denominator) > 0 {
			return q, false
		}
		parts[i] = q
	}
	// Take u and v to be zero before their ranges. Each term that does not obey the
	// recurrence of the later ones adds one to the order.
	u, v := parts[ofVariable], parts[ofDifference]
	earlyU, earlyV := max(u.From, low), max(v.From, gap)
	r, t := u.numerator.dimension(b.orders)+earlyU, v.numerator.dimension(b.orders)+earlyV
	order := r + t
	if s.binomial {
		order = r * t
	}
	w := parts[ofGeneration]
	region := w.meet(Region{earlyU + earlyV, u.Exceptions.With(v.Exceptions...)})
	return quotient{w.numerator.times(b.newBlock(order)), nil, region}, true
}

// expand writes the body of a sum over variable k as a sum of summands, up to their signs.
func (b *bounder) expand(n *program.Node, k int) ([]summand, bool) {
	const mostSummands, highestPower = 64, 8
	one := b.p.Int(1)
	unit := summand{factors: [3]*program.Node{one, one, one}}
	for role := range unit.factors {
		if factor := b.inGeneration(n, k, role); factor != nil {
			unit.factors[role] = factor
			return []summand{unit}, true
		}
	}
	left, right := n.A, n.B
	switch {
	case n.Op == program.Binomial:
		unit.binomial = true
		return []summand{unit}, isLine(n.A, k, line{g: 1}) && isLine(n.B, k, line{k: 1}, line{g: 1, k: -1})
	case n.Op == program.Neg:
		return b.expand(n.A, k)
	case n.Op == program.Div && b.inGeneration(n.B, k, ofGeneration) != nil:
		right = b.p.Inv(n.B)
	case n.Op == program.Pow:
		exponent, _ := n.B.Natural()
		if exponent < 2 || exponent > highestPower {
			return nil, false
		}
		right = b.p.Apply(program.Pow, n.A, b.p.Int(int(exponent)-1))
	case n.Op != program.Add && n.Op != program.Sub && n.Op != program.Mul:
		return nil, false
	}
	first, okFirst := b.expand(left, k)
	second, okSecond := b.expand(right, k)
	if !okFirst || !okSecond || len(first)*len(second) > mostSummands {
		return nil, false
	}
	if n.Op == program.Add || n.Op == program.Sub {
		return slices.Concat(first, second), true
	}
	return b.multiply(first, second)
}

// multiply multiplies out two sums of summands. The square of a binomial is of no use.
func (b *bounder) multiply(first, second []summand) (products []summand, ok bool) {
	for _, s := range first {
		for _, t := range second {
			if s.binomial && t.binomial {
				return nil, false
			}
			product := summand{binomial: s.binomial || t.binomial}
			for i := range product.factors {
				product.factors[i] = b.p.Apply(program.Mul, s.factors[i], t.factors[i])
			}
			products = append(products, product)
		}
	}
	return products, true
}

// inGeneration writes n as a function of g, if it is one of g, of k or of g - k alone,
// as the role says. Otherwise it returns nil.
func (b *bounder) inGeneration(n *program.Node, k, role int) *program.Node {
	p := b.p
	along := func(n *program.Node) (slope, offset int, ok bool) {
		l, ok := affine(n, k)
		fits := [...]bool{ofGeneration: l.k == 0, ofVariable: l.g == 0, ofDifference: l.g == -l.k}[role]
		return [...]int{l.g, l.k, l.g}[role], l.constant, ok && fits
	}
	if slope, offset, ok := along(n); ok {
		return p.Apply(program.Add, p.Apply(program.Mul, p.Int(slope), p.Generation()), p.Int(offset))
	}
	switch {
	case n.Fixed, n.Op == program.Ref && role == ofGeneration:
		return n
	case n.Op == program.Term:
		const longestStride = 8
		slope, offset, ok := along(n.A)
		if ok && 1 <= slope && slope <= longestStride {
			return p.Section(p.Ref(n.Seq, 0), slope, offset)
		}
	case n.A != nil && n.Body == nil && n.N == 0: // n is nothing but an operator and its operands
		first, second := b.inGeneration(n.A, k, role), n.B
		if second != nil {
			second = b.inGeneration(n.B, k, role)
		}
		if first != nil && (second == nil) == (n.B == nil) {
			return p.Apply(n.Op, first, second)
		}
	}
	return nil
}

// line is a combination of the generation and the variable of a sum, with small integers.
type line struct{ g, k, constant int }

// isSmall reports whether a number may be a factor in a line, without fear of overflow.
func isSmall(n int64) bool { return -1<<10 <= n && n <= 1<<10 }

// isLine reports whether n is one of the given lines.
func isLine(n *program.Node, k int, lines ...line) bool {
	l, ok := affine(n, k)
	return ok && slices.Contains(lines, l)
}

// affine returns n as a line, if it is one. The variable has the number k.
func affine(n *program.Node, k int) (line, bool) {
	value, whole := n.Value.Int64()
	switch {
	case n.Op == program.Const:
		return line{constant: int(value)}, whole && isSmall(value)
	case n.Op == program.Index:
		return line{g: 1}, true
	case n.Op == program.Var:
		return line{k: 1}, n.N == k
	case !isRingOperation(n.Op):
		return line{}, false
	}
	a, ok := affine(n.A, k)
	if n.Op == program.Neg || !ok {
		return line{}.plus(-1, a), ok
	}
	b, ok := affine(n.B, k)
	switch {
	case n.Op == program.Add:
		return a.plus(1, b), ok
	case n.Op == program.Sub:
		return a.plus(-1, b), ok
	case n.Op == program.Mul && n.A.Op == program.Const: // a constant factor always comes first
		fits := isSmall(int64(b.g)) && isSmall(int64(b.k)) && isSmall(int64(b.constant))
		return line{}.plus(a.constant, b), ok && fits
	}
	return line{}, false
}

func (l line) plus(factor int, m line) line {
	return line{l.g + factor*m.g, l.k + factor*m.k, l.constant + factor*m.constant}
}
