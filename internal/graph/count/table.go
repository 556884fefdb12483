package count

// Gluing is a convolution of two tables, and forgetting a sum within one.

import (
	"fmt"
	"slices"

	"github.com/exact/exact/rational"
)

// The limits. Each is tested before the work that would pass it.
const (
	mostStances  = 20_000     // in one table
	mostPairs    = 20_000_000 // of stances that one gluing compares
	mostProducts = 1_000_000  // of entries, in all that is derived for one quantity
)

// Beyond these sizes the entries of a table are no longer multiplied out.
const (
	mostTerms     = 5_000 // that one gluing makes
	highestDegree = 32
)

// table has a polynomial for each stance that some configuration may have.
type table struct {
	stances []stance // in the order in which they came
	weights []polynomial
	index   map[code]int
}

func newTable() *table { return &table{index: map[code]int{}} }

// at returns the entry at s, for its maker to add to.
func (t *table) at(s stance) polynomial {
	c := s.code()
	i, present := t.index[c]
	if !present {
		i = len(t.stances)
		t.index[c], t.stances, t.weights = i, append(t.stances, s), append(t.weights, polynomial{})
	}
	return t.weights[i]
}

func (t *table) get(s stance) polynomial {
	if i, present := t.index[s.code()]; present {
		return t.weights[i]
	}
	return zero
}

// all yields the entries that are not zero.
func (t *table) all(yield func(stance, polynomial) bool) {
	for i, s := range t.stances {
		if !t.weights[i].isZero() && !yield(s, t.weights[i]) {
			return
		}
	}
}

func (t *table) terms() int {
	terms := 0
	for _, w := range t.weights {
		terms += len(w)
	}
	return terms
}

// counter does the arithmetic of tables, for one problem and one goal.
type counter struct {
	problem
	goal
	*variables
	quantity string
	products *int // so far
}

func (c counter) add(t *table, s stance, w polynomial) { c.addProduct(t.at(s), w, one) }

// unit returns the table of nodes without edges. Gluing it to another changes nothing.
func (c counter) unit(nodes []int) (*table, error) {
	stances := []stance{nil}
	for _, v := range nodes {
		var longer []stance
		for _, s := range stances {
			for _, last := range c.lone(v) {
				longer = append(longer, slices.Concat(s, last))
			}
		}
		stances = longer
		if len(stances) > mostStances {
			return nil, c.tooManyStances(len(nodes))
		}
	}
	t := newTable()
	for _, s := range stances {
		c.add(t, s, one)
	}
	return t, nil
}

// fit is a pair of stances that can be joined, by their places in two tables.
type fit struct {
	i, j   int
	both   stance
	cycles int
}

// fits returns all pairs that can be joined.
func (c counter) fits(a, b *table) ([]fit, error) {
	if pairs := int64(len(a.stances)) * int64(len(b.stances)); pairs > mostPairs {
		return nil, c.refusal(fmt.Sprint("compare ", pairs, " pairs of states in one gluing"), mostPairs)
	}
	var list []fit
	for i, s := range a.stances {
		for j, t := range b.stances {
			if both, cycles, ok := c.join(s, t); ok {
				list = append(list, fit{i, j, both, cycles})
			}
		}
		if *c.products+len(list) > mostProducts {
			return nil, c.refusal("need too many products of states", mostProducts)
		}
	}
	*c.products += len(list)
	return list, nil
}

func (c counter) glue(a, b *table) (*table, error) {
	fits, err := c.fits(a, b)
	if err != nil {
		return nil, err
	}
	terms := 0
	for _, f := range fits {
		terms += len(a.weights[f.i]) * len(b.weights[f.j])
	}
	a, b = c.abridged(a, terms > mostTerms), c.abridged(b, terms > mostTerms)
	glued := newTable()
	for _, f := range fits {
		w := b.weights[f.j]
		if f.cycles > 0 {
			w = c.times(w, c.power(c.cycle(), f.cycles))
		}
		c.addProduct(glued.at(f.both), a.weights[f.i], w)
		if len(glued.stances) > mostStances {
			return nil, c.tooManyStances(len(f.both))
		}
	}
	return glued, nil
}

// abridged returns t with a new variable for each entry of too high a degree, and for
// each sum if t is too long.
func (c counter) abridged(t *table, long bool) *table {
	short := &table{stances: t.stances, weights: slices.Clone(t.weights), index: t.index}
	for i, w := range t.weights {
		if long && len(w) > 1 || w.degree() > highestDegree {
			short.weights[i] = c.fresh(c.write(w, c.goal))
		}
	}
	return short
}

func (c counter) forgetNode(t *table, v int) *table {
	rest := newTable()
	for s, w := range t.all {
		left := c.forget(s, v)
		if !left.weight.isZero() {
			c.addProduct(rest.at(left.stance), w, left.weight)
		}
	}
	return rest
}

func (c counter) tooManyStances(nodes int) error {
	return c.refusal(fmt.Sprint("need too many states for ", nodes, " nodes at once"), mostStances)
}

func (c counter) refusal(what string, limit int64) error {
	return &rational.LimitError{What: c.quantity + " would " + what, Limit: limit}
}
