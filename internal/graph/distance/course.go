package distance

// What has been found becomes sequences here.

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// trend is a sequence from some generation on.
type trend struct {
	law
	from   int
	values []*big.Int // enough to fix it
}

// trend returns a length, which must be finite, from the generation at which all comparisons hold.
func (r *ruler) trend(a length) (trend, error) {
	values := r.first(r.later(a, r.from-r.base))[:r.order()]
	if r.undecided || slices.Contains(values, nil) {
		return trend{}, errIrregular
	}
	return trend{r.law, r.from, values}, nil
}

// since returns t from the first generation on, with the earlier values that are given.
func (t trend) since(first int, value func(g int) (*big.Int, error)) (trend, error) {
	var early []*big.Int
	for g := first; g < t.from; g++ {
		v, err := value(g)
		if err != nil {
			return t, err
		}
		early = append(early, v)
	}
	t.values = t.extended(t.values, len(t.values)+max(first-t.from, 0))[max(first-t.from, 0):]
	t.from, t.values = first, append(early, t.values...)
	return t, nil
}

// equals compares two trends that begin together. Their difference obeys the product of their laws.
func (t trend) equals(u trend) bool {
	n := len(t.values) + len(u.values)
	return slices.EqualFunc(t.extended(t.values, n), u.extended(u.values, n), same)
}

// result is a quantity at every generation, for some values of the parameters.
type result struct {
	trend *trend // if it is free of them
	expr  expr   // otherwise
}

// writer collects the sequences of one quantity.
type writer struct {
	*rule.Reduction
	request   rule.Request
	sequences []rule.Auxiliary
	numbers   map[string]int
}

func (w *writer) name(e rule.Entry) string { return w.NewName(w.request.Graph, e) }

// numbered returns a word with a number that it has not had before.
func (w *writer) numbered(word string) string {
	w.numbers[word]++
	return word + "_" + strconv.Itoa(w.numbers[word])
}

func (w *writer) add(e rule.Entry, s recurrence.Sequence) expr {
	w.sequences = append(w.sequences, rule.Auxiliary{Sequence: s, Entry: e})
	return recurrence.Ref(s.Name)
}

// linear adds a sequence that follows a law after its starting values.
func (w *writer) linear(e rule.Entry, first int, starts []expr, l law) expr {
	s := recurrence.Sequence{Name: w.name(e), First: first, Starts: starts}
	sum := whole(0)
	for i, c := range slices.Backward(l.coefs) {
		earlier := recurrence.Ref(s.Name).Shift(i*l.period - l.order())
		sum = sum.plus(amount{n: c}.times(symbolic(earlier)))
	}
	s.Rule = sum.expr()
	return w.add(e, s)
}

// entry describes a sequence that is the quantity itself, in one case of the parameters.
func (w *writer) entry() rule.Entry {
	q := w.request.Quantity
	return rule.Entry{Name: rule.Spell(q.Name, w.request.Nodes...), Description: q.Description}
}

func (w *writer) expr(r result) expr {
	if r.trend == nil {
		return r.expr
	}
	return w.linear(w.entry(), r.trend.from, numbers(r.trend.values), r.trend.law)
}

// either returns a where the indicator is 1, and b where it is 0.
func (w *writer) either(indicator expr, a, b result) result {
	if a.trend != nil && b.trend != nil && a.trend.equals(*b.trend) {
		return a
	}
	special, usual := w.expr(a), w.expr(b)
	return result{expr: usual.Add(indicator.Mul(special.Sub(usual)))}
}

func numbers(values []*big.Int) []expr {
	list := make([]expr, len(values))
	for i, v := range values {
		list[i] = number(v)
	}
	return list
}
