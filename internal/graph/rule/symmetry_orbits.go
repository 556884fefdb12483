package rule

import "slices"

// Lumping is a [Transfer] that can use the symmetries of a statement to write its
// entries more briefly.
type Lumping[K comparable] interface {
	// Lump returns a state of the same value as reduced, which is whole with all nodes
	// forgotten but the terminals. The group leaves whole as it is.
	Lump(reduced, whole *State[K], group Orbits) *State[K]
}

// Orbits describes a group of permutations of some nodes.
type Orbits struct {
	nodes []int
	pair  map[[2]int]int // a number for the orbit of each ordered pair
}

func newOrbits(nodes []int, generators []Permutation) Orbits {
	o := Orbits{nodes, map[[2]int]int{}}
	for _, u := range nodes {
		for _, v := range nodes {
			number := len(o.pair) + 1
			for todo := [][2]int{{u, v}}; len(todo) > 0; todo = todo[1:] {
				if pair := todo[0]; o.pair[pair] == 0 {
					o.pair[pair] = number
					for _, p := range generators {
						todo = append(todo, [2]int{p[pair[0]], p[pair[1]]})
					}
				}
			}
		}
	}
	return o
}

// All returns the orbits of the group. The nodes in each, and their first nodes, rise.
func (o Orbits) All() [][]int { return o.classes(func(u int) int { return o.pair[[2]int{u, u}] }) }

// Fixing returns likewise the orbits of the permutations that fix v.
func (o Orbits) Fixing(v int) [][]int {
	return o.classes(func(u int) int { return o.pair[[2]int{v, u}] })
}

func (o Orbits) classes(number func(u int) int) [][]int {
	var classes [][]int
	for _, u := range o.nodes {
		i := slices.IndexFunc(classes, func(class []int) bool { return number(class[0]) == number(u) })
		if i < 0 {
			i, classes = len(classes), append(classes, nil)
		}
		classes[i] = append(classes[i], u)
	}
	return classes
}

// worthLumping compares the cubes of the sizes, which is what dense elimination costs.
func (o Orbits) worthLumping() bool {
	cube := func(n int) int { return n * n * n }
	lumped := 0
	for _, orbit := range o.All() {
		lumped += cube(len(o.Fixing(orbit[0])))
	}
	return 2*lumped < cube(len(o.nodes))
}

// onTerminals returns the state of a body on its terminals, lumped where that pays.
func (w walker[K]) onTerminals(body *Body) (*State[K], error) {
	const fewestTerminals = 4 // with fewer, the elimination stays sparse
	reduced, err := w.statement(body, span(0, w.graph.Terminals))
	lumping, can := w.Transfer.(Lumping[K])
	generators := w.reduction.symmetriesOf(w.graph).extended[body]
	if err != nil || !can || w.graph.Terminals < fewestTerminals || len(generators) == 0 {
		return reduced, err
	}
	whole, err := w.statement(body, span(0, len(body.Nodes)))
	if err != nil {
		return nil, err
	}
	group := newOrbits(whole.Nodes, generators)
	if len(whole.Nodes) == w.graph.Terminals || !group.worthLumping() {
		return reduced, nil
	}
	return lumping.Lump(reduced, whole, group), nil
}
