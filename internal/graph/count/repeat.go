package count

// k copies of a graph on the same nodes are the k-th power of its table P under
// gluing, and k may be a symbol. Write P = R + N. R has the stances that any number
// of copies can take at once, and N those that soon clash with each other, such as
// a matched node. So N^j is 0 for j beyond the number of nodes, and
//
//	P^k = sum over j of binomial(k, j) R^(k-j) N^j.
//
// The stances of R form a semilattice under joining. Its zeta transform, which
// sums the entries below each stance, turns gluing into a product entry by entry.
// So R^n is a plain n-th power, followed by Moebius inversion.
//
// Moebius inversion subtracts, which best sizes cannot do. For an optimum, R keeps
// only the stances whose size is the best that their terminals allow, so that all of
// R^n has one size. A copy that does worse is in an optimal configuration only if
// some shared node needs it, and so again j is at most the number of nodes.

import (
	"maps"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// fewCopies is the largest count that is simply multiplied out.
const fewCopies = 8

// copies is a repeat count.
type copies struct {
	k     expr
	least int // k is known to be at least this
}

// less returns k - j, which may be negative.
func (n copies) less(j int) expr {
	if j == 0 {
		return n.k
	}
	return n.k.Sub(recurrence.Int(int64(j)))
}

// left returns k - j, or 0 if there are not j copies.
func (n copies) left(j int) expr {
	if j <= n.least {
		return n.less(j)
	}
	return recurrence.Int(0).Max(n.less(j))
}

// lacking returns j - k, or 0 if there are j copies.
func (n copies) lacking(j int) expr {
	return recurrence.Int(0).Max(recurrence.Int(int64(j)).Sub(n.k))
}

// choose returns the number of ways to choose j of the copies.
func (n copies) choose(j int) expr {
	ways := rule.One
	for i := range j {
		ways = rule.Times(ways, n.less(i))
	}
	if j < 2 {
		return ways
	}
	return ways.Div(recurrence.Const(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(j)))))
}

func (c counter) repeat(p *table, nodes []int, n copies) (*table, error) {
	unit, err := c.unit(nodes)
	if err != nil {
		return nil, err
	}
	if k, known := rule.Constant(n.k); known && k.Cmp(big.NewRat(fewCopies, 1)) <= 0 {
		powers, err := c.powers(unit, p, int(k.Num().Int64()))
		return powers[len(powers)-1], err
	}
	if c.goal != anySize {
		return c.repeatOptimum(unit, p, n)
	}
	if sets, isCluster := c.problem.(cluster); isCluster && sets.acyclic != nil && len(nodes) > 1 {
		return c.repeatEitherWay(sets, p, nodes, n)
	}
	regular, rare := newTable(), newTable()
	for s, w := range p.all {
		if c.repeatable(s) {
			c.add(regular, s, w)
		} else {
			c.add(rare, s, w)
		}
	}
	powers, err := c.powers(unit, rare, len(nodes))
	if err != nil {
		return nil, err
	}
	sum := newTable()
	for j, power := range powers {
		term, err := c.binomialTerm(unit, regular, power, n, j)
		if err != nil {
			return nil, err
		}
		for s, w := range term.all {
			c.add(sum, s, w)
		}
	}
	return sum, nil
}

// repeatEitherWay is for a symbolic factor of cycles that may be 0. The power divides by
// it, unless it is 0 and there are no cycles. So both are taken, and an indicator chooses.
func (c counter) repeatEitherWay(sets cluster, p *table, nodes []int, n copies) (*table, error) {
	acyclic, sum := c.number(sets.acyclic), newTable()
	for _, way := range []struct{ perCycle, indicator polynomial }{
		{zero, acyclic},
		{c.plus(sets.perCycle, acyclic), c.plus(one, c.times(minusOne, acyclic))},
	} {
		c.problem = cluster{perEdge: sets.perEdge, perCycle: way.perCycle, perComponent: sets.perComponent}
		power, err := c.repeat(p, nodes, n)
		if err != nil {
			return nil, err
		}
		for s, w := range power.all {
			c.addProduct(sum.at(s), w, way.indicator)
		}
	}
	return sum, nil
}

