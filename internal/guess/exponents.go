package guess

// Once W is taken out of a product rule, the exponent of each atom obeys a linear rule.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// fitExponents completes the guess, using the rules from generation from on.
func (ps *products) fitExponents(ctx context.Context, weights, drives []*form.Form,
	from, count int,
) ([]check.Guess, error) {
	first := from
	for _, rule := range ps.rules {
		for _, p := range rule.powers {
			first = min(first, from+p.shift)
		}
	}
	// logs[i] holds the logarithm of D/W at each generation before from, then that of the drive.
	logs := make([][]form.Tower, len(ps.block))
	var atoms []poly.Frac
	for i, seq := range ps.block {
		for g := first; g <= from; g++ {
			f, err := drives[i], error(nil)
			if g < from {
				f, err = ps.unweighted(ctx, seq, weights[i], g)
			}
			if err != nil {
				return nil, err
			}
			log, err := ps.scope.Logarithm(f)
			if err != nil {
				return nil, err
			}
			logs[i] = append(logs[i], log)
			for _, p := range log {
				if !slices.ContainsFunc(atoms, p.Atom.Equal) {
					atoms = append(atoms, p.Atom)
				}
			}
		}
	}
	guesses := make([]check.Guess, len(ps.block))
	for i := range guesses {
		var tower form.Tower
		guesses[i].From = first
		for _, atom := range atoms {
			exp, holdsFrom, err := ps.fitTerms(ctx, first, count, ps.exponents(logs, atom, first, i))
			if err != nil {
				return nil, err
			}
			tower, guesses[i].From = append(tower, form.Power{Atom: atom, Exp: exp}), max(guesses[i].From, holdsFrom)
		}
		guesses[i].Form = weights[i].Mul(form.Whole(tower.Product()))
	}
	return guesses, nil
}

// unweighted returns D/W at generation g.
func (ps *products) unweighted(ctx context.Context, seq *program.Sequence, weight *form.Form, g int,
) (*form.Form, error) {
	value, err := ps.exact.At(ctx, ps.p.Ref(seq, 0), g)
	if err != nil {
		return nil, err
	}
	w, err := weight.At(g)
	if err == nil {
		value, err = value.Quo(w)
	}
	return form.Const(value), err
}

// exponents returns the exponent of an atom in one member's D/W, term by term.
func (ps *products) exponents(logs [][]form.Tower, atom poly.Frac, first, member int) func(g int) (form.Scalar, error) {
	known := map[[2]int]form.Scalar{}
	var at func(i, g int) form.Scalar
	at = func(i, g int) form.Scalar {
		e, ok := known[[2]int{i, g}]
		if ok {
			return e
		}
		last := len(logs[i]) - 1
		for _, p := range logs[i][min(g-first, last)] {
			if p.Atom.Equal(atom) {
				e, _ = p.Exp.At(g) // if it is no scalar, the proof rejects the guess
			}
		}
		for _, p := range ps.rules[i].powers {
			if g-first >= last {
				e = e.Add(p.exp.Mul(at(p.member, g+p.shift)))
			}
		}
		known[[2]int{i, g}] = e
		return e
	}
	return func(g int) (form.Scalar, error) { return at(member, g), nil }
}

// fitTerms fits a sequence that is known only through its exact terms.
func (s *guesser) fitTerms(ctx context.Context, first, count int,
	exact func(g int) (form.Scalar, error),
) (form.Sum, int, error) {
	seq := sample{first, make([]uint64, count), exact}
	for i := range seq.residues {
		term, err := exact(first + i)
		if err == nil {
			seq.residues[i], err = s.residues.scalar(term)
		}
		if err != nil {
			return nil, 0, err
		}
	}
	return s.fit(ctx, seq)
}
