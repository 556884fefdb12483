package program

// A product of long polynomials costs far more than a sum, and rules are written
// to be read: 3 Q^2 P + 2 Q^3 takes three long products as it stands, and two as
// Q^2 (3 P + 2 Q). Factoring is Horner's rule in many variables. The series that
// occurs in the most terms of a sum is taken out of them, to the lowest power it
// has there, and what remains on either side is treated in the same way.
//
// Only the laws of a commutative ring are used, and no operand is dropped, so the
// result has the same value and is undefined in the same places.

import (
	"cmp"
	"maps"
	"slices"
)

const (
	maxOpened   = 256     // the most operations of one sum that are taken apart
	maxExponent = 1 << 20 // a higher power is left whole
)

// A monomial is a product of nodes, each to a positive power.
type monomial map[*Node]int

// NewFactoredIterator is NewIterator with the rules of series factored.
func NewFactoredIterator[T any](p *Program, algebra Algebra[T]) *Iterator[T] {
	it := NewIterator(p, algebra)
	it.rewrite = (&factoring{p, map[*Node]*Node{}}).node
	return it
}

type factoring struct {
	*Program
	done map[*Node]*Node
}

// node returns a node equal to n, with its sums of series factored.
func (f *factoring) node(n *Node) *Node {
	if n == nil || !n.Series || n.Fixed || n.A == nil {
		return n
	}
	if f.done[n] == nil {
		if n.Op == Add || n.Op == Sub {
			budget := maxOpened
			f.done[n] = f.sum(f.terms(n, &budget))
		} else {
			f.done[n] = f.rebuild(n, f.node(n.A), f.node(n.B))
		}
	}
	return f.done[n]
}

// terms returns the monomials whose sum is n.
func (f *factoring) terms(n *Node, budget *int) []monomial {
	*budget--
	if *budget < 0 || !n.Series || n.Op != Add && n.Op != Sub {
		m := monomial{}
		f.gather(m, n, budget)
		return []monomial{m}
	}
	left, right := f.terms(n.A, budget), f.terms(n.B, budget)
	if n.Op == Sub {
		for _, m := range right {
			m[f.Int(-1)]++
		}
	}
	return append(left, right...)
}

// gather multiplies m by n.
func (f *factoring) gather(m monomial, n *Node, budget *int) {
	*budget--
	switch {
	case *budget < 0 || !n.Series:
	case n.Op == Mul:
		f.gather(m, n.A, budget)
		f.gather(m, n.B, budget)
		return
	case n.Op == Neg:
		m[f.Int(-1)]++
		f.gather(m, n.A, budget)
		return
	case n.Op == Pow:
		if k, ok := n.B.Natural(); ok && 0 < k && k <= maxExponent {
			m[f.node(n.A)] += int(k)
			return
		}
	}
	m[f.node(n)]++
}

// sum returns the sum of some monomials, which it consumes.
func (f *factoring) sum(terms []monomial) *Node {
	common := commonest(terms)
	if common == nil {
		total := f.Int(0)
		for _, m := range terms {
			total = f.Apply(Add, total, f.product(m))
		}
		return total
	}
	var with, without []monomial
	lowest := maxOpened * maxExponent
	for _, m := range terms {
		if m[common] == 0 {
			without = append(without, m)
		} else {
			with, lowest = append(with, m), min(lowest, m[common])
		}
	}
	for _, m := range with {
		m[common] -= lowest
		if m[common] == 0 {
			delete(m, common)
		}
	}
	return f.Apply(Add, f.Apply(Mul, f.power(common, lowest), f.sum(with)), f.sum(without))
}

// commonest returns the growing series that most terms share, or nil if they share none.
func commonest(terms []monomial) (best *Node) {
	count := monomial{}
	for _, m := range terms {
		for n := range m {
			count[n]++
		}
	}
	for _, n := range count.factors() {
		if isLong(n) && count[n] > max(1, count[best]) {
			best = n
		}
	}
	return best
}

// isLong reports whether n is a series that may grow with the generation.
func isLong(n *Node) bool { return n.Series && !n.Fixed }

func (m monomial) factors() []*Node {
	return slices.SortedFunc(maps.Keys(m), func(a, b *Node) int { return cmp.Compare(a.id, b.id) })
}

// product keeps the long factors apart from the short, so that terms which
// differ only in the short ones share a node.
func (f *factoring) product(m monomial) *Node {
	short, long := f.Int(1), f.Int(1)
	for _, n := range m.factors() {
		if isLong(n) {
			long = f.Apply(Mul, long, f.power(n, m[n]))
		} else {
			short = f.Apply(Mul, short, f.power(n, m[n]))
		}
	}
	return f.Apply(Mul, short, long)
}

func (f *factoring) power(n *Node, k int) *Node { return f.Apply(Pow, n, f.Int(k)) }