// repeatable reports whether any number of copies can stand as s does.
func (c counter) repeatable(s stance) bool {
	_, _, ok := c.join(s, s)
	return ok
}

// below reports whether joining s to t leaves t as it is.
func (c counter) below(s, t stance) bool {
	both, _, ok := c.join(s, t)
	return ok && slices.Equal(both, t)
}

// powers returns t^0 to t^n.
func (c counter) powers(unit, t *table, n int) ([]*table, error) {
	list := []*table{unit}
	for range n {
		next, err := c.glue(list[len(list)-1], t)
		if err != nil {
			return list, err
		}
		list = append(list, next)
	}
	return list, nil
}

// binomialTerm returns binomial(k, j) regular^(k-j) rare, in plain counts.
func (c counter) binomialTerm(unit, regular, rare *table, n copies, j int) (*table, error) {
	if rare.terms() == 0 {
		return rare, nil
	}
	power, err := c.moebiusPower(unit, regular, n.left(j), n.least > j)
	if err != nil {
		return nil, err
	}
	ways := c.number(n.choose(j))
	if j == 0 {
		return power, nil
	}
	for i, w := range power.weights {
		power.weights[i] = c.times(ways, w)
	}
	return c.glue(power, rare)
}

// moebiusPower returns t^n for a table of repeatable stances.
func (c counter) moebiusPower(unit, t *table, n expr, positive bool) (*table, error) {
	lattice, err := c.semilattice(unit, t)
	if err != nil {
		return nil, err
	}
	// The cycles that a join closes are the ranks of its parts, less its own. With
	// each entry weighed by its rank, they need no more thought.
	rank := func(s stance) int {
		_, cycles, _ := c.join(s, s)
		return cycles
	}
	power := newTable()
	for _, top := range lattice {
		zeta, entry := polynomial{}, polynomial{}
		for s, w := range t.all {
			if c.below(s, top) {
				c.addProduct(zeta, w, c.power(c.cycle(), rank(s)))
			}
		}
		if !zeta.isZero() || !positive {
			entry = maps.Clone(c.variable(pair{count: c.count(zeta).Pow(n)}))
		}
		// Moebius inversion: the power of zeta counts all stances up to top, and those below it are known already.
		for s, w := range power.all {
			if c.below(s, top) {
				c.addProduct(entry, w, minusOne)
			}
		}
		c.add(power, top, entry)
	}
	if cycle := c.count(c.cycle()); cycle != rule.One && !c.cycle().isZero() {
		inverse := c.number(rule.One.Div(cycle))
		for i, s := range power.stances {
			power.weights[i] = c.times(power.weights[i], c.power(inverse, rank(s)))
		}
	}
	return power, nil
}

// semilattice returns all joins of stances of t, each after those below it.
func (c counter) semilattice(unit, t *table) ([]stance, error) {
	all := newTable()
	for _, s := range unit.stances {
		all.at(s)
	}
	for known := 0; known < len(all.stances); {
		newest := &table{stances: all.stances[known:]}
		known = len(all.stances)
		fits, err := c.fits(newest, t)
		if err != nil {
			return nil, err
		}
		for _, f := range fits {
			all.at(f.both)
		}
	}
	// A stance has more stances below it than any of those has, so their number gives a linear extension.
	fits, err := c.fits(all, all)
	height := map[code]int{}
	for _, f := range fits {
		if slices.Equal(f.both, all.stances[f.j]) {
			height[f.both.code()]++
		}
	}
	slices.SortStableFunc(all.stances, func(s, t stance) int { return height[s.code()] - height[t.code()] })
	return all.stances, err
}
