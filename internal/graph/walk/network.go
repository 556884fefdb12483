// Package walk derives the quantities of random walks and electrical networks from
// a graph rule: passage times, resistances, spanning trees and the spectrum.
package walk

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
// Unit masses give the Laplacian's spectrum, and the degrees as masses give that
// of the random walk. The masses move as the right side of a linear system does.
// A second right side, the load l, starts as 1 on each node. The sum of
// l(v) w(v) / p over the eliminated nodes is then the sum of the solution of
// (L - xD) u = d, which holds the moments of the passage times to what is left.

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

type expr = *recurrence.Expr

// Masses says what the matrix M is.
type Masses uint8

// The kinds of mass. The degree of a node is the sum of the weights at it.
const (
	Unit Masses = iota
	Degree
)

// Field is a kind of entry in a network.
type Field uint8

// The fields.
const (
	Conductance Field = iota // between I and J
	Mass                     // on I
	Load                     // on I, with degrees as masses only
	Trace                    // the sum of -p'/p over the pivots so far
	Det                      // their product, with unit masses only
	Passage                  // the sum of l w / p, with degrees as masses only
)

// Place is the key of an entry in a network. I < J, and a node not needed is 0.
type Place struct {
	Field Field
	I, J  int
}

var (
	trace   = Place{Field: Trace}
	det     = Place{Field: Det}
	passage = Place{Field: Passage}
)

func conductance(i, j int) Place { return Place{Conductance, min(i, j), max(i, j)} }
func mass(i int) Place           { return Place{Field: Mass, I: i} }
func load(i int) Place           { return Place{Field: Load, I: i} }

func (p Place) touches(v int) bool {
	return p.Field == Conductance && p.J == v || p.Field <= Load && p.I == v
}

type network = rule.State[Place]

// StarMesh is the transfer of networks.
type StarMesh struct{ Masses Masses }

// Name is "spectrum" for unit masses, and "walk" for the degrees.
func (t StarMesh) Name() string { return [...]string{Unit: "spectrum", Degree: "walk"}[t.Masses] }

// Node has no mass yet: a node gets its own when it is eliminated.
func (StarMesh) Node(v int) *network { return rule.NewState[Place](v) }

// Edge is a conductance, which adds to the degrees of its ends.
func (t StarMesh) Edge(a, b int, weight expr) *network {
	n := rule.NewState[Place](a, b)
	n.Set(conductance(a, b), weight)
	if t.Masses == Degree {
		n.Set(mass(a), weight)
		n.Set(mass(b), weight)
	}
	return n
}

// Glue adds two networks, and multiplies their determinants.
func (StarMesh) Glue(m, n *network) (*network, error) {
	both := m.Union(n)
	for _, part := range []*network{m, n} {
		for p, e := range part.All() {
			if p == det {
				both.Set(det, rule.Times(rule.Or(both.Get(det), 1), e))
			} else {
				both.Add(p, e)
			}
		}
	}
	return both, nil
}

// Repeat multiplies a network by the count.
func (StarMesh) Repeat(n *network, count expr) (*network, error) {
	all := rule.NewState[Place](n.Nodes...)
	for p, e := range n.All() {
		if p == det {
			all.Set(det, e.Pow(count))
		} else {
			all.Set(p, rule.Times(count, e))
		}
	}
	return all, nil
}

// Forget is the star-mesh transform.
func (t StarMesh) Forget(n *network, v int) (*network, error) {
	return t.starMesh(n, v, t.ownMass(n, v), t.ownLoad(n, v)), nil
}

// starMesh eliminates v, whose whole mass is w and whose whole load is l.
func (t StarMesh) starMesh(n *network, v int, w, l expr) *network {
	rest := n.Without(v)
	for p, e := range n.All() {
		if !p.touches(v) {
			rest.Set(p, e)
		}
	}
	// What is left is the Schur complement of the pivot.
	p := pivot(n, v, w)
	rest.Add(trace, p.Deriv().Div(p).Neg())
	if t.Masses == Unit {
		rest.Set(det, rule.Times(rule.Or(n.Get(det), 1), p))
	} else if l != nil {
		rest.Add(passage, rule.Times(l, w).Div(p))
	}
	neighbours := around(n, v)
	for i, u := range neighbours {
		share := n.Get(conductance(u, v)).Div(p)
		rest.Add(mass(u), rule.Times(share, w))
		rest.Add(load(u), rule.Times(share, l))
		for _, other := range neighbours[i+1:] {
			rest.Add(conductance(u, other), rule.Times(share, n.Get(conductance(other, v))))
		}
	}
	return rest
}

func around(n *network, v int) []int {
	return slices.DeleteFunc(slices.Clone(n.Nodes), func(u int) bool { return n.Get(conductance(u, v)) == nil })
}

// pivot returns the diagonal entry at v, whose whole mass is w.
func pivot(n *network, v int, w expr) expr {
	var sum expr
	for _, u := range n.Nodes {
		sum = rule.Plus(sum, n.Get(conductance(u, v)))
	}
	return rule.Or(sum, 0).Sub(recurrence.X().Mul(w))
}

// ownMass returns the whole mass of a node to which nothing more will be attached.
func (t StarMesh) ownMass(n *network, v int) expr {
	if t.Masses == Unit {
		return rule.Plus(n.Get(mass(v)), rule.One)
	}
	return rule.Or(n.Get(mass(v)), 0)
}

// ownLoad is like ownMass. With unit masses there is no load, as it would be the mass again.
func (t StarMesh) ownLoad(n *network, v int) expr {
	if t.Masses == Unit {
		return nil
	}
	return rule.Plus(n.Get(load(v)), rule.One)
}

// Weigh turns L into r L. With the degrees as masses, that scales the whole matrix.
// With unit masses, r L - x is r (L - x/r), so the series are taken at x/r.
func (t StarMesh) Weigh(n *network, r expr, inner func() expr) *network {
	weighed, inverse := rule.NewState[Place](n.Nodes...), rule.One.Div(r)
	for p, e := range n.All() {
		if t.Masses == Unit {
			e = e.Dilate(inverse)
		}
		switch {
		case p.Field == Conductance, p.Field == Mass && t.Masses == Degree:
			e = r.Mul(e)
		case p.Field == Trace && t.Masses == Unit:
			e = inverse.Mul(e)
		case p.Field == Det:
			e = r.Pow(inner()).Mul(e)
		}
		weighed.Set(p, e)
	}
	return weighed
}

// Move renames the nodes of a place.
func (StarMesh) Move(p Place, onto []int) Place {
	switch p.Field {
	case Conductance:
		return conductance(onto[p.I], onto[p.J])
	case Mass, Load:
		p.I = onto[p.I]
	case Trace, Det, Passage:
	}
	return p
}

// Hints are likely denominators of the entries. Where copies form a tree,
// resistances are simple, and conductances are cofactors over their determinant.
// Where there is one copy, as in a ladder, minors are simple.
func (t StarMesh) Hints(n *network) []expr {
	bare := rule.NewState[Place](n.Nodes...)
	for p, e := range n.All() {
		if p.Field == Conductance {
			bare.Set(p, e)
		}
	}
	grounded, _ := rule.Keeping(StarMesh{Unit}, bare, 0) // a network refuses nothing
	hints := []expr{rule.One.Div(rule.Or(grounded.Get(det), 1))}
	if inside := n.Get(det); inside != nil {
		hints = append(hints, inside)
	}
	return hints
}
