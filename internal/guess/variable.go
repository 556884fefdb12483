package guess

// A linear rule whose coefficients vary with the generation, or whose driving term is
// a quotient or a factorial, has no exponential polynomial for a solution. It is solved
// as in Petkovšek, Wilf and Zeilberger's "A = B": a particular solution, plus the
// multiples of hypergeometric terms that meet the starting values. For a rule
// S[g] = S[g-1] + t(g), the first part is Gosper's summation of t.

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

var (
	zero = form.Whole(nil)
	unit = form.Const(form.Int(1))
)

// affine is drive(g) plus coefs[j](g) u[g+j] for each shift j of one sequence u. It is
// the value of a node from generation from on.
type affine struct {
	coefs map[int]*form.Form
	drive *form.Form
	from  int
}

func (a affine) plus(b affine) affine {
	sum := affine{maps.Clone(a.coefs), a.drive.Add(b.drive), max(a.from, b.from)}
	for j, c := range b.coefs {
		if known, ok := a.coefs[j]; ok {
			c = c.Add(known)
		}
		sum.coefs[j] = c
	}
	maps.DeleteFunc(sum.coefs, func(_ int, c *form.Form) bool { return c.IsZero() })
	return sum
}

// image returns a with f applied to each form, and each shift moved.
func (a affine) image(shift int, f func(*form.Form) *form.Form) affine {
	b := affine{map[int]*form.Form{}, f(a.drive), a.from - shift}
	for j, c := range a.coefs {
		b.coefs[j+shift] = f(c)
	}
	return b
}

func (a affine) times(c check.Closed) affine {
	a.from = max(a.from, c.From)
	return a.image(0, c.Form.Mul)
}

// at returns the value of a for a given u.
func (a affine) at(u *form.Form) *form.Form {
	total := a.drive
	for j, c := range a.coefs {
		total = total.Add(c.Mul(u.Shift(j)))
	}
	return total
}

// isOrdinary reports whether a sum of powers would solve the rule u = a.
func (a affine) isOrdinary() bool {
	for _, c := range a.coefs {
		if _, isConstant := c.Constant(); !isConstant {
			return false
		}
	}
	return a.drive.Den() == nil && !a.drive.Num().HasTower()
}

// reader reads nodes as affine in the sequence u. The other members of its block must
// be abbreviations, which are written out.
type reader struct {
	*guesser
	u      *program.Sequence
	others []*program.Sequence
	budget int // of nodes, as a rule may share its parts many times over
}

func (r *reader) read(ctx context.Context, n *program.Node) (affine, bool) {
	if c, err := r.Evaluate(ctx, n); err == nil {
		return affine{map[int]*form.Form{}, c.Form, c.From}, true
	}
	r.budget--
	switch {
	case r.budget < 0:
		return affine{}, false
	case n.Op == program.Ref && n.Seq == r.u:
		return affine{map[int]*form.Form{n.N: unit}, zero, r.u.First - n.N}, true
	case n.Op == program.Ref && slices.Contains(r.others, n.Seq):
		// An abbreviation that reads itself is none.
		all := r.others
		r.others = slices.DeleteFunc(slices.Clone(all), func(s *program.Sequence) bool { return s == n.Seq })
		a, ok := r.read(ctx, n.Seq.Rule)
		r.others = all
		if !ok {
			return a, false
		}
		a.from = max(a.from, n.Seq.RuleFrom())
		return a.image(n.N, func(f *form.Form) *form.Form { return f.Shift(n.N) }), true
	case n.Op == program.Given: // whose condition is for the proof
		return r.read(ctx, n.A)
	case n.Op == program.Neg:
		return r.multiple(ctx, n.A, r.p.Int(-1))
	case n.Op == program.Div:
		return r.multiple(ctx, n.A, r.p.Inv(n.B))
	case n.Op == program.Mul:
		if a, ok := r.multiple(ctx, n.A, n.B); ok {
			return a, true
		}
		return r.multiple(ctx, n.B, n.A)
	case n.Op == program.Add:
		return r.combination(ctx, n, 1)
	case n.Op == program.Sub:
		return r.combination(ctx, n, -1)
	}
	return affine{}, false
}

// multiple reads n times a factor that has a closed form.
func (r *reader) multiple(ctx context.Context, n, factor *program.Node) (affine, bool) {
	c, err := r.Evaluate(ctx, factor)
	if err != nil {
		return affine{}, false
	}
	a, ok := r.read(ctx, n)
	if !ok {
		return a, false
	}
	return a.times(c), true
}

