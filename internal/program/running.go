package program

// Sums and products. One whose term does not involve the generation is an ordinary
// sequence, S[g] = S[g-1] + term(g). One between constant bounds is written out.
// For a term with a factor c^(g-k), see discount.go. Any other, such as a convolution,
// stays an operation, which only iteration can evaluate.

import "slices"

// maxUnrolled is the most terms of a sum that is written out.
const maxUnrolled = 10_000

// running reports whether a sum or product is a term of the sequence of its partial
// sums or products.
func (e *Expr) running() (r partial, ok bool) {
	lower, isLine := e.a.affine()
	if !isLine || lower.slope != 0 || outside(lower.offset, maxShift) || e.looseVariable() != nil {
		return r, false
	}
	to, isStrided := e.b.strided()
	if !isStrided {
		to, isLine = e.b.affine()
		if !isLine || to.slope != 0 || outside(to.offset, maxGeneration) {
			return r, false
		}
	}
	r = partial{from: lower.offset, to: to}
	if e.body.varies() && to.slope == 1 {
		r.weight = e.weight(to.offset)
	}
	if e.body.varies() && r.weight == nil {
		return r, false
	}
	r.term = e.bodyUpToGeneration(r).with(e.variable, Generation())
	return r, true
}

// bodyUpToGeneration returns the body as it is when the upper bound is the generation.
func (e *Expr) bodyUpToGeneration(r partial) *Expr {
	if r.weight == nil {
		return e.body
	}
	return e.body.Shift(-r.to.offset)
}

// unrolled returns a sum or product between constant bounds written out, or nil.
func (e *Expr) unrolled() *Expr {
	from, okFrom := e.a.affine()
	to, okTo := e.b.affine()
	most := maxUnrolled
	Visit(func(e *Expr) {
		if e.body != nil {
			most = 8 // the counts of nested sums multiply
		}
	}, e.body)
	if !okFrom || !okTo || from.slope != 0 || to.slope != 0 || outside(from.offset, maxGeneration) ||
		outside(to.offset, maxGeneration) || to.offset-from.offset >= most {
		return nil
	}
	op, empty := e.op.folding()
	total := Integer(int64(empty))
	for k := from.offset; k <= to.offset; k++ {
		total = Apply(op, total, e.body.with(e.variable, Integer(int64(k))))
	}
	return total
}

// folding returns the operation that a Sum or Prod repeats, and its value on no terms.
func (op Op) folding() (repeated Op, empty int) {
	if op == Prod {
		return Mul, 1
	}
	return Add, 0
}

// looseVariable returns a variable in e that no sum or product in e binds, or nil.
func (e *Expr) looseVariable() (loose *Expr) {
	var search func(e *Expr, bound map[*Expr]bool)
	search = func(root *Expr, bound map[*Expr]bool) {
		walk(func(e *Expr) bool {
			if e.op == Var && !bound[e] {
				loose = e
			}
			if e.body == nil {
				return true
			}
			search(e.a, bound)
			search(e.b, bound)
			outer := bound[e.variable]
			bound[e.variable] = true
			search(e.body, bound)
			bound[e.variable] = outer
			return false
		}, root)
	}
	search(e, map[*Expr]bool{})
	return loose
}

// unrolledByParameters is [Expr.unrolled] for bounds that the values of parameters have
// made constant. The system was checked for cycles without those, so the term may read
// no sequence at an index that they would fix.
func (p *Program) unrolledByParameters(e *Expr) *Expr {
	from, okFrom := p.compile(e.a).integer()
	to, okTo := p.compile(e.b).integer()
	if !okFrom || !okTo || e.body.hasTerms() {
		return nil
	}
	fixed := *e
	fixed.a, fixed.b = Integer(from), Integer(to)
	return fixed.unrolled()
}

// readsTooEarly reports whether a step, at generation g, reads a term that does not exist.
// Such a step cannot be a rule: the expansion of a series takes for granted that a rule
// has its terms, and passes over those that a factor x hides.
func readsTooEarly(step *Node, g int) bool {
	return slices.ContainsFunc(Reads(step), func(read *Node) bool {
		return read.Op == Ref && read.Seq.Stands == nil && g+read.N < read.Seq.First
	})
}

func (p *Program) compileRunning(e *Expr) *Node {
	if total := e.unrolled(); total != nil {
		return p.compile(total)
	}
	if total := p.unrolledByParameters(e); total != nil {
		return p.compile(total)
	}
	k := p.compile(e.variable).N
	r, ok := e.running()
	if !ok || readsTooEarly(p.compile(r.term), r.from) {
		return p.intern(Node{Op: e.op, A: p.compile(e.a), B: p.compile(e.b), Body: p.compile(e.body), N: k})
	}
	// The step names the sequence, whatever the variable was called.
	op, empty := e.op.folding()
	step := p.compile(r.term)
	var weight *Node
	if r.weight != nil {
		weight = p.compile(r.weight)
	}
	key := p.intern(Node{Op: e.op, A: p.Int(r.from), B: step, Body: weight})
	if p.lowered[key] == nil {
		body := p.compile(e.bodyUpToGeneration(r))
		s := p.standIn(key, p.intern(Node{Op: e.op, A: p.Int(r.from), B: p.Generation(), Body: body, N: k}), r.from-1)
		before := p.Ref(s, -1)
		switch {
		case weight != nil && e.op == Sum:
			before = p.Apply(Mul, weight, before)
		case weight != nil:
			before = p.Apply(Pow, before, weight)
		}
		s.Starts, s.Rule = []*Node{p.Int(empty)}, p.Apply(op, before, step)
	}
	return p.sectionTerm(p.lowered[key], r.to)
}
