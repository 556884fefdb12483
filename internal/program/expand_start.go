package program

// How a series starts: its valuation, the lowest power of x that its expansion has.
// It may be negative, as in x (1 + 1/x). For a sum or product it follows from the
// operands. For a quotient, a root or a recursive sequence it is a presumption, which
// the conditions of that operation check. So a bad choice here can make an expansion
// inapplicable, but never wrong.

import "maps"

type start struct {
	power int
	// sharp says that the coefficient of that power is unlikely to cancel.
	sharp bool
}

// farPower is beyond any order that is expanded, and safe from overflow.
const farPower = 1 << 20

type valuations struct {
	nodes     map[*Node]start
	sequences map[*Sequence]start
	consulted map[*Sequence]bool
	depth     int // of trials
}

func newValuations() *valuations {
	return &valuations{nodes: map[*Node]start{}, sequences: map[*Sequence]start{}, consulted: map[*Sequence]bool{}}
}

func (v *valuations) of(n *Node) start {
	if !n.Series {
		return start{0, true}
	}
	s, ok := v.nodes[n]
	if !ok {
		s = operators[n.Op].series.start(v, n)
		// Raising a valuation would drop coefficients; -farPower is never expanded at all.
		s.power = max(min(s.power, farPower), -farPower)
		v.nodes[n] = s
	}
	return s
}

func startAtOne(*valuations, *Node) start       { return start{} }
func startOfX(*valuations, *Node) start         { return start{1, true} }
func startOfFirst(v *valuations, n *Node) start { return v.of(n.A) }

func startOfSum(v *valuations, n *Node) start {
	a, b := v.of(n.A), v.of(n.B)
	switch {
	case a.power < b.power:
		return a
	case b.power < a.power:
		return b
	}
	return start{power: a.power}
}

func startOfProduct(v *valuations, n *Node) start {
	a, b := v.of(n.A), v.of(n.B)
	if min(a.power, b.power) == -farPower {
		return start{power: -farPower}
	}
	return start{a.power + b.power, a.sharp && b.sharp}
}

// startOfQuotient takes 1/x for a pole, but (P - 1)/x for a power series.
func startOfQuotient(v *valuations, n *Node) start {
	a, b := v.of(n.A), v.of(n.B)
	if !a.sharp {
		return start{power: max(a.power-b.power, min(a.power, 0))}
	}
	return start{a.power - b.power, b.sharp}
}

func startOfPower(v *valuations, n *Node) start {
	e, isInteger := n.B.integer()
	if !isInteger {
		return start{}
	}
	a := v.of(n.A)
	power := max(min(e, farPower), -farPower) * int64(a.power)
	return start{int(max(min(power, farPower), -farPower)), a.sharp}
}

func startOfDeriv(v *valuations, n *Node) start {
	a := v.of(n.A)
	if a.power == 0 {
		return start{}
	}
	return start{a.power - 1, a.sharp}
}

func startOfRunning(v *valuations, n *Node) start {
	if n.Op == Prod {
		return start{}
	}
	return start{power: v.of(n.Body).power}
}

// startOfTerm presumes that a recursive sequence goes on as it starts, if its rule
// bears that out, and otherwise that it is a power series.
func startOfTerm(v *valuations, n *Node) start {
	const deepest = 3 // trials within trials multiply
	seq := n.Seq
	if s, ok := v.sequences[seq]; ok {
		v.consulted[seq] = true
		return s
	}
	v.sequences[seq] = start{} // for a rule that reads itself meanwhile
	if len(seq.Starts) == 0 && seq.Stands == nil {
		defined := v.of(seq.Rule)
		if !v.consulted[seq] { // or else the provisional answer has to stand
			v.sequences[seq] = defined
		}
		return v.sequences[seq]
	}
	if seq.regular || len(seq.Starts) == 0 || v.depth == deepest {
		return start{}
	}
	lowest, starts := farPower, v.trial()
	for _, first := range seq.Starts {
		lowest = min(lowest, starts.of(first).power)
	}
	if lowest != 0 {
		rule := v.trial()
		rule.sequences[seq] = start{power: lowest}
		if rule.of(seq.Rule).power >= lowest {
			v.sequences[seq] = start{power: lowest}
		}
	}
	return v.sequences[seq]
}

// trial returns a copy of v in which a presumption can be tried out.
func (v *valuations) trial() *valuations {
	t := newValuations()
	t.sequences, t.depth = maps.Clone(v.sequences), v.depth+1
	return t
}
