package distance

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
)

// sketch is a graph that is partly built. Its front is the moving pieces not yet opened.
// A repeated part is built twice at most, which shows all the distances that it has.
type sketch struct {
	*survey
	nodes int
	links []link
	front []member
}

type link struct {
	u, v   int
	length affine
}

func (k *sketch) newNodes(n int) []int {
	nodes := span(k.nodes + n)[k.nodes:]
	k.nodes += n
	return nodes
}

// build adds the statement of a piece, and returns the moving pieces in it.
func (k *sketch) build(m member) (front []member, err error) {
	shape := m.shape()
	nodes := slices.Concat(m.on, k.newNodes(shape.nodes-m.terminals))
	for _, e := range shape.edges {
		k.links = append(k.links, link{nodes[e[0]], nodes[e[1]], affine{constant: 1}})
	}
	for _, part := range shape.parts {
		count := k.place(part.count, m.piece)
		if count != nil && rule.Moves(count) || k.nodes > mostSketched || len(k.links) > mostSketched*mostSketched {
			return nil, errIrregular
		}
		inner := member{piece: part.inside(m.piece)}
		for _, v := range part.on {
			inner.on = append(inner.on, nodes[v])
		}
		for n := 1; n <= 2; n++ {
			occurs, err := k.atLeast(count, n, k.ruler)
			moving := []member{inner}
			if occurs && inner.fixed {
				moving, err = k.build(inner)
			}
			if err != nil {
				return nil, err
			}
			if occurs {
				front = append(front, moving...)
			}
		}
	}
	return front, nil
}

// top returns the latest generation in the front, less g.
func (k *sketch) top() int {
	return slices.MaxFunc(k.front, func(a, b member) int { return a.n - b.n }).n
}

// open builds the latest pieces of the front, a number of times.
func (k *sketch) open(times int) error {
	for range times {
		top := k.top()
		var front []member
		for _, m := range k.front {
			if m.n < top {
				front = append(front, m)
				continue
			}
			inner, err := k.build(m)
			if err != nil {
				return err
			}
			front = append(front, inner...)
		}
		if len(front) == 0 || len(front) > mostSketched {
			return errIrregular
		}
		k.front = front
	}
	return nil
}

// ends returns the terminals of the front.
func (k *sketch) ends() []int {
	var nodes []int
	for _, m := range k.front {
		nodes = append(nodes, m.on...)
	}
	return nodes
}

// detach moves the front onto new nodes.
func (k *sketch) detach() {
	k.front = slices.Clone(k.front)
	for i, m := range k.front {
		k.front[i].on = k.newNodes(m.terminals)
	}
}
