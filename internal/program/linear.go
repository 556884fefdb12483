package program

// Reading a linear recurrence off its rule. The coefficients may be rational functions
// of the generation, as for factorials and harmonic numbers. A hypergeometric term,
// one whose ratio to the term before is such a function, counts as one more sequence:
// that makes the sum of (-1)^g/g! linear.
//
// A rule is first taken apart into weighted sums, and the weights are then pushed from
// the root down to the terms. Each node is visited twice, however many terms there are.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// shifted is a node at generation g + by.
type shifted struct {
	*Node
	by int
}

// A combination is a rational function of the generation, or else one term of the
// state, or else a weighted sum of other combinations.
type combination struct {
	isRational bool
	rational   poly.Frac
	term       *earlier
	parts      []weightedPart
	order      int // it comes after its parts
}

type weightedPart struct {
	weight poly.Frac
	*combination
}

// earlier is a member of the state, that many generations back.
type earlier struct {
	member shifted
	back   int
}

// A linearRule gives a member as a sum of earlier terms and a rational function.
type linearRule struct {
	weights map[earlier]poly.Frac
	forcing poly.Frac
}

// linearSystem is the rules of the members of the state; the first is the one wanted.
type linearSystem struct {
	p     *Program
	ctx   context.Context
	exact *Iterator[form.Scalar]

	members  []shifted
	rules    map[shifted]linearRule
	depth    map[shifted]int
	from     int         // the first generation that the rules give
	divisors []poly.Frac // the rules hold where none of these vanishes

	plain     bool
	recursive map[*Sequence]bool
	parsed    map[shifted]*combination
}

const (
	maxLinearDegree = 64      // of a coefficient
	maxLinearNodes  = 1 << 18 // that are taken apart
	maxMembers      = 16
)

// linearSystem returns the system that gives s, or nil if it is not linear. A plain
// one has no hypergeometric terms.
func (p *Program) linearSystem(ctx context.Context, s *Sequence, plain bool) *linearSystem {
	l := &linearSystem{
		p: p, ctx: ctx, exact: NewIterator(p, NewExact(p, exponentDigits)), from: Always, plain: plain,
		rules: map[shifted]linearRule{}, depth: map[shifted]int{},
		recursive: map[*Sequence]bool{}, parsed: map[shifted]*combination{},
	}
	for _, block := range Blocks(p.Ref(s, 0)) {
		for _, member := range block.Sequences {
			l.recursive[member] = block.Recursive
		}
	}
	l.state(shifted{p.Ref(s, 0), 0}, 1)
	for i := 0; i < len(l.members); i++ {
		member := l.members[i]
		if _, isHypergeometric := l.rules[member]; isHypergeometric {
			continue
		}
		c := l.parse(member)
		if c == nil || len(l.members) > maxMembers {
			return nil
		}
		l.rules[member] = c.flatten()
	}
	return l
}

// state returns a term of the state.
func (l *linearSystem) state(member shifted, back int) *combination {
	if l.depth[member] == 0 {
		l.members = append(l.members, member)
	}
	l.depth[member] = max(l.depth[member], back)
	return &combination{term: &earlier{member, back}}
}

func rationalCombination(f poly.Frac) *combination {
	if max(f.Num().Degree(generationName), f.Den().Degree(generationName)) > maxLinearDegree {
		return nil
	}
	return &combination{isRational: true, rational: f}
}

// weightedSum returns a x + b y, where y may be nil.
func weightedSum(a poly.Frac, x *combination, b poly.Frac, y *combination) *combination {
	if y == nil {
		y = &combination{isRational: true}
	}
	if x.isRational && y.isRational {
		return rationalCombination(a.Mul(x.rational).Add(b.Mul(y.rational)))
	}
	return &combination{parts: []weightedPart{{a, x}, {b, y}}, order: 1 + max(x.order, y.order)}
}

// parse returns n as a combination, or nil if it is none.
func (l *linearSystem) parse(n shifted) *combination {
	c, ok := l.parsed[n]
	if !ok && len(l.parsed) < maxLinearNodes {
		c = l.combine(n)
		l.parsed[n] = c
	}
	return c
}

