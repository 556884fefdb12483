package walk

// Eliminating nodes one by one breaks the symmetry of a rule, and on the way the
// entries are many and all different. The Sierpinski graph on 8 terminals has 56
// inner nodes in its rule, and takes 20,000 operations for a handful of entries.
//
// But a linear system whose right side is fixed by a group has a solution that is
// constant on the group's orbits, so the nodes of each orbit may be joined into one.
// With the symmetries that fix a terminal a, the lumped network gives all entries at
// a. With those that fix an inner node v, it gives the entry at (v,v) of -A'/A, for
// the matrix A on the inner nodes, and the sum of those entries is the trace. Only
// the determinant needs the whole elimination.

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// Lump returns the entries of reduced, the network whole on its terminals, by shorter expressions.
func (t StarMesh) Lump(reduced, whole *network, group rule.Orbits) *network {
	short := rule.NewState[Place](reduced.Nodes...)
	for _, a := range reduced.Nodes {
		l := t.lumped(whole, reduced, group.Fixing(a))
		l.eliminate(a)
		for _, p := range []Place{mass(a), load(a), passage} {
			short.Set(p, l.Get(p))
		}
		for _, b := range reduced.Nodes[a+1:] {
			if joined := l.Get(conductance(a, l.leader[b])); joined != nil {
				// The symmetries fix a, so the nodes of b's orbit have equal shares of the lumped conductance.
				short.Set(conductance(a, b), joined.Div(l.size(b)))
			}
		}
	}
	short.Set(det, reduced.Get(det))
	short.Set(trace, whole.Get(trace))
	for _, orbit := range group.All() {
		if v := orbit[0]; !reduced.Has(v) {
			diagonal := t.lumped(whole, reduced, group.Fixing(v)).diagonal(v)
			// The diagonal entries are equal along an orbit.
			short.Add(trace, recurrence.Int(int64(len(orbit))).Mul(diagonal))
		}
	}
	return short
}

// lumping is a network in which the first node of each orbit stands for it all.
// Its inner nodes have their own mass and load already.
type lumping struct {
	*network
	StarMesh
	inner  []int
	leader map[int]int
	sizes  map[int]int
}

func (l *lumping) size(v int) expr { return recurrence.Int(int64(l.sizes[l.leader[v]])) }

func (t StarMesh) lumped(whole, terminals *network, orbits [][]int) *lumping {
	l := &lumping{StarMesh: t, leader: map[int]int{}, sizes: map[int]int{}}
	var leaders []int
	for _, orbit := range orbits {
		leaders, l.sizes[orbit[0]] = append(leaders, orbit[0]), len(orbit)
		for _, v := range orbit {
			l.leader[v] = orbit[0]
		}
	}
	l.network = rule.NewState[Place](leaders...)
	l.Set(passage, whole.Get(passage))
	for _, v := range leaders {
		w, own := whole.Get(mass(v)), whole.Get(load(v))
		if !terminals.Has(v) {
			w, own = t.ownMass(whole, v), t.ownLoad(whole, v)
			l.inner = append(l.inner, v)
		}
		l.Set(mass(v), rule.Times(l.size(v), w))
		l.Set(load(v), rule.Times(l.size(v), own))
		for _, u := range whole.Nodes {
			if l.leader[u] > v {
				l.Add(conductance(v, l.leader[u]), rule.Times(l.size(v), whole.Get(conductance(v, u))))
			}
		}
	}
	return l
}

// eliminate removes all inner nodes but one, each time one with the fewest neighbours.
func (l *lumping) eliminate(kept int) {
	todo := slices.DeleteFunc(slices.Clone(l.inner), func(v int) bool { return v == kept })
	for len(todo) > 0 {
		v := slices.MinFunc(todo, func(u, v int) int { return len(around(l.network, u)) - len(around(l.network, v)) })
		l.network = l.starMesh(l.network, v, l.Get(mass(v)), l.Get(load(v)))
		todo = slices.DeleteFunc(todo, func(u int) bool { return u == v })
	}
}

// diagonal solves A y = -A' e for y(v), where e is 1 on v alone. The right side goes as the load.
func (l *lumping) diagonal(v int) expr {
	loaded := rule.NewState[Place](l.Nodes...)
	for p, e := range l.All() {
		if p.Field != Load {
			loaded.Set(p, e)
		}
	}
	for _, u := range around(loaded, v) {
		loaded.Set(load(u), loaded.Get(conductance(u, v)).Deriv())
	}
	loaded.Set(load(v), pivot(loaded, v, loaded.Get(mass(v))).Deriv().Neg())
	l.network = loaded
	l.eliminate(v)
	return l.Get(load(v)).Div(pivot(l.network, v, l.Get(mass(v))))
}
