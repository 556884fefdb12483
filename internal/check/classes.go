package check

// floor(g/5) has no closed form, but it has five: at g = 5k + r it is k. So do the
// solutions of rules with min and max, in which the winning term often changes with
// the residue of g. Induction works for such formulas as it does for a single one.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// maxModulus is the most classes into which the generations are split.
const maxModulus = 420

// Classes says that throughout a region something is defined, and that at the
// generation g = M k + r it equals Forms[r], a formula in k. M is the number of forms.
type Classes struct {
	Forms []*form.Form
	Region
}

// ClassTheorem is a proved closed form of a sequence on each residue class.
type ClassTheorem struct {
	Seq *program.Sequence
	Classes
	StepFrom int // as in a [Theorem]
}

// byClass returns closed forms of n on residue classes, whose number is a multiple
// of modulus. Closed must have been called on n.
func (pr *Prover) byClass(ctx context.Context, n *program.Node, modulus int) (Classes, error) {
	for _, block := range program.Blocks(n) {
		head := block.Sequences[0]
		_, solved := pr.theorems[head]
		if solved || !block.Recursive {
			continue
		}
		_, ok := remember(pr.triedByClass, head, func() (struct{}, bool) {
			return struct{}{}, pr.inductByClass(ctx, block.Sequences, pr.oracle.Classes(ctx, block.Sequences))
		})
		if ctx.Err() != nil {
			delete(pr.triedByClass, head) // the attempt was cut short, and may be made again
		}
		if !ok {
			return Classes{}, fmt.Errorf("%w for %s", form.ErrNotClosed, head.Name)
		}
	}
	return pr.classesOf(ctx, n, modulus)
}

// inductByClass accepts the guesses for a block, all or none.
func (pr *Prover) inductByClass(ctx context.Context, block []*program.Sequence, guesses []Classes) bool {
	if len(guesses) != len(block) {
		return false
	}
	exceptions, err := pr.baseAndStepByClass(ctx, block, guesses)
	for _, s := range block {
		t := pr.classTheorems[s]
		t.Exceptions = exceptions
		pr.classTheorems[s] = t
		if err != nil {
			delete(pr.classTheorems, s)
		}
	}
	return err == nil
}

func (pr *Prover) baseAndStepByClass(
	ctx context.Context, block []*program.Sequence, guesses []Classes,
) (_ form.Exceptions, err error) {
	defer form.Catch(&err)
	for i, s := range block {
		hypothesis := Classes{guesses[i].Forms, Region{From: max(guesses[i].From, s.First)}}
		if len(hypothesis.Forms) == 0 {
			return nil, ErrWrong
		}
		for r, f := range hypothesis.Forms {
			c := class{len(hypothesis.Forms), r}
			defined, err := pr.whereDefined(ctx, f, c.inK(hypothesis.Region).From)
			if err != nil {
				return nil, err
			}
			hypothesis.Region = hypothesis.meet(c.inG(defined.Region))
		}
		pr.classTheorems[s] = ClassTheorem{Seq: s, Classes: hypothesis}
	}
	var exceptions form.Exceptions
	for _, s := range block {
		t := pr.classTheorems[s]
		miss, err := pr.classesOf(ctx, pr.p.Apply(program.Sub, s.Rule, pr.p.Ref(s, 0)), 1)
		if err != nil {
			return nil, err
		}
		if !miss.vanish() {
			return nil, ErrWrong
		}
		step, err := pr.base(ctx, s, t.Region, miss.Region, t.takes)
		if err != nil {
			return nil, err
		}
		t.StepFrom = step.From
		pr.classTheorems[s] = t
		exceptions = exceptions.With(step.Exceptions...)
	}
	return exceptions, nil
}

func (c Classes) vanish() bool {
	return !slices.ContainsFunc(c.Forms, func(f *form.Form) bool { return !vanishes(f) })
}

func (c Classes) takes(g int, value form.Scalar) bool {
	k, r := divMod(g, len(c.Forms))
	return takes(c.Forms[r], k, value)
}

