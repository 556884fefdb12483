package rule

// Write L - xM, with L the Laplacian and M a diagonal matrix of masses, as a
// network: a conductance c(i,j) between each two nodes and a mass w(i) on each.
// Eliminating node v, as in Gauss's method, leaves a network of the same kind.
// With the pivot p = sum of c(v,j), less x w(v), it is the star-mesh transform
//
//	c(i,j) += c(i,v) c(v,j) / p        w(i) += c(i,v) w(v) / p
//
// and the determinant is p times that of what is left. So a graph of any size
// acts on its surroundings through a small network on its terminals, whose
// entries are series in x. Gluing graphs adds their networks.
//
// Two networks are carried. Unit masses give the Laplacian's spectrum, and the
// degrees as masses give that of the random walk. At x = 0 the masses are the
// right sides of linear systems, so the sum over the eliminated nodes of
// w_unit(v) w_degree(v) / p is the sum of all passage times to what is left.

import (
	"slices"

	"github.com/exact/exact/recurrence"
)

// expr is nil for a term that is absent: 0 in a sum, and 1 in a product.
type expr = *recurrence.Expr

// The kinds of mass.
const (
	unit = iota
	degree
)

type network struct {
	conductance [][]expr // [i][j] for j < i
	mass        []expr
	logDeriv    expr // the sum of p'/p over the pivots so far
}

// cell is a graph with some of its nodes eliminated.
type cell struct {
	networks [2]network
	gone     []bool
	det      expr // the product of the pivots for unit masses
	passage  expr // the sum of passage times, from the eliminated nodes to the rest
	inner    expr // the number of eliminated nodes
	edges    expr
}

func newCell(nodes int) *cell {
	c := &cell{gone: make([]bool, nodes)}
	for k := range c.networks {
		c.networks[k].mass = make([]expr, nodes)
		for i := range nodes {
			c.networks[k].conductance = append(c.networks[k].conductance, make([]expr, i))
		}
	}
	return c
}

func (n *network) between(i, j int) *expr { return &n.conductance[max(i, j)][min(i, j)] }

func add(sum *expr, term expr) { *sum = combine(*sum, term, (*recurrence.Expr).Add) }

func combine(a, b expr, op func(a, b expr) expr) expr {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return op(a, b)
}

func times(a, b expr) expr {
	if a == nil || b == nil {
		return nil
	}
	return a.Mul(b)
}

func or(e expr, absent int64) expr {
	if e == nil {
		return recurrence.Int(absent)
	}
	return e
}

var one = recurrence.Int(1)

func (c *cell) addEdge(a, b int) {
	for k := range c.networks {
		add(c.networks[k].between(a, b), one)
	}
	add(&c.networks[degree].mass[a], one)
	add(&c.networks[degree].mass[b], one)
	add(&c.edges, one)
}

// glue adds count copies of d, or one if count is nil, with node i of d on
// node onto[i] of c.
func (c *cell) glue(d *cell, onto []int, count expr) {
	scaled := func(e expr) expr {
		if count == nil {
			return e
		}
		return times(count, e)
	}
	for k := range c.networks {
		to, from := &c.networks[k], &d.networks[k]
		for i, v := range onto {
			add(&to.mass[v], scaled(from.mass[i]))
			for j, u := range onto[:i] {
				add(to.between(v, u), scaled(*from.between(i, j)))
			}
		}
		add(&to.logDeriv, scaled(from.logDeriv))
	}
	add(&c.passage, scaled(d.passage))
	add(&c.inner, scaled(d.inner))
	add(&c.edges, scaled(d.edges))
	if det := d.det; det != nil {
		c.det = combine(c.det, combine(det, count, (*recurrence.Expr).Pow), (*recurrence.Expr).Mul)
	}
}

func (c *cell) neighbours(v int) []int {
	var found []int
	for u := range c.gone {
		if u != v && *c.networks[unit].between(u, v) != nil {
			found = append(found, u)
		}
	}
	return found
}

// eliminate removes the nodes, each time one with the fewest neighbours.
func (c *cell) eliminate(nodes []int) {
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return c.gone[v] })
	for len(nodes) > 0 {
		degrees := make([]int, len(nodes))
		for i, v := range nodes {
			degrees[i] = len(c.neighbours(v))
		}
		i := slices.Index(degrees, slices.Min(degrees))
		c.eliminateNode(nodes[i])
		nodes = slices.Delete(nodes, i, i+1)
	}
}

func (c *cell) eliminateNode(v int) {
	add(&c.networks[unit].mass[v], one)
	add(&c.inner, one)
	around := c.neighbours(v)
	masses := [2]expr{or(c.networks[unit].mass[v], 0), or(c.networks[degree].mass[v], 0)}
	pivot := c.networks[unit].starMesh(v, around)
	c.networks[degree].starMesh(v, around)
	c.det = combine(c.det, pivot, (*recurrence.Expr).Mul)
	add(&c.passage, masses[unit].Coeff(0).Mul(masses[degree].Coeff(0)).Div(pivot.Coeff(0)))
	c.gone[v] = true
}

// starMesh eliminates v from one network and returns the pivot.
func (n *network) starMesh(v int, around []int) expr {
	var pivot expr
	for _, u := range around {
		add(&pivot, *n.between(u, v))
	}
	pivot = or(pivot, 0).Sub(recurrence.X().Mul(or(n.mass[v], 0)))
	for i, u := range around {
		share := (*n.between(u, v)).Div(pivot)
		add(&n.mass[u], times(share, n.mass[v]))
		for _, t := range around[i+1:] {
			add(n.between(u, t), share.Mul(*n.between(t, v)))
		}
		*n.between(u, v) = nil
	}
	n.mass[v] = nil
	add(&n.logDeriv, pivot.Deriv().Div(pivot))
	return pivot
}

// chain returns n copies of a two-terminal cell joined end to end.
func (c *cell) chain(n int) *cell {
	join := func(a, b *cell) *cell {
		both := newCell(3)
		both.glue(a, []int{0, 2}, nil)
		both.glue(b, []int{2, 1}, nil)
		both.eliminateNode(2)
		return both
	}
	if n <= 1 {
		return c
	}
	half := c.chain(n / 2)
	if n%2 == 0 {
		return join(half, half)
	}
	return join(join(half, half), c)
}
