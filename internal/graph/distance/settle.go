package distance

// Distances between terminals, and greatest distances, obey recurrences in sums and
// minima. Once the same terms win at every step, those are linear. The law is guessed
// from the first generations, and then proved by induction: one step is taken on the
// guessed lengths themselves, and must give them back.

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

// errIrregular says that a method has found no recurrence that it can prove.
var errIrregular = errors.New("no regular law")

// The guesses that are tried.
var (
	transients = []int{10, 60}
	periods    = []int{1, 2, 3, 4, 5, 6, 8, 10, 12}
)

const highestOrder = 8

// recursion is some sequences, each generation of which follows from those before.
type recursion struct {
	first  int // from this generation on, all of them exist and follow the step
	memory int // the generations that a step looks back
	// values returns the sequences at one generation. Nil is infinite.
	values func(g int) ([]*big.Int, error)
	// step returns the sequences at generation g, from the guesses.
	step func(guess *solution) ([]length, error)
	// margin is how many more generations the guesses are to be compared with the values.
	margin int
}

// solution gives the sequences of a recursion from a generation on.
type solution struct {
	*ruler
	begins int
	terms  [][]*big.Int // of each sequence, from there on
}

// length returns sequence i at the generation plus shift, which is at least -memory.
func (s *solution) length(i, shift int) length {
	skip := s.base + shift - s.begins
	return s.of(s.extended(s.terms[i], skip+s.order())[skip:])
}

// settle returns the proved solution of a recursion.
func (rec recursion) settle() (*solution, error) {
	table := &history{recursion: rec}
	for _, transient := range transients {
		for _, period := range periods {
			s, err := table.guess(rec.first+transient, period)
			if err == nil {
				err = table.prove(s)
			}
			if !errors.Is(err, errIrregular) {
				return s, err
			}
		}
	}
	return nil, errIrregular
}

// history holds the values of a recursion that have been computed.
type history struct {
	recursion
	columns [][]*big.Int // for each sequence, from the first generation on
	end     int          // the number of generations
}

// reach computes the generations before g.
func (h *history) reach(g int) error {
	for ; h.first+h.end < g; h.end++ {
		row, err := h.values(h.first + h.end)
		if err != nil {
			return err
		}
		if h.columns == nil {
			h.columns = make([][]*big.Int, len(row))
		}
		for i, v := range row {
			h.columns[i] = append(h.columns[i], v)
		}
	}
	return nil
}

// guess finds a law of the given period that all sequences obey from generation g on.
func (h *history) guess(g, period int) (*solution, error) {
	const samples = 2*highestOrder + 2
	if err := h.reach(g + samples*period); err != nil {
		return nil, err
	}
	// One mixture of all the sequences, and of the constant 1, has all their roots.
	mixture, skip := make([]*big.Int, samples), g-h.first
	for n := range mixture {
		mixture[n] = big.NewInt(1)
		weight := int64(1)
		for _, column := range h.columns {
			for _, v := range column[skip+n*period:][:period] {
				weight = weight * 48271 % (1<<31 - 1)
				if v != nil {
					mixture[n].Add(mixture[n], new(big.Int).Mul(v, big.NewInt(weight)))
				}
			}
		}
	}
	l, found := lawOf(shortestRecurrence(mixture), period)
	if !found || !h.obeys(l, skip) {
		return nil, errIrregular
	}
	for skip > 0 && h.obeys(l, skip-1) {
		skip--
	}
	s := &solution{ruler: newRuler(l, h.first+skip+h.memory), begins: h.first + skip}
	for _, column := range h.columns {
		s.terms = append(s.terms, column[skip:skip+l.order()])
	}
	return s, nil
}

// obeys reports whether the values after the first few lead to the next by the law. In
// a residue class all must be finite, or none.
func (h *history) obeys(l law, skip int) bool {
	for _, column := range h.columns {
		window := column[skip : skip+l.order()+1]
		for i, v := range window {
			if (v == nil) != (window[i%l.period] == nil) {
				return false
			}
		}
		if !same(l.next(window[:l.order()]), window[l.order()]) {
			return false
		}
	}
	return true
}

