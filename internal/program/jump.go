package program

// Far terms of a linear recurrence, straight from its rule: no closed form is needed.

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/arith/split"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// ErrNoJump says that a term has to be reached by iteration.
var ErrNoJump = errors.New("the recurrence is not linear")

// Jump is a way to the far terms of a linear sequence.
type Jump struct {
	system *linearSystem
	from   int // the first generation that it gives

	// With constant coefficients: those, and the terms from the first generation on.
	coefs, starts []*big.Rat

	// With varying ones: the matrices, and the state before the first generation.
	matrices *split.Recurrence
	vector   []*big.Rat

	last, streak int // the generation last asked for, and how many led up to it
}

// maxDimension bounds the state for binary splitting, whose cost grows with its cube.
const maxDimension = 16

// Jump returns the way to the far terms of s, or nil. Every parameter must be bound.
func (p *Program) Jump(ctx context.Context, s *Sequence) *Jump {
	l := p.linearSystem(ctx, s, false)
	if l == nil {
		return nil
	}
	j := &Jump{system: l, from: l.from}
	if j.readConstant() || j.readMatrices() {
		return j
	}
	return nil
}

// IsConstant reports whether the coefficients are constant, so that a term may be of any size.
func (j *Jump) IsConstant() bool { return j.coefs != nil }

// IsTabulating notes that the term at g is wanted, and reports whether terms are being
// asked for one after another. Iteration then has one step to take for each, which no
// jump can match.
func (j *Jump) IsTabulating(g *big.Int) bool {
	const farthest, shortest = 50_000, 4 // that iteration may have to catch up; of a table
	if j.IsConstant() || g.CmpAbs(big.NewInt(farthest)) > 0 {
		return false
	}
	at := int(g.Int64())
	j.streak++
	if outside(at-j.last, 2) {
		j.streak = 0
	}
	j.last = at
	return j.streak >= shortest
}

// value returns a member of the state at generation g, by plain iteration.
func (l *linearSystem) value(member shifted, g int) (*big.Rat, bool) {
	n := member.Node
	if s := n.Seq; n.Op == Ref && s.First <= g && g < s.RuleFrom() {
		n = s.Starts[g-s.First] // which needs no row of the iterator
	}
	value, err := l.exact.Run(l.ctx, n, g+member.by)
	r, ok := value.Rat()
	return r, ok && err == nil
}

// readConstant takes one sequence with constant coefficients and a polynomial forcing
// term. Differences remove that term, and each raises the order by one.
func (j *Jump) readConstant() bool {
	l := j.system
	own := l.members[0]
	rule, d := l.rules[own], l.depth[own]
	if len(l.members) > 1 || l.divisors != nil || !rule.forcing.Den().Frac().IsRat() {
		return false
	}
	coefs, starts := make([]*big.Rat, d), make([]*big.Rat, d)
	for i := range d {
		var isNumber, isKnown bool
		coefs[i], isNumber = rule.weights[earlier{own, d - i}].Rat()
		starts[i], isKnown = l.value(own, l.from-d+i)
		if !isNumber || !isKnown {
			return false
		}
	}
	given := coefs
	for k := 0; !rule.forcing.IsZero() && k <= rule.forcing.Num().Degree(generationName); k++ {
		forcing, _ := rule.forcing.Subst(generationName, poly.Int(int64(l.from+k)))
		next, _ := forcing.Rat()
		for i, c := range given {
			next = rational.Add(next, rational.Mul(c, starts[k+i]))
		}
		// The characteristic polynomial is multiplied by x - 1.
		longer := append([]*big.Rat{new(big.Rat)}, coefs...)
		for i, c := range append(coefs[:len(coefs):len(coefs)], big.NewRat(-1, 1)) {
			longer[i] = rational.Sub(longer[i], c)
		}
		coefs, starts = longer, append(starts, next)
	}
	j.coefs, j.starts, j.from = coefs, starts, l.from-d
	return true
}

