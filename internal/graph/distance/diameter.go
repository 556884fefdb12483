package distance

// The greatest distance of a question is the greatest among its terms. Its negative is a
// least length, like a shortest path, and is infinite where the question has no pairs.
// So the states of a closure are solved just as the metrics were.

import (
	"math/big"
)

// depths finds the negatives of greatest distances in a plain survey.
type depths struct {
	*survey
	known map[*question]*big.Int
}

func newDepths(plain *survey) depths { return depths{plain, map[*question]*big.Int{}} }

func (d depths) of(q *question) (*big.Int, error) {
	if v, known := d.known[q]; known {
		return v, nil
	}
	if err := d.open(q); err != nil {
		return nil, err
	}
	least := noTerms(q)
	for _, t := range q.terms {
		v, err := d.of(t.question)
		if err != nil {
			return nil, err
		}
		least = lower(least, v, d.number(t.further))
	}
	d.known[q] = least
	return least, nil
}

// noTerms is the value of a question before its terms are counted.
func noTerms(q *question) *big.Int {
	if q.a == dot && q.b == dot {
		return new(big.Int)
	}
	return nil
}

// lower returns the lesser of least and v - further.
func lower(least, v, further *big.Int) *big.Int {
	if v == nil {
		return least
	}
	v = new(big.Int).Sub(v, further)
	if least != nil && least.Cmp(v) < 0 {
		return least
	}
	return v
}

// diameter returns the diameter at generation g. That of a single node is 0.
func (d depths) diameter(g int) (*big.Int, error) {
	v, err := d.of(d.everything(d.whole.at(g)))
	if v == nil {
		return new(big.Int), err
	}
	return new(big.Int).Neg(v), err
}

// maxima is the recursion of a closure. Its sequences are the states, and then the
// lengths by which terms are further apart.
type maxima struct {
	*closure
	plainDepths depths
	places      map[*question]int
	furthers    []length
	furtherAt   map[length]int
	rows        map[int]map[*question]*big.Int
}

// diameter returns the diameter at all late generations.
func (c *closure) diameter(plain depths) (trend, error) {
	m := &maxima{
		closure: c, plainDepths: plain,
		places: map[*question]int{}, furtherAt: map[length]int{}, rows: map[int]map[*question]*big.Int{},
	}
	for i, q := range c.states {
		m.places[q] = i
	}
	seen := map[*question]bool{}
	for _, q := range append([]*question{c.top}, c.states...) {
		m.noteFurthers(q, seen)
	}
	// The further lengths need no step. They obey one law and the guesses for them another,
	// so the two are equal if they agree as often as both orders together.
	s, err := recursion{first: c.holds, memory: c.memory, values: m.values, step: m.step, margin: c.order()}.settle()
	if err != nil {
		return trend{}, err
	}
	depth := m.general(s, c.top, map[*question]length{})
	if depth == infinite {
		depth = 0
	}
	return s.trend(s.minus(0, depth))
}

func (m *maxima) noteFurthers(q *question, seen map[*question]bool) {
	if seen[q] {
		return
	}
	seen[q] = true
	for _, t := range q.terms {
		if _, known := m.furtherAt[t.further]; !known {
			m.furtherAt[t.further], m.furthers = len(m.states)+len(m.furthers), append(m.furthers, t.further)
		}
		if t.shift == 0 {
			m.noteFurthers(t.question, seen)
		}
	}
}

func (m *maxima) values(g int) ([]*big.Int, error) {
	var row []*big.Int
	for _, q := range m.states {
		v, err := m.value(q, g)
		if err != nil {
			return nil, err
		}
		row = append(row, v)
	}
	for _, a := range m.furthers {
		row = append(row, m.at(a, g))
	}
	delete(m.rows, g-m.memory)
	return row, nil
}

func (m *maxima) value(q *question, g int) (*big.Int, error) {
	if g < m.holds {
		return m.plainDepths.of(m.plainly(q, g))
	}
	if v, known := m.rows[g][q]; known {
		return v, nil
	}
	least := noTerms(q)
	for _, t := range q.terms {
		v, err := m.value(t.question, g+t.shift)
		if err != nil {
			return nil, err
		}
		least = lower(least, v, m.at(t.further, g))
	}
	if m.rows[g] == nil {
		m.rows[g] = map[*question]*big.Int{}
	}
	m.rows[g][q] = least
	return least, nil
}

func (m *maxima) step(guess *solution) ([]length, error) {
	known := map[*question]length{}
	var row []length
	for _, q := range m.states {
		row = append(row, m.general(guess, q, known))
	}
	return row, nil
}

// general returns the value of a question at generation g, from the guesses for earlier ones.
func (m *maxima) general(guess *solution, q *question, known map[*question]length) length {
	if v, found := known[q]; found {
		return v
	}
	least := guess.constant(noTerms(q))
	for _, t := range q.terms {
		var v length
		if t.shift == 0 {
			v = m.general(guess, t.question, known)
		} else {
			v = guess.length(m.places[t.question], t.shift)
		}
		least = guess.least(least, guess.minus(v, guess.length(m.furtherAt[t.further], 0)))
	}
	known[q] = least
	return least
}
