package distance

// Equal questions are found to be one, and so the list of all can close.

import (
	"encoding/binary"
	"slices"
)

// question returns the one question that stands for all that are the same by symmetry.
func (s *survey) question(a, b piece, d matrix) *question {
	asked := questionKey{a, b, d.key()}
	if q := s.questions[asked]; q != nil {
		return q
	}
	d = lowestImage(a, b, d)
	normal := questionKey{a, b, d.key()}
	if s.questions[normal] == nil {
		s.questions[normal] = &question{a: a, b: b, d: d}
	}
	s.questions[asked] = s.questions[normal]
	return s.questions[normal]
}

// lowestImage applies symmetries to d for as long as that makes it come earlier in a
// fixed order. Two images that are not found to be the same only cost time.
func lowestImage(a, b piece, d matrix) matrix {
	for lowered := true; lowered; {
		lowered = false
		try := func(image matrix) {
			if slices.CompareFunc(image, d, slices.Compare) < 0 {
				d, lowered = image, true
			}
		}
		for _, p := range a.symmetries {
			if b.family == nil {
				try(d.pick(p, p))
			} else {
				try(d.pick(p, span(b.terminals)))
			}
		}
		if b.family == nil {
			continue
		}
		for _, p := range b.symmetries {
			try(d.pick(span(a.terminals), p))
		}
		if a == b {
			try(d.transposed())
		}
	}
	return d
}

func (m matrix) key() string {
	var bytes []byte
	for _, row := range m {
		for _, a := range row {
			bytes = binary.AppendVarint(bytes, int64(a))
		}
	}
	return string(bytes)
}

// everything returns the question for all pairs of nodes of the whole graph.
func (s *survey) everything(whole piece) *question { return s.question(whole, piece{}, nil) }

// closure is all the questions that one leads to in a general survey.
type closure struct {
	*survey
	top *question
	// states are those that are asked at an earlier generation.
	states []*question
	// holds is the first generation at which every question is the sum of its terms.
	holds int
}

// close opens questions until no new one appears.
func (s *survey) close() (*closure, error) {
	c := &closure{survey: s, top: s.everything(s.whole)}
	all, seen := []*question{c.top}, map[*question]bool{c.top: true}
	for i := 0; i < len(all); i++ {
		if err := s.open(all[i]); err != nil {
			return nil, err
		}
		for _, t := range all[i].terms {
			if !seen[t.question] {
				seen[t.question], all = true, append(all, t.question)
			}
		}
	}
	c.states = slices.DeleteFunc(all, func(q *question) bool { return q.memory == 0 })
	c.holds = max(s.from, s.base+s.memory)
	return c, s.spend(0)
}

// plainly returns a question at one generation, in the plain survey.
func (c *closure) plainly(q *question, g int) *question {
	b := q.b
	if !q.isWithin() {
		b = b.at(g)
	}
	return c.plain.question(q.a.at(g), b, q.d.mapped(func(a length) length { return c.plain.constant(c.at(a, g)) }))
}
