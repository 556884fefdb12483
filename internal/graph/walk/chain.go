package walk

// In a chain, each generation has one copy of the one before, and what is added to it
// is always the same. Its forests obey a linear recurrence with constant coefficients,
// and every quantity is a quotient of them:
//
//	R(a,b) = (forests of two trees, a in one and b in the other) / (spanning trees)
//
// With the traps in trees of their own and all other trees rooted, det(L - xD) off the
// traps has the forests of k roots as its coefficient of (-x)^k. The entry (i,j) of its
// adjugate counts those in which j is the root of the tree of i. So the solution of
// (L - xD) u = d at i has, over that determinant, the forests in which i is in a rooted
// tree, and the sum of u has those in which such an i is marked.

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// mostRoots bounds the order of a moment or of a zeta that forests are counted for.
const mostRoots = 4

// isChain reports whether gr is a chain, or is made of a few. One with a single terminal does not
// count: its conductances are no quotients.
func isChain(gr *rule.Graph) bool {
	const mostCopies = 4 // the order of the recurrence grows as a power of this
	wide, seen := false, map[*rule.Graph]bool{gr: true}
	for todo := []*rule.Graph{gr}; len(todo) > 0; todo = todo[1:] {
		part := todo[0]
		copies, steady := steadyCopies(part.Rule.Items)
		recursive := part.CopiesItself()
		if !steady || len(copies) > mostCopies || recursive && len(copies) > 1 {
			return false
		}
		wide = wide || recursive && part.Terminals > 1
		for _, c := range copies {
			if !seen[c] {
				seen[c], todo = true, append(todo, c)
			}
		}
	}
	return wide
}

// steadyCopies returns the graphs of which the items copy a generation that moves with g. It
// reports whether those are plain copies, and all else is the same at every generation.
func steadyCopies(items []rule.Item) (copies []*rule.Graph, steady bool) {
	for _, item := range items {
		switch item := item.(type) {
		case rule.Edge:
			steady = !moves(item.Weight)
		case rule.Copy:
			steady = item.Fixed && !moves(item.Weight)
			if !item.Fixed {
				copies, steady = append(copies, item.Of), item.Weight == nil && item.Chain <= 1
			}
		case rule.Repeat:
			inside, fixed := steadyCopies(item.Items)
			steady = fixed && len(inside) == 0 && !moves(item.Count)
		}
		if !steady {
			return nil, false
		}
	}
	return copies, true
}

func moves(amount expr) (moves bool) {
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		moves = moves || op == program.Index
	}, (*program.Expr)(amount))
	return moves
}

// byForests measures a chain.
type byForests struct {
	r  *rule.Reduction
	gr *rule.Graph
}

// left returns the forests of the graph as seen from the given terminals.
func (b byForests) left(t Forests, kept ...int) (*census, error) {
	if t.Roots > mostRoots || b.gr.Terminals > mostForestNodes {
		return nil, errTooManyForests
	}
	whole, err := rule.Of(b.r, t, b.gr)
	if err != nil {
		return nil, err
	}
	return rule.Keeping(t, whole, kept...)
}

// separated returns the forests in which no two nodes share a tree, or have a root in theirs.
func separated(c *census, closed int, mark Mark) expr {
	f := apart(c.Nodes)
	f.Closed, f.Mark = closed, mark
	return rule.Or(c.Get(f), 0)
}

func (b byForests) trees() (expr, error) {
	c, err := b.left(Forests{}, 0)
	if err != nil {
		return nil, err
	}
	return separated(c, 0, NotClosed), nil
}

// perTree returns the number of forests that have only closed trees, over that of the spanning trees.
func (b byForests) perTree(t Forests, mark Mark) (expr, error) {
	c, err := b.left(t)
	if err != nil {
		return nil, err
	}
	trees, err := b.trees()
	return separated(c, t.Roots, mark).Div(trees), err
}

