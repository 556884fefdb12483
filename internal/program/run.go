package program

import (
	"context"
	"fmt"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/rational"
)

// Run returns the value of n at any generation g. It forgets early generations
// on the way, and gives up as soon as the growth of the values shows that those
// at g would pass the limit.
func (it *Iterator[T]) Run(ctx context.Context, n *Node, g int) (value T, err error) {
	if !n.Fixed && int64(g)-int64(it.p.origin) > min(unforeseen, it.p.Limits.Steps) {
		if err := it.approach(ctx, n, g); err != nil {
			return value, err
		}
	}
	value, err = it.At(ctx, n, g)
	return value, it.locate(err, "", g)
}

// unforeseen is a number of generations too few to forecast from.
const unforeseen = 4

// approach computes the generations that lead up to n at g.
func (it *Iterator[T]) approach(ctx context.Context, n *Node, g int) error {
	state, behind, ahead := it.p.state(n)
	start := g
	for _, s := range state {
		start = min(start, s.Seq.First)
	}
	for known := range it.rows {
		if known <= g-behind && len(state) > 0 && it.has(state, known) {
			start = max(start, known)
		}
	}
	if steps := int64(g) - int64(start); steps > it.p.Limits.Steps {
		return it.p.StepLimit(fmt.Sprint(steps))
	}
	forget := func(t int) { delete(it.rows, t-behind-ahead-1) }
	if it.p.states[n].anywhere {
		forget = func(int) {}
	}
	return it.advance(ctx, state, start, g-behind, g, forget)
}

// advance computes the state at the generations from start until end, on the way
// to g, and calls done after each.
func (it *Iterator[T]) advance(ctx context.Context, state []*Node, start, end, g int, done func(t int)) error {
	growth := sizeForecast{limits: it.p.Limits}
	for t := start; t < end && len(state) > 0; t++ {
		bits := 0
		for _, s := range state {
			if t >= s.Seq.First {
				v, err := it.At(ctx, s, t)
				if err != nil {
					return err
				}
				bits = max(bits, it.algebra.Bits(v))
			}
		}
		if err := growth.check(bits, g-t); err != nil {
			return err
		}
		if t%64 == 0 || bits > 1<<20 {
			progress.Report(ctx, fmt.Sprintf("iterating, %s = %d of %d", it.p.Index(), t, g))
		}
		done(t)
	}
	return nil
}

func (it *Iterator[T]) has(nodes []*Node, g int) bool {
	r := it.rows[g]
	for _, n := range nodes {
		if r == nil || n.id >= len(r.known) || !r.known[n.id] {
			return false
		}
	}
	return true
}

// StepLimit returns the error for an iteration of too many generations.
func (p *Program) StepLimit(steps string) error {
	return &rational.LimitError{
		What: "the number of generations to iterate would be", Size: steps, Limit: p.Limits.Steps, Flag: "--max-steps",
	}
}

// A reach is how far behind and ahead of a generation something reads.
type reach struct{ behind, ahead int }

// A history is what has to be kept to go on from one generation to the next.
type history struct {
	state []*Node
	reach
	anywhere bool // any earlier generation may be read
}

// state returns the recursive sequences that n depends on, and how far behind
// and ahead of a generation n and their rules read.
func (p *Program) state(n *Node) (state []*Node, behind, ahead int) {
	if known := p.states[n]; known != nil {
		return known.state, known.behind, known.ahead
	}
	defer func() { p.states[n] = &history{state, reach{behind, ahead}, ReadsAnywhere(n)} }()
	reaches := map[*Sequence]reach{} // of the sequences that are not state
	measure := func(root *Node) (r reach) {
		for _, read := range Reads(root) {
			if read.Op == Ref {
				inner := reaches[read.Seq]
				r = reach{max(r.behind, inner.behind-read.N), max(r.ahead, inner.ahead+read.N)}
			}
		}
		behind, ahead = max(behind, r.behind), max(ahead, r.ahead)
		return r
	}
	for _, block := range blocks(func(read *Node) bool { return read.Op == Ref }, n) {
		for _, s := range block.Sequences {
			r := measure(s.Rule)
			if block.Recursive {
				state = append(state, p.Ref(s, 0))
			} else {
				reaches[s] = r
			}
		}
	}
	measure(n)
	return state, behind, ahead
}
