// Package distance derives the distances of a graph rule: between two nodes, the greatest,
// and the sum over all pairs.
//
// It works from the top down (question.go), with lengths that stand for all late
// generations at once (length.go). If the questions come round again, they are a finite
// recurrence. Closed chains have a method of their own (chain.go). For any other rule the
// same questions are asked at each generation anew, which gives values and no formula.
package distance

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// Quantities are the rows that this package adds to the table.
var Quantities = []*rule.Quantity{
	{Name: "wiener", Description: "the sum of the distances over all pairs", Derive: derive(wiener)},
	{Name: "diameter", Description: "the greatest distance", Deferred: true, Derive: derive(diameter)},
	{
		Name: "distance", Description: "the number of edges of a shortest path",
		Takes: rule.TwoNodes, Derive: derive(between),
	},
}

// method finds one quantity in one region of the parameters.
type method struct {
	plain *survey
	first int
	// at gives one generation, and throughout gives all.
	at         func(g int) (expr, error)
	throughout func(w *writer) (result, error)
}

type methodOf func(a *atlas, r *region, q rule.Request) method

func derive(of methodOf) func(*rule.Reduction, rule.Request) (recurrence.Sequence, error) {
	return func(r *rule.Reduction, q rule.Request) (recurrence.Sequence, error) {
		a, w := newAtlas(q.Graph), &writer{Reduction: r, request: q, numbers: map[string]int{}}
		found, err := byCases(r.Params(), 0, func(reg *region) (result, error) {
			m, kept := of(a, reg, q), len(w.sequences)
			if a.isStatic() {
				value, err := m.at(0)
				return result{expr: value}, err
			}
			found, err := m.throughout(w)
			if err != nil {
				w.sequences = w.sequences[:kept]
			}
			return found, err
		}, w.either)
		if err != nil { // the rule is irregular, or past a limit that a single generation may be within
			w.sequences = nil
			found = result{expr: w.oneByOne(of, a)}
		}
		s := recurrence.Sequence{Rule: w.expr(found)}
		return s, r.Define(q.Graph, "distances", w.sequences)
	}
}

// isStatic reports whether the graph is one fixed graph.
func (a *atlas) isStatic() bool {
	return !slices.ContainsFunc(a.moving, func(f *family) bool { return f.starts != nil })
}

// closed returns all the questions that the whole graph leads to.
func (s *survey) closed() (*closure, error) {
	general, err := s.general()
	if err != nil {
		return nil, err
	}
	return general.close()
}

// asChain returns the cones of a chain, and a generation from which they cover it.
func (s *survey) asChain() ([]cone, int, error) {
	c, err := s.chain()
	if err != nil {
		return nil, 0, err
	}
	cones, err := c.cones()
	return cones, c.first, err
}

// numeric is the method for a quantity that is a number in each region.
func numeric(plain *survey, first int, at func(g int) (*big.Int, error), late func() (trend, error)) method {
	return method{
		plain: plain, first: first,
		at: func(g int) (expr, error) {
			v, err := at(g)
			if err != nil {
				return nil, err
			}
			return number(v), nil
		},
		throughout: func(*writer) (result, error) {
			t, err := late()
			if err == nil {
				t, err = t.since(first, at)
			}
			return result{trend: &t}, err
		},
	}
}

func between(a *atlas, r *region, q rule.Request) method {
	gr, plain := q.Graph, newSurvey(a, r, false)
	in := func(s *survey, p piece, body *rule.Body) (length, error) {
		m, err := s.layout(p)
		if err != nil {
			return 0, err
		}
		ends, numbers := gr.Numbers(body, q.Nodes), p.shape().numbers
		return m[numbers[ends[0]]][numbers[ends[1]]], nil
	}
	// It starts once every later statement names both nodes.
	first := gr.Begins() + len(gr.Starts)
	for first > gr.Begins() && gr.Numbers(gr.Body(first-1), q.Nodes) != nil {
		first--
	}
	graph := piece{family: a.named[gr]}
	return numeric(plain, first, func(g int) (*big.Int, error) {
		d, err := in(plain, graph.at(g), gr.Body(g))
		return plain.number(d), err
	}, func() (trend, error) {
		general, err := plain.general()
		if err != nil {
			return trend{}, err
		}
		d, err := in(general, graph, gr.Rule)
		if err != nil {
			return trend{}, err
		}
		return general.trend(d)
	})
}

func diameter(a *atlas, r *region, q rule.Request) method {
	plain := newDepths(newSurvey(a, r, true))
	return numeric(plain.survey, q.Graph.Begins(), plain.diameter, func() (trend, error) {
		c, err := plain.closed()
		if err == nil {
			return c.diameter(plain)
		}
		if !errors.Is(err, errIrregular) {
			return trend{}, err
		}
		cones, first, err := plain.asChain()
		if err != nil {
			return trend{}, err
		}
		return greatest(cones, first)
	})
}

func wiener(a *atlas, r *region, q rule.Request) method {
	first, plain := q.Graph.Begins(), newAdder(newSurvey(a, r, false))
	return method{plain: plain.survey, first: first, at: plain.wiener, throughout: func(w *writer) (result, error) {
		c, err := plain.closed()
		if errors.Is(err, errIrregular) {
			return plain.wienerOfChain(w, first)
		}
		if err != nil {
			return result{}, err
		}
		s := recurrence.Sequence{First: first}
		s.Starts, err = plain.wieners(first, c.holds)
		if err != nil {
			return result{}, err
		}
		s.Rule, err = c.wiener(plain, w)
		if err != nil {
			return result{}, err
		}
		s.Name = w.name(w.entry())
		return result{expr: w.add(w.entry(), s)}, nil
	}}
}
