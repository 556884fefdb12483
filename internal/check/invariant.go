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

// invariant tries to prove that d is zero at every generation from first on. The
// lemmas are only suggestions: those that cannot be proved are dropped.
func (pr *Prover) invariant(ctx context.Context, d *program.Node, first int, lemmas []Lemma) (*Invariant, form.Exceptions, bool) {
	st := &state{pr: pr, recursive: map[*program.Sequence]bool{}, names: map[*program.Sequence]int{}}
	if !st.isDefined(ctx, d, first) {
		return nil, nil, false
	}
	for _, l := range lemmas {
		if st.isDefined(ctx, l.Value, l.From) {
			st.lemmas = append(st.lemmas, l)
		}
	}
	for i := 0; i < len(st.lemmas); i++ {
		if !st.carries(ctx, st.lemmas[i]) {
			st.lemmas, i = slices.Delete(st.lemmas, i, i+1), -1 // the others may have relied on it
		}
	}
	proof, ok := st.step(ctx, d)
	if !ok {
		return nil, nil, false
	}
	proof.StepFrom = max(proof.StepFrom, first+proof.baseCases())
	if !st.holdsOutright(ctx, d, first, proof.StepFrom) {
		return nil, nil, false
	}
	proof.Lemmas, proof.Premises = st.lemmas, pr.premises(st.solved...)
	return proof, st.exceptions, ctx.Err() == nil
}

func (v *Invariant) baseCases() int {
	if v.Inductive {
		return 1
	}
	return 0
}

// state is what one proof knows about the sequences.
type state struct {
	pr         *Prover
	recursive  map[*program.Sequence]bool // has an entry for each sequence shown to be defined
	names      map[*program.Sequence]int
	lemmas     []Lemma
	exceptions form.Exceptions
	solved     []*program.Node // whose closed forms were used
}

func (st *state) solve(ctx context.Context, n *program.Node) (Closed, error) {
	c, err := st.pr.Closed(ctx, n)
	if err == nil {
		st.solved = append(st.solved, n)
	}
	return c, err
}

// carries checks the base and the step of one lemma, given all at earlier generations.
func (st *state) carries(ctx context.Context, l Lemma) bool {
	d := st.pr.p.Apply(program.Sub, st.pr.p.Ref(l.Seq, 0), l.Value)
	u := st.unfoldTo(-1)
	value, err := u.value(ctx, d, 0)
	return err == nil && value.Vanishes() && st.holdsOutright(ctx, d, l.From, u.from)
}

// step shows that d is zero at generation g, outright or if it is at g - 1.
func (st *state) step(ctx context.Context, d *program.Node) (*Invariant, bool) {
	const mostHorizons = 4
	bare := st.unfoldTo(math.MaxInt)
	if value, err := bare.value(ctx, d, 0); err != nil || value.Vanishes() {
		return &Invariant{Horizon: math.MaxInt, StepFrom: bare.from}, err == nil
	}
	for h := bare.latest; h >= max(bare.earliest-1, bare.latest-mostHorizons); h-- {
		u := st.unfoldTo(h)
		now, err := u.value(ctx, d, 0)
		if err != nil {
			break
		}
		if now.Vanishes() {
			return &Invariant{Horizon: h, StepFrom: u.from}, true
		}
		if before, err := u.value(ctx, d, -1); err == nil && divides(before, now) {
			return &Invariant{Horizon: h, StepFrom: u.from, Inductive: true}, true
		}
	}
	return nil, false
}

// divides reports whether the numerator of b is a multiple of that of a.
func divides(a, b form.Scalar) bool {
	x, plainA := a.Frac()
	y, plainB := b.Frac()
	if !plainA || !plainB || x.IsZero() {
		return false
	}
	q, err := y.Num().Frac().Quo(x.Num().Frac())
	return err == nil && q.Den().Frac().IsRat()
}

// holdsOutright checks that d is zero at the generations from first to before end.
func (st *state) holdsOutright(ctx context.Context, d *program.Node, first, end int) bool {
	for g := first; g < end; g++ {
		value, err := st.outright(ctx, d, g)
		if err != nil || !value.Vanishes() {
			return false
		}
	}
	return true
}

// outright returns n at generation g, from the starting values.
func (st *state) outright(ctx context.Context, n *program.Node, g int) (form.Scalar, error) {
	if g-st.pr.p.Origin() > mostBaseCases {
		value, exceptions, err := st.pr.Iterate(ctx, n, g)
		st.exceptions = st.exceptions.With(exceptions...)
		return value, err
	}
	u := st.unfoldTo(math.MinInt)
	u.anchored = true
	return u.value(ctx, n, g)
}
