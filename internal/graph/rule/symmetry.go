package rule

// A permutation of the terminals of a graph is a symmetry if, in each statement, it
// extends to a permutation of the nodes that carries the items onto each other. A
// copy may land on a copy with its terminals in another order, provided that this
// is a symmetry of the graph copied. That can be the very symmetry in question,
// which may be assumed: a copy is built before the graph that holds it, so
// induction on the generation carries the claim.
//
// The search places one node after another, and keeps the distances between them.
// It gives up after a fixed number of steps. A symmetry that is missed costs time
// later, and nothing else.

import (
	"fmt"
	"slices"
)

// Permutation sends node v to p[v].
type Permutation []int

const symmetrySteps = 200_000

// claim says that a permutation of the terminals is a symmetry of a graph.
type claim struct {
	graph       *Graph
	permutation string
}

type symmetrySearch struct {
	steps   int
	assumed []claim // those being proved, and those proved from them
	refuted map[claim]bool
	// witnesses has the extension to each statement, of the claims that are proved.
	witnesses map[claim][]Permutation
	shapes    map[*Body]*shape
}

// symmetries generate the group of those that the statements of a graph show.
type symmetries struct {
	generators []Permutation           // of the terminals
	extended   map[*Body][]Permutation // the same, on all the nodes of each statement
}

func (r *Reduction) symmetriesOf(gr *Graph) symmetries {
	if _, known := r.symmetries[gr]; !known {
		r.symmetries[gr] = findSymmetries(gr)
	}
	return r.symmetries[gr]
}

// Symmetries returns permutations of the terminals that extend to automorphisms of gr at
// every generation. They generate the group of all that the statements show.
func (gr *Graph) Symmetries() []Permutation { return findSymmetries(gr).generators }

func findSymmetries(gr *Graph) symmetries {
	search := &symmetrySearch{
		steps:     symmetrySteps,
		refuted:   map[claim]bool{},
		witnesses: map[claim][]Permutation{},
		shapes:    map[*Body]*shape{},
	}
	found := symmetries{extended: map[*Body][]Permutation{}}
	// As in Sims's method: of those that fix the terminals before v, one for each image of v is enough.
	for v := gr.Terminals - 2; v >= 0; v-- {
		for image := v + 1; image < gr.Terminals; image++ {
			if slices.Contains(orbitOf(v, found.generators), image) {
				continue
			}
			p := search.complete(gr, append(span(0, v), image))
			if p == nil {
				continue
			}
			found.generators = append(found.generators, p)
			for i, body := range gr.Bodies() {
				found.extended[body] = append(found.extended[body], search.witnesses[claim{gr, fmt.Sprint(p)}][i])
			}
		}
	}
	return found
}

func orbitOf(v int, generators []Permutation) []int {
	reached := []int{v}
	for i := 0; i < len(reached); i++ {
		for _, p := range generators {
			if !slices.Contains(reached, p[reached[i]]) {
				reached = append(reached, p[reached[i]])
			}
		}
	}
	return reached
}

// complete returns a symmetry of gr that begins as p does, or nil.
func (s *symmetrySearch) complete(gr *Graph, p Permutation) Permutation {
	last := len(p) - 1
	s.steps--
	for _, body := range gr.Bodies() {
		if s.steps < 0 || !s.shapeOf(gr, body).fits(p, span(0, last), last) {
			return nil
		}
	}
	if len(p) == gr.Terminals {
		if !s.holds(gr, p) {
			return nil
		}
		return p
	}
	for _, image := range without(span(0, gr.Terminals), p) {
		if whole := s.complete(gr, append(slices.Clone(p), image)); whole != nil {
			return whole
		}
	}
	return nil
}

// holds reports whether p is a symmetry of gr, given the claims that are assumed.
func (s *symmetrySearch) holds(gr *Graph, p Permutation) bool {
	c := claim{gr, fmt.Sprint(p)}
	if slices.IsSorted(p) || slices.Contains(s.assumed, c) {
		return true
	}
	if s.refuted[c] {
		return false
	}
	before := len(s.assumed)
	s.assumed, s.witnesses[c] = append(s.assumed, c), nil
	for _, body := range gr.Bodies() {
		onto := slices.Repeat(Permutation{-1}, len(body.Nodes))
		copy(onto, p)
		if !s.extend(s.shapeOf(gr, body), onto, gr.Terminals) {
			// All that was proved meanwhile may rest on this claim.
			s.assumed, s.refuted[c] = s.assumed[:before], true
			return false
		}
		s.witnesses[c] = append(s.witnesses[c], onto)
	}
	return true
}

// extend reports whether p, which places the first nodes in the order of the shape,
// can be completed so that it carries the items onto each other.
func (s *symmetrySearch) extend(sh *shape, p Permutation, placed int) bool {
	if placed == len(p) {
		return s.carries(p, sh.body.Items, sh.body.Items)
	}
	v := sh.order[placed]
	for image := range p {
		if slices.Contains(p, image) {
			continue
		}
		p[v] = image
		s.steps--
		if s.steps >= 0 && sh.fits(p, sh.order[:placed], v) && s.copiesLand(sh, p, v) && s.extend(sh, p, placed+1) {
			return true
		}
		p[v] = -1
	}
	return false
}

// copiesLand looks ahead: each copy that v completes must land on some copy.
func (s *symmetrySearch) copiesLand(sh *shape, p Permutation, v int) bool {
	for _, c := range sh.copies {
		complete := slices.Contains(c.Nodes, v) && !slices.ContainsFunc(c.Nodes, func(u int) bool { return p[u] < 0 })
		if complete && !slices.ContainsFunc(sh.copies, func(d Copy) bool { return s.lands(p, c, d) }) {
			return false
		}
	}
	return true
}

// carries reports whether p takes the items one to one onto the images.
func (s *symmetrySearch) carries(p Permutation, items, images []Item) bool {
	s.steps -= len(items)
	images = slices.Clone(images)
	for _, item := range items {
		i := slices.IndexFunc(images, func(image Item) bool { return s.lands(p, item, image) })
		if i < 0 {
			return false
		}
		images = slices.Delete(images, i, i+1)
	}
	return len(images) == 0
}

// lands reports whether p takes an item onto another. Weights and counts are equal
// only if they are one expression.
func (s *symmetrySearch) lands(p Permutation, item, image Item) bool {
	switch item := item.(type) {
	case Edge:
		e, ok := image.(Edge)
		a, b := p[item.A], p[item.B]
		return ok && e.Weight == item.Weight && (e.A == a && e.B == b || e.A == b && e.B == a)
	case Copy:
		c, ok := image.(Copy)
		sameGraph := ok && c.Of == item.Of && c.N == item.N && c.Fixed == item.Fixed
		if !sameGraph || c.Chain != item.Chain || c.Weight != item.Weight {
			return false
		}
		turn := make(Permutation, len(c.Nodes))
		for i, v := range item.Nodes {
			turn[i] = slices.Index(c.Nodes, p[v])
		}
		return !slices.Contains(turn, -1) && s.holds(c.Of, turn)
	case Repeat:
		r, ok := image.(Repeat)
		return ok && r.Count == item.Count && s.carries(p, item.Items, r.Items)
	}
	return false
}