// combination reads n.A + sign n.B.
func (r *reader) combination(ctx context.Context, n *program.Node, sign int64) (affine, bool) {
	a, ok := r.read(ctx, n.A)
	if !ok {
		return a, false
	}
	b, ok := r.read(ctx, n.B)
	if !ok {
		return b, false
	}
	return a.plus(b.image(0, form.Const(form.Int(sign)).Mul)), true
}

// variableRules returns the rules of a block as affine in one member, if that has a
// linear rule that is not ordinary.
func (s *guesser) variableRules(ctx context.Context, block []*program.Sequence) (rules []affine, member int, ok bool) {
	const mostMembers, mostNodes = 4, 400
	if len(block) > mostMembers {
		return nil, 0, false
	}
	for member, u := range block {
		rules = nil
		for _, seq := range block {
			r := &reader{s, u, block, mostNodes}
			if rule, linear := r.read(ctx, seq.Rule); linear {
				rule.from = max(rule.from, seq.RuleFrom())
				rules = append(rules, rule)
			}
		}
		if len(rules) == len(block) {
			return rules, member, !rules[member].isOrdinary() && len(rules[member].coefs) > 0
		}
	}
	return nil, 0, false
}

// guessVariable guesses a block from the rules that variableRules has found.
func (s *guesser) guessVariable(ctx context.Context, seq *program.Sequence, rules []affine,
	member int,
) (_ []check.Guess, err error) {
	defer form.Catch(&err)
	rule := rules[member]
	eq := newEquation(form.NewScope(ctx, s.p.Index(), s.p.Domain(), rule.from), rule)
	particular, err := eq.particular(ctx, rule.drive)
	if err != nil {
		return nil, err
	}
	var found []*form.Form
	guess, err := s.meetStarts(ctx, seq, eq, particular, nil)
	for term := range eq.hypergeometric(ctx) {
		if !errors.Is(err, errNoFit) {
			break
		}
		found = append(found, term)
		guess, err = s.meetStarts(ctx, seq, eq, particular, found)
	}
	if err != nil {
		return nil, err
	}
	guesses := make([]check.Guess, len(rules))
	for i, other := range rules {
		guesses[i] = check.Guess{Form: other.at(guess.Form), From: max(other.from, guess.From+eq.order())}
	}
	guesses[member] = guess
	return guesses, nil
}

// meetStarts adds multiples of the terms to a particular solution, to agree with seq.
func (s *guesser) meetStarts(ctx context.Context, seq *program.Sequence, eq equation, particular *form.Form,
	terms []*form.Form,
) (check.Guess, error) {
	columns := append(slices.Clone(terms), particular)
	from, err := eq.firstDefined(ctx, max(eq.scope.From-eq.order(), seq.First), columns)
	if err != nil {
		return check.Guess{}, err
	}
	if from-seq.First > check.MaxBase { // no proof could start so late
		return check.Guess{}, errNoFit
	}
	// The rule may have a zero or a pole at first, so the values are taken a little later.
	rows := make([][]form.Scalar, eq.order()+len(terms))
	for i := range rows {
		g := from + eq.order() + i
		for _, f := range columns {
			value, err := f.At(g)
			if err != nil {
				return check.Guess{}, errNoFit
			}
			rows[i] = append(rows[i], value)
		}
		value, err := s.exact.At(ctx, s.p.Ref(seq, 0), g)
		if err != nil {
			return check.Guess{}, err
		}
		rows[i][len(terms)] = value.Sub(rows[i][len(terms)])
	}
	multiples, _, solvable := solveLinear(rows, len(terms))
	if !solvable {
		return check.Guess{}, errNoFit
	}
	for i, term := range terms {
		particular = particular.Add(term.Mul(form.Const(multiples[i])))
	}
	return check.Guess{Form: particular, From: s.agreesFrom(ctx, seq, particular, from, from+eq.order())}, nil
}

// agreesFrom goes back from one generation toward first for as long as f gives seq.
func (s *guesser) agreesFrom(ctx context.Context, seq *program.Sequence, f *form.Form, first, g int) int {
	for ; g > first; g-- {
		guessed, errGuess := f.At(g - 1)
		value, errValue := s.exact.At(ctx, s.p.Ref(seq, 0), g-1)
		if errGuess != nil || errValue != nil || !guessed.Equal(value) {
			break
		}
	}
	return g
}