// prove checks the step of the induction, and the generations that it does not cover.
func (h *history) prove(s *solution) error {
	stepped, err := h.step(s)
	if err != nil {
		return err
	}
	for i, a := range stepped {
		if s.undecided || a != s.length(i, 0) {
			return errIrregular
		}
	}
	end := s.from + s.order() + h.margin
	if err := h.reach(end); err != nil {
		return err
	}
	for i, column := range h.columns {
		known := column[s.begins-h.first : end-h.first]
		if !slices.EqualFunc(known, s.extended(s.terms[i], len(known)), same) {
			return errIrregular
		}
	}
	return nil
}

// shortestRecurrence returns the characteristic polynomial of the shortest linear
// recurrence of some numbers, highest power first, by the Berlekamp-Massey algorithm.
// It is free of fractions, so the result is right up to a factor.
func shortestRecurrence(terms []*big.Int) []*big.Int {
	current, before := []*big.Int{big.NewInt(1)}, []*big.Int{big.NewInt(1)}
	missedBefore, since := big.NewInt(1), 1
	for n := range terms {
		missed := new(big.Int)
		for i, c := range current {
			missed.Add(missed, new(big.Int).Mul(c, terms[n-i]))
		}
		if missed.Sign() == 0 {
			since++
			continue
		}
		mended, content := make([]*big.Int, max(len(current), len(before)+since)), new(big.Int)
		for i := range mended {
			mended[i] = new(big.Int)
			if i < len(current) {
				mended[i].Mul(current[i], missedBefore)
			}
			if j := i - since; 0 <= j && j < len(before) {
				mended[i].Sub(mended[i], new(big.Int).Mul(before[j], missed))
			}
			content.GCD(nil, nil, content, mended[i])
		}
		for _, c := range mended {
			c.Quo(c, content)
		}
		if len(mended) > len(current) {
			before, missedBefore, since = current, missed, 0
		}
		current, since = mended, since+1
		if len(current) > min(n+2, highestOrder+1) {
			return nil
		}
	}
	return current
}

// lawOf returns the law with a characteristic polynomial, if its signs can be proved.
func lawOf(characteristic []*big.Int, period int) (law, bool) {
	if characteristic == nil || characteristic[0].CmpAbs(big.NewInt(1)) != 0 {
		return law{}, false
	}
	x := poly.Var("x")
	var whole poly.Poly
	for _, c := range characteristic {
		whole = whole.Mul(x).Add(poly.Const(new(big.Int).Mul(c, characteristic[0])))
	}
	_, factors, err := whole.Factor(context.Background())
	l, rest := law{period: period, coefs: recurrenceOf(whole)}, poly.Const(big.NewInt(1))
	for _, f := range factors {
		coefs := recurrenceOf(f.Poly)
		if len(coefs) == 1 && coefs[0].Sign() > 0 {
			l.roots = append(l.roots, slices.Repeat(coefs, f.Exp)...)
		} else {
			rest = rest.Mul(f.Poly.Pow(f.Exp))
		}
	}
	slices.SortFunc(l.roots, (*big.Int).Cmp)
	hasOne := len(l.roots) > 0 && l.roots[0].Cmp(big.NewInt(1)) == 0
	return l, err == nil && hasOne && isPrimitive(recurrenceOf(rest))
}

// recurrenceOf returns the coefficients of the recurrence with a monic characteristic polynomial.
func recurrenceOf(p poly.Poly) []*big.Int {
	var coefs []*big.Int
	for _, c := range p.Coeffs("x")[:p.Degree("x")] {
		n, _ := c.Neg().Int()
		coefs = append(coefs, n)
	}
	return coefs
}

// isPrimitive reports whether a recurrence is empty, or has no negative coefficient and
// no period of its own. Then one root leads, by the Perron-Frobenius theorem.
func isPrimitive(coefs []*big.Int) bool {
	lags := new(big.Int)
	for i, c := range coefs {
		if c.Sign() < 0 || i == 0 && c.Sign() == 0 {
			return false
		}
		if c.Sign() > 0 {
			lags.GCD(nil, nil, lags, big.NewInt(int64(len(coefs)-i)))
		}
	}
	return lags.Int64() <= 1
}
