package recurrence

// The count of optimal configurations has a term for each way to put one together, times
// an indicator that this way reaches the best size. Once the sizes are solved, the
// indicators are known, and a reduced system shows only the terms that count.

import (
	"context"

	"github.com/exact/exact/internal/program"
)

// untier removes the indicators from one rule.
type untier struct {
	*Engine
	ctx    context.Context
	latest int // an indicator that is known only after this generation stays
	from   int // the result holds from this generation on
	done   map[*program.Node]*program.Node
}

// untied returns a rule that holds from some generation on without its known indicators,
// and the generation from which that holds.
func (en *Engine) untied(ctx context.Context, rule *program.Node, from int) (*program.Node, int) {
	const mostDelay = 5
	u := &untier{en, ctx, from + mostDelay, from, map[*program.Node]*program.Node{}}
	rule = u.rewrite(rule)
	return rule, u.from
}

func (u *untier) rewrite(n *program.Node) *program.Node {
	if u.done[n] != nil {
		return u.done[n]
	}
	p, result := u.program, n
	//exhaustive:ignore // any other operator stays as it is
	switch n.Op {
	case program.Equal:
		result = u.indicator(n)
	case program.Add, program.Mul:
		a, b := u.rewrite(n.A), u.rewrite(n.B)
		switch zero := p.Int(0); {
		case a == n.A && b == n.B:
		case n.Op == program.Mul && (a == zero || b == zero):
			result = zero
		default:
			result = p.Apply(n.Op, a, b)
		}
	}
	u.done[n] = result
	return result
}

// indicator returns 0, 1, or a test of the residue of the generation, if n is proved to be that.
func (u *untier) indicator(n *program.Node) *program.Node {
	const longestPeriod = 6
	c, err := u.solver.Closed(u.ctx, n)
	if err != nil || c.Exceptions != nil || c.From > u.latest {
		return n
	}
	p, from := u.program, max(c.From, u.from)
	for period := 1; period <= longestPeriod; period++ {
		if !c.Form.Shift(period).Sub(c.Form).IsZero() {
			continue
		}
		// A periodic indicator is the sum of those of the residue classes on which it is 1.
		sum := p.Int(0)
		for residue := range period {
			value, err := c.Form.At(residue)
			switch {
			case err != nil:
				return n
			case value.IsZero():
			case period == 1:
				sum = p.Int(1)
			default:
				class := p.Apply(program.Mod, p.Generation(), p.Int(period))
				sum = p.Apply(program.Add, sum, p.Apply(program.Equal, class, p.Int(residue)))
			}
		}
		u.from = from
		return sum
	}
	return n
}