func (l *linearSystem) combine(n shifted) *combination {
	one, none := poly.Int(1), poly.Frac{}
	switch {
	case n.Series || n.loose != nil || n.Body != nil || n.Op == Term:
		return nil
	case n.Fixed:
		value, err := l.exact.At(l.ctx, n.Node, 0)
		if f, _ := value.Frac(); err == nil && value.IsRat() {
			return rationalCombination(f)
		}
		return nil
	case n.Op == Index:
		return rationalCombination(generationPlus(n.by))
	case n.Op == Ref && l.recursive[n.Seq] && n.by+n.N < 0:
		l.needs(n.Seq.First, n.by+n.N)
		return l.state(shifted{l.p.Ref(n.Seq, 0), 0}, -n.by-n.N)
	case n.Op == Ref:
		l.needs(n.Seq.RuleFrom(), n.by+n.N)
		return l.parse(shifted{n.Seq.Rule, n.by + n.N})
	case !slices.Contains([]Op{Add, Sub, Neg, Mul, Div, Pow}, n.Op) && !n.OnlyDefines():
		return nil
	}
	if !l.plain && (n.Op == Mul || n.Op == Div || n.Op == Pow) {
		if c := l.hypergeometric(n); c != nil {
			return c
		}
	}
	a := l.parse(shifted{n.A, n.by})
	if a == nil || n.Op == Neg {
		return scaled(one.Neg(), a)
	}
	switch b := l.parse(shifted{n.B, n.by}); {
	case b == nil:
	case n.Op == Add:
		return weightedSum(one, a, one, b)
	case n.Op == Sub:
		return weightedSum(one, a, one.Neg(), b)
	case n.Op == Given:
		return weightedSum(one, a, none, b)
	case n.Op == Mul && a.isRational:
		return scaled(a.rational, b)
	case n.Op == Mul && b.isRational:
		return scaled(b.rational, a)
	case n.Op == Div && b.isRational && !b.rational.IsZero():
		return scaled(l.inverse(b.rational), a)
	case n.Op == Pow && a.isRational && !a.rational.IsZero():
		if power, ok := l.power(a.rational, n.B); ok {
			return rationalCombination(power)
		}
	}
	return nil
}

func scaled(weight poly.Frac, c *combination) *combination {
	if c == nil {
		return nil
	}
	return weightedSum(weight, c, poly.Frac{}, nil)
}

func generationPlus(n int) poly.Frac { return poly.Var(generationName).Frac().Add(poly.Int(int64(n))) }

// needs records that g + shift must be at least first.
func (l *linearSystem) needs(first, shift int) {
	if first != Always {
		l.from = max(l.from, first-shift)
	}
}

// inverse returns 1/f for a nonzero f, and records the divisor, which may later cancel.
func (l *linearSystem) inverse(f poly.Frac) poly.Frac {
	if !f.IsRat() && !slices.ContainsFunc(l.divisors, f.Equal) {
		l.divisors = append(l.divisors, f)
	}
	inverse, _ := poly.Int(1).Quo(f)
	return inverse
}

// power raises a nonzero f to a small constant integer.
func (l *linearSystem) power(f poly.Frac, exponent *Node) (poly.Frac, bool) {
	e, ok := exponent.integer()
	if !ok || e > maxLinearDegree || e < -maxLinearDegree {
		return f, false
	}
	if e < 0 {
		f, e = l.inverse(f), -e
	}
	return f.Pow(int(e)), true
}

// flatten pushes the weights down to the terms.
func (c *combination) flatten() linearRule {
	rule := linearRule{weights: map[earlier]poly.Frac{}}
	weights := map[*combination]poly.Frac{c: poly.Int(1)}
	levels := make([][]*combination, c.order+1)
	levels[c.order] = []*combination{c}
	for order := c.order; order >= 0; order-- {
		for _, next := range levels[order] {
			weight := weights[next]
			rule.forcing = rule.forcing.Add(weight.Mul(next.rational))
			if next.term != nil {
				rule.weights[*next.term] = rule.weights[*next.term].Add(weight)
			}
			for _, part := range next.parts {
				sum, met := weights[part.combination]
				if !met {
					levels[part.order] = append(levels[part.order], part.combination)
				}
				weights[part.combination] = sum.Add(weight.Mul(part.weight))
			}
		}
	}
	return rule
}