// classesOf evaluates n on residue classes, splitting them as finely as it needs.
func (pr *Prover) classesOf(ctx context.Context, n *program.Node, modulus int) (Classes, error) {
	for {
		classes, err := pr.evaluateClasses(ctx, n, modulus)
		finer, isPeriodic := errors.AsType[*form.PeriodError](err)
		if !isPeriodic || modulus*finer.Period > maxModulus {
			return classes, err
		}
		modulus *= finer.Period
	}
}

func (pr *Prover) evaluateClasses(ctx context.Context, n *program.Node, modulus int) (_ Classes, err error) {
	defer form.Catch(&err)
	e := classEvaluator{pr, modulus, map[shifted]Closed{}}
	classes := Classes{Region: everywhere}
	for r := range modulus {
		c, err := e.at(ctx, n, r)
		if err != nil {
			return classes, err
		}
		classes = Classes{append(classes.Forms, c.Form), classes.meet(class{modulus, r}.inG(c.Region))}
	}
	return classes, nil
}

// classEvaluator gives closed forms in k, with regions that bound k.
type classEvaluator struct {
	*Prover
	modulus int
	known   map[shifted]Closed
}

// at returns n at the generation modulus k + r, for any integer r.
func (e classEvaluator) at(ctx context.Context, n *program.Node, r int) (Closed, error) {
	if n == nil {
		return Closed{Region: everywhere}, nil
	}
	if c, seen := e.known[shifted{n, r}]; seen {
		return c, nil
	}
	c, err := e.compute(ctx, n, r)
	if err == nil {
		e.known[shifted{n, r}] = c
	}
	return c, err
}

func (e classEvaluator) compute(ctx context.Context, n *program.Node, r int) (Closed, error) {
	whole, unsolved := e.Evaluate(ctx, n)
	switch {
	case unsolved == nil:
		return e.refine(ctx, Classes{[]*form.Form{whole.Form}, whole.Region}, r)
	case n.Op == program.Ref:
		return e.term(ctx, n.Seq, r+n.N, unsolved)
	}
	a, err := e.at(ctx, n.A, r)
	if err != nil {
		return a, err
	}
	b, err := e.at(ctx, n.B, r)
	if err != nil {
		return b, err
	}
	c, err := e.apply(ctx, n, a, b)
	return c.Closed, err
}

func (e classEvaluator) term(ctx context.Context, s *program.Sequence, r int, unsolved error) (Closed, error) {
	if t, proved := e.classTheorems[s]; proved {
		return e.refine(ctx, t.Classes, r)
	}
	if !e.isDefinition(s) {
		return Closed{}, unsolved
	}
	c, err := e.at(ctx, s.Rule, r)
	// The rule gives the terms only after the starting values.
	c.Region = c.meet(class{e.modulus, r}.inK(Region{From: s.RuleFrom()}))
	return c, err
}

// refine picks the generations modulus k + r out of coarser classes.
func (e classEvaluator) refine(ctx context.Context, coarse Classes, r int) (Closed, error) {
	m := len(coarse.Forms)
	// Unless m divides the modulus, ask for the least multiple of it that m does.
	for factor := 1; e.modulus%m != 0; factor++ {
		if e.modulus*factor%m == 0 {
			return Closed{}, &form.PeriodError{Period: factor}
		}
	}
	offset, residue := divMod(r, m)
	region := class{e.modulus, r}.inK(coarse.Region)
	f, err := e.newScope(ctx, region.From).Every(coarse.Forms[residue], e.modulus/m, offset)
	return Closed{f, region}, err
}

// class is the generations g = modulus k + r.
type class struct{ modulus, r int }

// inK turns a bound on g into one on k.
func (c class) inK(region Region) Region {
	if region.From != program.Always {
		k, _ := divMod(region.From-c.r-1, c.modulus)
		region.From = k + 1
	}
	return region
}

// inG turns a bound on k into the weakest bound on g that implies it in the class.
func (c class) inG(region Region) Region {
	if region.From != program.Always {
		region.From = c.modulus*(region.From-1) + c.r + 1
	}
	return region
}

// divMod divides with a remainder that is not negative.
func divMod(a, m int) (quotient, remainder int) {
	remainder = (a%m + m) % m
	return (a - remainder) / m, remainder
}
