package check

// An equation can be proved without any closed form, when the recurrences carry
// it from one generation to the next. Unfold the rules until only terms at or
// before some horizon are left, and take those as indeterminates. If the two
// sides are then the same rational function, they are equal whatever the terms.
//
// Lemmas of the shape "sequence = expression" remove indeterminates. They are
// proved first, all together: each at generation g from all of them before g.

import (
	"context"
	"math"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Lemma says that Seq equals Value at every generation from From on.
type Lemma struct {
	Seq   *program.Sequence
	Value *program.Node
	From  int
	// Written is Value as someone wrote it, if anyone did.
	Written *program.Expr
}

// mostBaseCases bounds the generations that are unfolded down to the start.
const mostBaseCases = 8

// state is what one proof knows about the sequences.
type state struct {
	*Prover
	recursive  map[*program.Sequence]bool // has an entry for each sequence shown to be defined
	safe       map[shifted]bool           // whether a node is defined from a generation on
	names      map[*program.Sequence]int  // of the indeterminates
	lemmas     []Lemma
	exceptions form.Exceptions
	consulted  []*program.Node // whose closed forms were used
}

func (pr *Prover) newState() *state {
	return &state{
		Prover:    pr,
		recursive: map[*program.Sequence]bool{},
		safe:      map[shifted]bool{},
		names:     map[*program.Sequence]int{},
	}
}

// invariant tries to prove that d is zero at every generation from first on. The
// lemmas are only suggestions: those that cannot be proved are dropped.
func (pr *Prover) invariant(ctx context.Context, d *program.Node, first int, lemmas []Lemma) (argument, bool) {
	st := pr.newState()
	if !st.isDefined(ctx, d, first) {
		return argument{}, false
	}
	st.adopt(ctx, lemmas)
	step, ok := st.step(ctx, d)
	if !ok {
		return argument{}, false
	}
	step.StepFrom = max(step.StepFrom, first)
	if step.Inductive {
		step.StepFrom = max(step.StepFrom, first+1) // the first generation has none to follow from
	}
	if !st.holdsOutright(ctx, d, first, step.StepFrom) {
		return argument{}, false
	}
	step.Lemmas, step.Premises = st.lemmas, pr.premises(st.consulted...)
	return argument{step, Region{first, st.exceptions}}, ctx.Err() == nil
}

// adopt keeps those of the lemmas that can be proved together.
func (st *state) adopt(ctx context.Context, lemmas []Lemma) {
	for _, l := range lemmas {
		if st.isDefined(ctx, st.difference(l), l.From) {
			st.lemmas = append(st.lemmas, l)
		}
	}
	for {
		i := slices.IndexFunc(st.lemmas, func(l Lemma) bool { return !st.carries(ctx, l) })
		if i < 0 {
			return
		}
		st.lemmas = slices.Delete(st.lemmas, i, i+1) // the others may have relied on it, so start again
	}
}

func (st *state) difference(l Lemma) *program.Node {
	return st.p.Apply(program.Sub, st.p.Ref(l.Seq, 0), l.Value)
}

// carries checks the base and the step of one lemma, given all at earlier generations.
func (st *state) carries(ctx context.Context, l Lemma) bool {
	u := st.unfoldTo(-1)
	value, err := u.value(ctx, st.difference(l), 0)
	if err != nil {
		return false
	}
	return value.Vanishes() && st.holdsOutright(ctx, st.difference(l), l.From, u.from)
}

// step shows that d is zero at generation g, outright or if it is at g - 1.
func (st *state) step(ctx context.Context, d *program.Node) (*Invariant, bool) {
	const mostHorizons = 4
	bare := st.unfoldTo(math.MaxInt)
	value, err := bare.value(ctx, d, 0)
	if err != nil {
		return nil, false
	}
	if value.Vanishes() {
		return &Invariant{Horizon: math.MaxInt, StepFrom: bare.from}, true
	}
	// Each horizon is sound. The lower it is, the more the rules say, and the more they cost.
	lowest := max(bare.earliest-1, bare.latest-mostHorizons)
	for h := bare.latest; h >= lowest; h-- {
		u := st.unfoldTo(h)
		now, err := u.value(ctx, d, 0)
		if err != nil {
			break
		}
		if now.Vanishes() {
			return &Invariant{Horizon: h, StepFrom: u.from}, true
		}
		before, err := u.value(ctx, d, -1)
		if err != nil {
			continue
		}
		// No denominator is zero, as d is defined. So a multiple of a zero is zero.
		if divides(before, now) {
			return &Invariant{Horizon: h, StepFrom: u.from, Inductive: true}, true
		}
	}
	return nil, false
}

// divides reports whether the numerator of b is a multiple of that of a.
func divides(a, b form.Scalar) bool {
	x, plainA := a.Frac()
	y, plainB := b.Frac()
	if !plainA || !plainB {
		return false
	}
	q, err := y.Num().Frac().Quo(x.Num().Frac())
	return err == nil && q.Den().Frac().IsRat()
}

// holdsOutright checks that d is zero at the generations from first to before end.
func (st *state) holdsOutright(ctx context.Context, d *program.Node, first, end int) bool {
	return st.throughout(ctx, d, first, end, form.Scalar.Vanishes)
}

// throughout reports whether n has a value that passes a test, at each generation from
// first to before end.
func (st *state) throughout(ctx context.Context, n *program.Node, first, end int, passes func(form.Scalar) bool) bool {
	if end > first+MaxBase {
		return false
	}
	for g := first; g < end; g++ {
		value, err := st.outright(ctx, n, g)
		if err != nil || !passes(value) {
			return false
		}
	}
	return true
}

// outright returns n at generation g, from the starting values. Unfolding them copes
// with symbolic powers of series, and plain iteration with many generations.
func (st *state) outright(ctx context.Context, n *program.Node, g int) (form.Scalar, error) {
	if !n.Fixed && g-st.p.Origin() > mostBaseCases {
		return st.iterated(ctx, n, g)
	}
	u := st.unfoldTo(math.MinInt) // no term is left as an indeterminate
	u.anchored = true
	return u.value(ctx, n, g)
}

func (st *state) iterated(ctx context.Context, n *program.Node, g int) (form.Scalar, error) {
	value, exceptions, err := st.Iterate(ctx, n, g)
	st.exceptions = st.exceptions.With(exceptions...)
	return value, err
}