func (b byForests) pairs(m Masses) (expr, error) {
	return b.perTree(Forests{Masses: m, Roots: 2}, NotClosed)
}

func (b byForests) mixedPairs() (expr, error) {
	return b.perTree(Forests{Masses: Degree, Roots: 1, Mark: true}, Unrooted)
}

func (b byForests) zeta(k int) (expr, error) {
	c, err := b.left(Forests{Roots: k + 1})
	if err != nil {
		return nil, err
	}
	trees, err := b.trees()
	if err != nil {
		return nil, err
	}
	// This is det(L - xI) over its first term, -x nodes trees, as far as it is needed.
	p := alternating(k+1, func(j int) expr {
		if j == 0 {
			return rule.One
		}
		return separated(c, j+1, NotClosed).Div(trees).Div(b.r.Size(b.gr).Nodes)
	})
	// That is the product of 1 - x/λ over the nonzero eigenvalues, so -p'/p is the sum of
	// 1/(λ - x), whose coefficient of x^(k-1) is the sum of λ^-k.
	return p.Deriv().Div(p).Coeff(k - 1).Neg(), nil
}

func (b byForests) resistance(from, to string) (recurrence.Sequence, error) {
	trees, err := b.trees()
	if err != nil {
		return recurrence.Sequence{}, err
	}
	return rule.Measure(b.r, Forests{}, b.gr, []string{from, to}, func(c *census) (expr, error) {
		return separated(c, 0, NotClosed).Div(trees), nil
	})
}

func (b byForests) passage(from, to string, k int) (recurrence.Sequence, error) {
	t := Forests{Masses: Degree, Roots: k}
	if _, err := b.left(t); err != nil {
		return recurrence.Sequence{}, err
	}
	return rule.Measure(b.r, t, b.gr, []string{from, to}, func(c *census) (expr, error) {
		trapped, err := rule.Keeping(t, c, 1)
		if err != nil {
			return nil, err
		}
		start := view{trees: []tree{{1 << 0, rooted}, {nodes: 1 << 1}}}.key(c.Nodes)
		return b.moment(trapped, k, func(j int) expr {
			start.Closed = j
			return rule.Or(c.Get(start), 0)
		})
	})
}

func (b byForests) trapping(traps []string, k int, divisor expr) (recurrence.Sequence, error) {
	t := Forests{Masses: Degree, Roots: k, Mark: true}
	if _, err := b.left(t); err != nil {
		return recurrence.Sequence{}, err
	}
	return rule.Measure(b.r, t, b.gr, traps, func(c *census) (expr, error) {
		sum, err := b.moment(c, k, func(j int) expr { return separated(c, j+1, InRooted) })
		return sum.Div(divisor), err
	})
}

// moment returns the mean of T^k, from the forests as seen from the traps and from the
// coefficients of (-x)^j in u times the determinant. It divides by nothing but the
// determinant's first term. For one trap that is the number of trees, as in all the
// other quantities, and a proof about several of them has one denominator to clear.
func (b byForests) moment(trapped *census, k int, numerator func(j int) expr) (_ expr, err error) {
	first := separated(trapped, 0, NotClosed)
	if len(trapped.Nodes) == 1 {
		first, err = b.trees()
		if err != nil {
			return nil, err
		}
	}
	determinant := alternating(k, func(j int) expr {
		if j == 0 {
			return rule.One
		}
		return separated(trapped, j, NotClosed).Div(first)
	})
	return moment(alternating(k, func(j int) expr { return numerator(j).Div(first) }).Div(determinant), k), nil
}

// alternating returns the polynomial with the given coefficients of (-x)^j.
func alternating(terms int, coefficient func(j int) expr) expr {
	var coefficients []expr
	for j := range terms {
		coefficients = append(coefficients, coefficient(j))
	}
	var sum expr
	for _, c := range slices.Backward(coefficients) {
		if sum != nil {
			c = c.Sub(recurrence.X().Mul(sum))
		}
		sum = c
	}
	return sum
}
