package distance

// Which distances occur depends on a repeat count only by whether it is 0, 1 or more.
// Where the parameters leave that open, their lowest values are split off as cases.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// region is some values of the parameters.
type region struct {
	params  *recurrence.System
	placed  map[placedCount]expr
	answers map[bound]answer
}

// placedCount is a count in the statement of a piece.
type placedCount struct {
	count expr
	n     int
	fixed bool
}

// bound asks whether a count is at least some number, from a generation on.
type bound struct {
	count       expr
	least, from int
}

type answer struct {
	holds bool
	from  int
}

func newRegion(params *recurrence.System) *region {
	return &region{params, map[placedCount]expr{}, map[bound]answer{}}
}

// openCount is the error that the size of a count is not the same throughout a region.
type openCount struct{ count expr }

func (openCount) Error() string { return "cannot tell whether a repeat count is 0, 1 or more" }

// place returns a count of the statement of p, in terms of the generation that p moves with.
func (r *region) place(count expr, p piece) expr {
	if count == nil || !rule.Moves(count) {
		return count
	}
	key := placedCount{count, p.n, p.fixed}
	if r.placed[key] == nil {
		r.placed[key] = count.Shift(p.n)
		if p.fixed {
			r.placed[key] = count.At(p.n)
		}
	}
	return r.placed[key]
}

// atLeast reports whether a count is at least n at all late generations, or else below
// it at all of them. It tells the ruler from when.
func (r *region) atLeast(count expr, n int, ru *ruler) (bool, error) {
	if count == nil {
		return n <= 1, nil
	}
	key := bound{count, n, ru.base}
	a, known := r.answers[key]
	if !known {
		var err error
		a, err = r.decide(key)
		if err != nil {
			return false, err
		}
		r.answers[key] = a
	}
	ru.from = max(ru.from, a.from)
	return a.holds, nil
}

func (r *region) decide(b bound) (answer, error) {
	const patience = 8
	if k, known := rule.Constant(b.count); known {
		return answer{k.Cmp(big.NewRat(int64(b.least), 1)) >= 0, b.from}, nil
	}
	shortfall := recurrence.Int(int64(b.least)).Sub(b.count)
	for from := b.from; from == b.from || from < b.from+patience && rule.Moves(b.count); from++ {
		if r.params.ProvesPositive(rule.One.Sub(shortfall).Shift(from)) {
			return answer{true, from}, nil
		}
		if r.params.ProvesPositive(shortfall.Shift(from)) {
			return answer{false, from}, nil
		}
	}
	return answer{}, openCount{b.count}
}

// mostSplits bounds how often a region is split on the way to one case.
const mostSplits = 6

// byCases derives a result for all values of the parameters. Where a count leaves it
// open, it does so for the least value of one parameter and for the others. The function
// either joins two such results, given what is 1 in the first case and 0 in the second.
func byCases[T any](params *recurrence.System, splits int,
	derive func(*region) (T, error), either func(isLeast expr, least, others T) T,
) (T, error) {
	result, err := derive(newRegion(params))
	open, isOpen := errors.AsType[openCount](err)
	if !isOpen {
		return result, err
	}
	ranges, needs := params.Params(), params.Needs(open.count)
	i := slices.IndexFunc(ranges, func(p recurrence.Range) bool {
		return slices.Contains(needs, p.Name) && p.Min != nil && !same(p.Min, p.Max)
	})
	if i < 0 || splits == mostSplits {
		return result, errIrregular
	}
	p := ranges[i]
	next := new(big.Int).Add(p.Min, big.NewInt(1))
	var results []T
	parts := []recurrence.Range{{Name: p.Name, Min: p.Min, Max: p.Min}, {Name: p.Name, Min: next, Max: p.Max}}
	for _, part := range parts {
		ranges[i] = part
		narrower, err := recurrence.NewSystem(recurrence.Spec{Index: params.Index(), Params: ranges})
		if err != nil {
			return result, err
		}
		result, err = byCases(narrower, splits+1, derive, either)
		if err != nil {
			return result, err
		}
		results = append(results, result)
	}
	isLeast := recurrence.Param(p.Name).Equals(number(p.Min))
	return either(isLeast, results[0], results[1]), nil
}

func number(n *big.Int) expr { return recurrence.Const(new(big.Rat).SetInt(n)) }
