package distance

// Paths pass through a copy only from terminal to terminal. So the distances between the
// nodes of a statement follow from its edges and from the metric of each copy: the
// distances between its terminals, inside it.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/rational"
)

// matrix has distances from some nodes to some others.
type matrix [][]length

// apart returns the distances between n nodes without edges.
func apart(n int) matrix {
	m := make(matrix, n)
	for i := range m {
		m[i] = slices.Repeat([]length{infinite}, n)
		m[i][i] = 0
	}
	return m
}

func (m matrix) pick(rows, columns []int) matrix {
	picked := make(matrix, len(rows))
	for i, row := range rows {
		picked[i] = make([]length, len(columns))
		for j, column := range columns {
			picked[i][j] = m[row][column]
		}
	}
	return picked
}

func (m matrix) transposed() matrix {
	t := make(matrix, len(m[0]))
	for j := range t {
		for _, row := range m {
			t[j] = append(t[j], row[j])
		}
	}
	return t
}

func (m matrix) mapped(f func(length) length) matrix {
	image := make(matrix, len(m))
	for i, row := range m {
		image[i] = make([]length, len(row))
		for j, a := range row {
			image[i][j] = f(a)
		}
	}
	return image
}

// link shortens the distances between some nodes of m to those of d.
func (r *ruler) link(m, d matrix, on []int) {
	for i, u := range on {
		for j, v := range on {
			m[u][v] = r.least(m[u][v], d[i][j])
		}
	}
}

// shorten replaces the distances of a symmetric matrix by those of shortest paths
// (Floyd and Warshall).
func (r *ruler) shorten(m matrix) {
	for via := range m {
		for u := range m {
			if m[u][via] == infinite {
				continue
			}
			for v := range u {
				m[u][v] = r.least(m[u][v], r.plus(m[u][via], m[via][v]))
				m[v][u] = m[u][v]
			}
		}
	}
}

// through returns the distances from the rows of a to the columns of b, by way of the
// nodes between: the product of the matrices, with minima for sums and sums for products.
func (r *ruler) through(a, b matrix) matrix {
	product := make(matrix, len(a))
	for i, row := range a {
		product[i] = slices.Repeat([]length{infinite}, len(b[0]))
		for via, first := range row {
			for j, second := range b[via] {
				product[i][j] = r.least(product[i][j], r.plus(first, second))
			}
		}
	}
	return product
}

// The comparisons of distances that may be made for all generations at once, and for
// single generations.
const (
	mostGeneralSteps = 100_000_000
	mostPlainSteps   = 1_000_000_000
)

// survey measures pieces with one ruler. A plain survey measures fixed pieces, and its
// lengths are numbers. A general one measures moving pieces too, at all late generations.
type survey struct {
	*atlas
	*region
	*ruler
	ctx   context.Context
	steps int
	// skipAbsent leaves out the parts whose count is 0. A sum may as well multiply by it.
	skipAbsent bool

	plain   *survey   // nil in a plain survey
	metrics *solution // of the moving families, in a general one

	layouts   map[piece]matrix
	questions map[questionKey]*question
}

func newSurvey(a *atlas, r *region, skipAbsent bool) *survey {
	return &survey{
		atlas: a, region: r, ruler: newRuler(constancy, 0), ctx: context.Background(), skipAbsent: skipAbsent,
		layouts: map[piece]matrix{}, questions: map[questionKey]*question{},
	}
}

// spend is called before a number of comparisons.
func (s *survey) spend(steps int) error {
	s.steps += steps
	switch {
	case s.plain != nil && (s.undecided || s.steps > mostGeneralSteps):
		return errIrregular
	case s.steps > mostPlainSteps:
		return &rational.LimitError{What: "the distances would need too many comparisons", Limit: mostPlainSteps}
	}
	return s.ctx.Err()
}

// number returns a length of a plain survey.
func (s *survey) number(a length) *big.Int { return s.first(a)[0] }

// layout returns the distances inside p between the nodes of its statement.
func (s *survey) layout(p piece) (matrix, error) {
	if m := s.layouts[p]; m != nil {
		return m, nil
	}
	shape := p.shape()
	m := apart(shape.nodes)
	for _, e := range shape.edges {
		s.link(m, matrix{{0, 1}, {1, 0}}, e[:])
	}
	for _, part := range shape.parts {
		if len(part.on) < 2 {
			continue
		}
		present, err := s.atLeast(s.place(part.count, p), 1, s.ruler)
		if err != nil {
			return nil, err
		}
		if !present {
			continue
		}
		d, err := s.metric(part.inside(p))
		if err != nil {
			return nil, err
		}
		s.link(m, d, part.on)
	}
	if err := s.spend(shape.nodes * shape.nodes * shape.nodes / 2); err != nil {
		return nil, err
	}
	s.shorten(m)
	s.layouts[p] = m
	return m, nil
}

// metric returns the distances inside p between its terminals.
func (s *survey) metric(p piece) (matrix, error) {
	if s.plain == nil {
		m, err := s.layout(p)
		if err != nil {
			return nil, err
		}
		return m.pick(span(p.terminals), span(p.terminals)), nil
	}
	if p.fixed {
		m, err := s.plain.metric(p)
		return m.mapped(func(a length) length { return s.constant(s.plain.number(a)) }), err
	}
	place := 0
	for _, f := range s.moving[:slices.Index(s.moving, p.family)] {
		place += f.terminals * (f.terminals - 1) / 2
	}
	return symmetric(p.terminals, func(k int) length { return s.metrics.length(place+k, p.n) }), nil
}

// symmetric returns the distances between n nodes, from the list of those below the diagonal.
func symmetric(n int, below func(k int) length) matrix {
	m, k := apart(n), 0
	for u := range m {
		for v := range u {
			m[u][v] = below(k)
			m[v][u] = m[u][v]
			k++
		}
	}
	return m
}

// below lists the distances below the diagonal, between the first n nodes.
func (m matrix) below(n int) []length {
	var list []length
	for u := range n {
		list = append(list, m[u][:u]...)
	}
	return list
}

func (s *survey) numbers(lengths []length) []*big.Int {
	values := make([]*big.Int, len(lengths))
	for i, a := range lengths {
		values[i] = s.number(a)
	}
	return values
}

// allMetrics lists the distances between the terminals of each moving family, where
// g is the generation of the given piece.
func (s *survey) allMetrics(at piece) ([]length, error) {
	var list []length
	for _, f := range s.moving {
		m, err := s.layout(piece{family: f}.inside(at))
		if err != nil {
			return nil, err
		}
		list = append(list, m.below(f.terminals)...)
	}
	return list, nil
}

// general returns the general survey that goes with a plain one.
func (s *survey) general() (*survey, error) {
	var general *survey
	_, err := recursion{
		first: s.regular, memory: s.memory,
		values: func(g int) ([]*big.Int, error) {
			list, err := s.allMetrics(piece{n: g, fixed: true})
			return s.numbers(list), err
		},
		step: func(guess *solution) ([]length, error) {
			general = newSurvey(s.atlas, s.region, s.skipAbsent)
			general.plain, general.metrics, general.ruler = s, guess, guess.ruler
			return general.allMetrics(piece{})
		},
	}.settle()
	return general, err
}
