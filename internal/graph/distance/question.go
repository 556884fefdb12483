package distance

// A question asks for the distances between some pairs of nodes: their sum, or the
// greatest. It is of one of two kinds.
//
//	within(A, d)      the pairs of inner nodes of A
//	between(A, B, d)  an inner node of A and one of B, where A and B share none
//
// The matrix d has the true distances, in the whole graph, between the terminals of A,
// or from those of A to those of B. It is all that the surroundings contribute, and it
// covers the paths that leave a copy and return. Opening A into its nodes and parts
// turns a question into others of the same kinds, down to pairs of single nodes.
//
// The least entry of d is taken out of a question between two pieces. What is left is
// bounded by the distances between terminals, and in a self-similar graph it is a
// multiple of them. So the same few questions come round again, a generation earlier.
// They are the states of a linear recurrence for the sum, and of one in maxima for the
// greatest. Nothing is taken on trust: the list is complete when it closes.

import (
	"cmp"

	"github.com/exact/exact/rational"
)

// The questions that may be asked for all generations at once, and for single generations.
const (
	mostGeneralQuestions = 20_000
	mostPlainQuestions   = 300_000
)

type question struct {
	a, b piece // b has no family in a question within a
	d    matrix

	terms  []term
	opened bool
	// memory is the most generations by which a term that asks it lies back.
	memory int
}

type questionKey struct {
	a, b piece
	d    string
}

func (q *question) isWithin() bool { return q.b.family == nil }

// term is some of the pairs of a question: those of another question, each further apart by a length.
type term struct {
	*question
	shift   int // that question is asked at the generation plus this, which is not positive
	further length
	ways    ways
	times   int64
}

// ways is a number of ways to choose copies: the product of two counts, or the number of
// pairs among the first. Nil is 1.
type ways struct {
	first, second expr
	pairs         bool
}

// member is a part or an inner node of a statement.
type member = part

// members returns the inner nodes and the parts of p.
func (s *survey) members(p piece) ([]member, error) {
	var list []member
	shape := p.shape()
	for v := p.terminals; v < shape.nodes; v++ {
		list = append(list, member{piece: dot, on: []int{v}})
	}
	for _, part := range shape.parts {
		m := member{part.inside(p), part.on, s.place(part.count, p)}
		occurs, err := s.occurs(m, 1)
		if err != nil {
			return nil, err
		}
		if occurs {
			list = append(list, m)
		}
	}
	return list, nil
}

// occurs reports whether n different copies of a member are to be considered.
func (s *survey) occurs(m member, n int) (bool, error) {
	if m.count != nil && !s.skipAbsent {
		return true, nil
	}
	return s.atLeast(m.count, n, s.ruler)
}

// open finds the terms of a question.
func (s *survey) open(q *question) error {
	if q.opened || q.a == dot && q.b == dot {
		return nil
	}
	if s.plain != nil && len(s.questions) > mostGeneralQuestions {
		return errIrregular
	}
	if len(s.questions) > mostPlainQuestions {
		return &rational.LimitError{
			What:  "the distances would need too many classes of pairs",
			Limit: mostPlainQuestions,
		}
	}
	open := s.openBetween
	if q.isWithin() {
		open = s.openWithin
	}
	terms, err := open(q)
	if err != nil {
		return err
	}
	places := map[term]int{}
	for _, t := range terms {
		if _, known := places[t]; !known {
			places[t], q.terms = len(q.terms), append(q.terms, t)
		}
		q.terms[places[t]].times++
	}
	q.opened = true
	return nil
}

func (s *survey) openWithin(q *question) ([]term, error) {
	inside, err := s.layout(q.a)
	if err != nil {
		return nil, err
	}
	members, err := s.members(q.a)
	if err != nil {
		return nil, err
	}
	if err := s.spend(len(inside) * len(inside) * (len(inside) + costOfTerm)); err != nil {
		return nil, err
	}
	d := inside.pick(span(len(inside)), span(len(inside)))
	if q.a.terminals > 1 {
		s.link(d, q.d, span(q.a.terminals))
		s.shorten(d)
	}
	var terms []term
	for i, m := range members {
		if m.piece != dot {
			terms = append(terms, s.ask(m.piece, piece{}, d.pick(m.on, m.on), ways{first: m.count}))
		}
		twice, err := s.occurs(m, 2)
		if err != nil {
			return nil, err
		}
		if twice {
			terms = append(terms, s.ask(m.piece, m.piece, d.pick(m.on, m.on), ways{first: m.count, pairs: true}))
		}
		for _, n := range members[:i] {
			terms = append(terms, s.ask(m.piece, n.piece, d.pick(m.on, n.on), ways{first: m.count, second: n.count}))
		}
	}
	return terms, nil
}

// costOfTerm is about as many comparisons as it costs to ask a question.
const costOfTerm = 100

// side is one piece of a question, perhaps opened.
type side struct {
	members []member
	exits   matrix // from each node that the members are on to each terminal of the piece
}

// side opens p if it is the larger of two pieces. Opening both at the same pace keeps
// their generations close. A fixed piece beside a moving one goes first, as it soon ends.
func (s *survey) side(p, other piece) (side, error) {
	isOpened := p.n >= other.n
	switch {
	case p == dot || other == dot:
		isOpened = p != dot
	case p.fixed != other.fixed:
		isOpened = p.fixed
	}
	if !isOpened {
		return side{[]member{{piece: p, on: span(p.terminals)}}, apart(p.terminals)}, nil
	}
	inside, err := s.layout(p)
	if err != nil {
		return side{}, err
	}
	members, err := s.members(p)
	return side{members, inside.pick(span(len(inside)), span(p.terminals))}, err
}

func (s *survey) openBetween(q *question) ([]term, error) {
	a, err := s.side(q.a, q.b)
	if err != nil {
		return nil, err
	}
	b, err := s.side(q.b, q.a)
	if err != nil {
		return nil, err
	}
	if err := s.spend(len(a.exits)*len(b.exits)*(q.a.terminals+q.b.terminals) +
		len(a.members)*len(b.members)*costOfTerm); err != nil {
		return nil, err
	}
	d := s.through(s.through(a.exits, q.d), b.exits.transposed())
	var terms []term
	for _, m := range a.members {
		for _, n := range b.members {
			terms = append(terms, s.ask(m.piece, n.piece, d.pick(m.on, n.on), ways{first: m.count, second: n.count}))
		}
	}
	return terms, nil
}

// ask returns the term for a question, which it puts in a normal form.
func (s *survey) ask(a, b piece, d matrix, w ways) term {
	t := term{ways: w}
	isWithin := b.family == nil
	if !isWithin {
		t.further = infinite
		for _, row := range d {
			for _, entry := range row {
				t.further = s.least(t.further, entry)
			}
		}
		d = d.mapped(func(entry length) length { return s.minus(entry, t.further) })
	}
	if !isWithin && cmp.Or(cmp.Compare(a.number, b.number), cmp.Compare(a.n, b.n)) < 0 {
		a, b, d = b, a, d.transposed()
	}

	// The question is asked at the generation of its later piece.
	var moving []*piece
	for _, p := range []*piece{&a, &b} {
		if p.family != nil && !p.fixed {
			moving = append(moving, p)
		}
	}
	if moving != nil {
		t.shift = min(0, max(moving[0].n, moving[len(moving)-1].n))
	}
	for _, p := range moving {
		p.n -= t.shift
	}
	d = d.mapped(func(entry length) length { return s.later(entry, -t.shift) })

	t.question = s.question(a, b, d)
	t.memory = max(t.memory, -t.shift)
	return t
}