// readMatrices writes the rules as one matrix over one denominator.
func (j *Jump) readMatrices() bool {
	const earlyPoles = 64 // generations that may be left to plain iteration
	l := j.system
	place := map[earlier]int{}
	var terms []earlier
	forced := false
	for _, member := range l.members {
		forced = forced || !l.rules[member].forcing.IsZero()
		for back := 1; back <= l.depth[member] && len(terms) <= maxDimension; back++ {
			place[earlier{member, back}] = len(terms)
			terms = append(terms, earlier{member, back})
		}
	}
	if len(terms) > maxDimension {
		return false
	}
	d := len(terms)
	if forced {
		d++ // for a last entry that is always 1
	}
	rows := make([][]poly.Frac, d)
	for i := range rows {
		rows[i] = make([]poly.Frac, d)
		switch {
		case i == len(terms):
			rows[i][i] = poly.Int(1)
		case terms[i].back > 1:
			rows[i][i-1] = poly.Int(1)
		default:
			rule := l.rules[terms[i].member]
			rows[i][d-1] = rule.forcing
			for term, weight := range rule.weights {
				rows[i][place[term]] = weight
			}
		}
	}
	j.matrices = overOneDenominator(rows, l.divisors)

	for g := l.from; g < l.from+earlyPoles; g++ {
		if j.matrices.IsSingular(g) {
			j.from = g + 1
		}
	}
	for _, term := range terms {
		value, ok := l.value(term.member, j.from-term.back)
		if !ok {
			return false
		}
		j.vector = append(j.vector, value)
	}
	if forced {
		j.vector = append(j.vector, big.NewRat(1, 1))
	}
	return true
}

func overOneDenominator(rows [][]poly.Frac, divisors []poly.Frac) *split.Recurrence {
	integers := func(p poly.Poly) (coefs split.Polynomial) {
		if p.IsZero() {
			return nil
		}
		for _, c := range p.Coeffs(generationName) {
			n, _ := c.Int()
			coefs = append(coefs, n)
		}
		return coefs
	}
	den := poly.Int(1)
	for _, row := range rows {
		for _, entry := range row {
			den = den.Mul(entry.Mul(den).Den().Frac())
		}
	}
	cleared := func(f poly.Frac) split.Polynomial { return integers(f.Mul(den).Num()) }
	r := &split.Recurrence{Den: integers(den.Num())}
	for _, row := range rows {
		r.Matrix = append(r.Matrix, mapAll(row, cleared))
	}
	for _, f := range divisors {
		r.Divisors = append(r.Divisors, integers(f.Num()), integers(f.Den()))
	}
	return r
}

// Digits estimates the length of the numbers that the term at generation g takes, if
// the coefficients vary.
func (j *Jump) Digits(g int) float64 { return j.matrices.Digits(j.from, g) }

// Term returns the term at generation g, or [ErrNoJump].
func (j *Jump) Term(ctx context.Context, g *big.Int) (_ rational.Value, err error) {
	defer form.Catch(&err)
	steps := new(big.Int).Sub(g, big.NewInt(int64(j.from)))
	switch {
	case steps.Sign() < 0 || !j.IsConstant() && g.BitLen() > 30:
		return rational.Value{}, ErrNoJump
	case j.IsConstant():
		return rational.Recurrent(steps, j.coefs, j.starts), nil
	}
	to := int(g.Int64())
	if err := checkDigits(j.Digits(to), j.system.p.Limits.Digits); err != nil {
		return rational.Value{}, err
	}
	progress.Report(ctx, "multiplying the steps of the recurrence by halves")
	x, err := j.matrices.First(ctx, j.vector, j.from, to, reduced)
	if errors.Is(err, split.ErrSingular) {
		err = ErrNoJump // iteration says what is wrong, if anything is
	}
	return rational.Of(x), err
}

// reduced returns num/den. Many sequences are of integers although their rule divides,
// and one division then saves a GCD and two more.
func reduced(num, den *big.Int) (*big.Rat, error) {
	if quotient, rest := kernel.QuoRem(num, den); rest.Sign() == 0 {
		return new(big.Rat).SetInt(quotient), nil
	}
	return rational.New(num, den)
}
