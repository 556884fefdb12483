package count

// A recurrence has no "minus infinity" for the size of a stance that no configuration
// has. Such a stance gets a phantom: a finite size, with the count 0. A phantom does no
// harm provided that any configuration that uses it can be mended into a real one that
// is no worse. It then never beats the optimum, and where it ties it adds nothing.
//
// To mend a graph with t terminals, give it its best configuration in the safe stance.
// That costs the surroundings at most one member at each terminal. So a phantom may
// have the size of the safe stance, made worse by t.

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// safeStance gives each node the safe role. Only nodewise problems have optima.
func (c counter) safeStance(nodes []int) stance {
	p, _ := c.problem.(nodewise)
	s := make(stance, len(nodes))
	for i, v := range nodes {
		s[i] = place{v, p.safe}
	}
	return s
}

func (c counter) phantom(safe expr, terminals int) pair {
	return pair{c.worse(safe, recurrence.Int(int64(terminals))), recurrence.Int(0)}
}

// repeatOptimum returns the k-th power of p, as the top of repeat.go explains.
func (c counter) repeatOptimum(unit, p *table, n copies) (*table, error) {
	var nodes []int
	for _, q := range unit.stances[0] {
		nodes = append(nodes, q.node)
	}
	sum := newTable()
	if p.get(c.safeStance(nodes)).isZero() { // the stances of the copies are still being found
		return sum, nil
	}
	// Copies agree on which shared nodes are in the set, so each choice is a problem of its own.
	for _, base := range unit.stances {
		part := newTable()
		for s, w := range p.all {
			if c.below(base, s) {
				c.add(part, s, w)
			}
		}
		if len(part.stances) == 0 && n.least > 0 {
			continue
		}
		if len(part.stances) == 0 { // impossible for a copy, but there may be no copies
			safe := c.write(p.get(c.safeStance(nodes)), c.goal)
			c.add(part, base, c.variable(c.phantom(safe.size, len(nodes))))
		}
		if err := c.repeatAbove(sum, base, part, n); err != nil {
			return nil, err
		}
	}
	return sum, nil
}

// repeatAbove adds to sum the k-th power of p, whose stances are all above base.
func (c counter) repeatAbove(sum *table, base stance, p *table, n copies) error {
	plain, unit := c, newTable()
	plain.goal = anySize
	c.add(unit, base, one)
	usual, regular, rare := c.split(p)
	most := len(base) // copies that do worse than usual
	if len(p.stances) == 1 && slices.Equal(p.stances[0], base) {
		most = 0
	}
	powers, err := c.powers(unit, rare, most)
	if err != nil {
		return err
	}

	// sizes[j][i] is the size of k - j usual copies and the i-th entry of rare^j.
	sizes, counts := make([][]expr, len(powers)), make([][]expr, len(powers))
	best := map[code]expr{}
	for j, power := range powers {
		rest := n.less(j).Mul(usual)
		if j > n.least { // a phantom, if there are not j copies
			rest = c.worse(rest, rule.Times(integer(int64(len(base))), n.lacking(j)))
		}
		for i, s := range power.stances {
			entry := c.write(power.weights[i], c.goal)
			size := rest.Add(entry.size)
			sizes[j], counts[j] = append(sizes[j], size), append(counts[j], entry.count)
			best[s.code()] = c.better(best[s.code()], size)
		}
	}

	ways := newTable()
	for j, power := range powers {
		others, err := plain.moebiusPower(unit, regular, n.left(j), false)
		if err != nil {
			return err
		}
		fits, err := c.fits(power, others)
		if err != nil {
			return err
		}
		for _, f := range fits {
			count := rule.Times(n.choose(j), counts[j][f.i])
			if goal := best[f.both.code()]; goal != sizes[j][f.i] {
				count = rule.Times(count, sizes[j][f.i].Equals(goal))
			}
			plain.addProduct(ways.at(f.both), c.number(count), others.weights[f.j])
		}
	}
	for i, s := range ways.stances {
		c.add(sum, s, c.variable(pair{best[s.code()], c.count(ways.weights[i])}))
	}
	return nil
}

// split returns the usual size of a copy, the best among the repeatable stances of p.
// The counts of the entries that have it go to regular, and the others to rare. Which
// those are may change with the generation, so a stance can be in both, once with the
// count 0.
func (c counter) split(p *table) (usual expr, regular, rare *table) {
	entries := make([]pair, len(p.stances))
	for i, s := range p.stances {
		entries[i] = c.write(p.weights[i], c.goal)
		if c.repeatable(s) {
			usual = c.better(usual, entries[i].size)
		}
	}
	regular, rare = newTable(), newTable()
	for i, s := range p.stances {
		e := entries[i]
		switch {
		case !c.repeatable(s):
			c.add(rare, s, p.weights[i])
		case e.size == usual:
			c.add(regular, s, c.number(e.count))
			c.add(rare, s, c.variable(pair{e.size, recurrence.Int(0)}))
		default:
			tied := e.size.Equals(usual)
			c.add(regular, s, c.number(rule.Times(e.count, tied)))
			c.add(rare, s, c.variable(pair{e.size, rule.Times(e.count, rule.One.Sub(tied))}))
		}
	}
	return usual, regular, rare
}
