package guess

// A sequence u is guessed as an exponential polynomial over a denominator D, by
// fitting u D. The denominators tried are 1, powers of those that occur in what u
// depends on, the system's hints, the one that a Moebius map would give, and 1/u.

import (
	"context"
	"errors"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// highestPower is the highest power of a denominator that is tried.
const highestPower = 10

// sampleEffort bounds the exact arithmetic behind one sample.
const sampleEffort effort.Count = 1_000_000

func (s *guesser) sample(ctx context.Context, n *program.Node, first, count int) (sample, error) {
	seq := sample{first, make([]uint64, count), func(g int) (form.Scalar, error) { return s.exact.At(ctx, n, g) }}
	// Residues are cheap, but roots and floors on the way to them are found exactly.
	limited, cancel := effort.Limit(ctx, sampleEffort)
	defer cancel()
	for i := range seq.residues {
		var err error
		seq.residues[i], err = s.residues.iterator.At(limited, n, first+i)
		if limited.Err() != nil && ctx.Err() == nil {
			return seq, &rational.LimitError{What: "the terms take too many operations", Limit: int64(sampleEffort)}
		}
		if err != nil {
			return seq, err
		}
	}
	return seq, nil
}

// guessBlock guesses each sequence of a block from the given number of terms.
func (s *guesser) guessBlock(ctx context.Context, block []*program.Sequence, count int) ([]check.Guess, error) {
	var factors []form.Factor
	note := func(f *form.Form) {
		for _, d := range f.Den() {
			if !slices.ContainsFunc(factors, d.Same) {
				factors = append(factors, d)
			}
		}
	}
	for _, seq := range block {
		for _, read := range program.Reads(seq.Rule) {
			if t, ok := s.Theorem(read.Seq); ok {
				note(t.Form)
			}
		}
	}
	if len(s.p.Domain()) > 0 { // without parameters, roots are cheap to find
		s.rememberDrives(ctx, block)
	}
	guesses := make([]check.Guess, len(block))
	for i, seq := range block {
		terms, err := s.sample(ctx, s.p.Ref(seq, 0), seq.First, count)
		if err != nil {
			return nil, err
		}
		twin := slices.IndexFunc(s.guessed, func(g guessed) bool {
			return g.first == terms.first && slices.Equal(g.residues, terms.residues)
		})
		if twin < 0 {
			guess, err := s.guess(ctx, seq, terms, factors)
			if err != nil {
				return nil, err
			}
			twin, s.guessed = len(s.guessed), append(s.guessed, guessed{terms, guess})
		}
		guesses[i] = s.guessed[twin].Guess
		note(guesses[i].Form)
	}
	return guesses, nil
}

// rememberDrives makes the bases of a block's driving terms familiar, as they are likely roots.
func (s *guesser) rememberDrives(ctx context.Context, block []*program.Sequence) {
	remember := func(n *program.Node) {
		if drive, err := s.Evaluate(ctx, n); err == nil {
			for _, t := range drive.Form.Num() {
				s.remember(t.Base)
			}
		}
	}
	involved := map[*program.Node]bool{} // whether a node reads the block
	for _, seq := range block {
		program.Walk(func(n *program.Node) {
			involved[n] = slices.Contains(block, n.Seq) || involved[n.A] || involved[n.B] || involved[n.Body]
			for _, operand := range []*program.Node{n.A, n.B} {
				if involved[n] && operand != nil && !involved[operand] && !operand.Fixed {
					remember(operand)
				}
			}
		}, seq.Rule)
	}
}

// guessed is kept so that sequences which symmetry makes equal share one form.
type guessed struct {
	sample
	check.Guess
}

func (s *guesser) guess(ctx context.Context, seq *program.Sequence, terms sample,
	factors []form.Factor,
) (check.Guess, error) {
	known := form.Const(form.Int(1)).Num()
	guess, err := s.fitOver(ctx, terms, known, 0)
	for _, d := range factors {
		known = known.Mul(d.Sum)
	}
	for k := 1; k <= highestPower && len(factors) > 0 && errors.Is(err, errNoFit); k++ {
		guess, err = s.fitOver(ctx, terms, known, k)
	}
	for _, hint := range seq.Hints {
		if !errors.Is(err, errNoFit) {
			break
		}
		if values, failed := s.sample(ctx, hint, seq.RuleFrom(), len(terms.residues)); failed == nil {
			if den, _, failed := s.fit(ctx, values); failed == nil && len(den) > 0 {
				guess, err = s.fitOver(ctx, terms, den, 1)
			}
		}
	}
	if errors.Is(err, errNoFit) {
		var den form.Sum
		den, err = s.moebius(ctx, terms)
		if err == nil {
			guess, err = s.fitOver(ctx, terms, den, 1)
		}
	}
	if errors.Is(err, errNoFit) && !slices.Contains(terms.residues, 0) {
		if den, _, failed := s.fit(ctx, s.inverses(terms)); failed == nil && len(den) > 0 {
			guess, err = s.fitOver(ctx, terms, den, 1)
		}
	}
	return guess, err
}

// inverses returns 1/u, for a sample without zeros.
func (s *guesser) inverses(u sample) sample {
	residues := make([]uint64, len(u.residues))
	for i, r := range u.residues {
		residues[i] = s.residues.Inverse(r)
	}
	return sample{u.first, residues, func(g int) (form.Scalar, error) {
		value, err := u.exact(g)
		if err != nil {
			return value, err
		}
		return form.Int(1).Quo(value)
	}}
}

// fitOver guesses the sample as an exponential polynomial over den^k.
func (s *guesser) fitOver(ctx context.Context, seq sample, den form.Sum, k int) (check.Guess, error) {
	residues, err := s.residues.sum(den, seq.first, len(seq.residues))
	if err != nil {
		return check.Guess{}, err
	}
	for i, d := range residues {
		residues[i] = s.residues.mul(seq.residues[i], s.residues.Pow(d, int64(k)))
	}
	for _, t := range den {
		s.remember(t.Base)
	}
	num, from, err := s.fit(ctx, sample{seq.first, residues, func(g int) (form.Scalar, error) {
		value, err := seq.exact(g)
		d, _ := den.At(g)
		return value.Mul(d.Pow(k)), err
	}})
	if err != nil || k == 0 {
		return check.Guess{Form: form.Whole(num), From: from}, err
	}
	// Whether the denominator ever vanishes is for the proof to find out.
	inverse, err := form.Whole(den).Reciprocal(ctx)
	f := form.Whole(num)
	for i := 0; i < k && err == nil; i++ {
		f = f.Mul(inverse)
	}
	return check.Guess{Form: f, From: from}, err
}

// moebius returns the denominator of u if u(g+1) = (a u + b)/(c u + d). Then
// u = p/q, where (p, q) is multiplied by the matrix of the map at each step.
func (s *guesser) moebius(ctx context.Context, seq sample) (form.Sum, error) {
	const skip = 2 // a first step may be special
	p, u := s.residues.modulus, seq.residues[skip:]
	a, b, d, ok := moebiusThrough(p, u)
	for i := 0; ok && i+1 < len(u); i++ {
		ok = p.mul(u[i+1], p.add(u[i], d)) == p.add(p.mul(a, u[i]), b)
	}
	if !ok {
		return nil, errNoFit
	}
	exact := make([]form.Scalar, 4)
	for i := range exact {
		var err error
		exact[i], err = seq.exact(seq.first + skip + i)
		if err != nil {
			return nil, err
		}
	}
	ea, eb, ed, _ := moebiusThrough(scalars{}, exact)
	roots, err := exactRoots(ctx, s.p.Domain(), []form.Scalar{form.Int(1), ea.Add(ed).Neg(), ea.Mul(ed).Sub(eb)})
	if err != nil {
		return nil, err
	}
	from := seq.first + skip
	rest := firstOrder(roots[1], nil, from, exact[0].Add(ed).Sub(roots[0]))
	return firstOrder(roots[0], rest, from, form.Int(1)), nil
}

// moebiusThrough solves u(g+1) (u(g) + d) = a u(g) + b from four terms.
func moebiusThrough[T any](f field[T], u []T) (a, b, d T, ok bool) {
	// Differences of consecutive equations read a x - d y = z.
	var x, y, z [2]T
	for i := range 2 {
		x[i], y[i] = f.sub(u[i+1], u[i]), f.sub(u[i+2], u[i+1])
		z[i] = f.mul(u[i+1], f.sub(u[i+2], u[i]))
	}
	cross := func(v, w [2]T) T { return f.sub(f.mul(v[0], w[1]), f.mul(v[1], w[0])) }
	det := cross(x, y)
	if f.isZero(det) {
		return a, b, d, false
	}
	a, d = f.quo(cross(z, y), det), f.quo(cross(z, x), det)
	return a, f.sub(f.mul(u[1], f.add(u[0], d)), f.mul(a, u[0])), d, true
}
