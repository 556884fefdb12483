package program

// Sums and products. One whose term does not involve the generation is an ordinary
// sequence, S[g] = S[g-1] + term(g). One between constant bounds is written out.
// Any other, such as a convolution, stays an operation, which only iteration can
// evaluate.

// maxUnrolled is the most terms of a sum that is written out.
const maxUnrolled = 10_000

// running returns the term of a sum or product as an expression in the generation,
// and its bounds, if it is a term of the sequence of its partial sums or products.
func (e *Expr) running() (term *Expr, from int, to line, ok bool) {
	lower, isLine := e.a.affine()
	if !isLine || lower.slope != 0 || outside(lower.offset, maxShift) {
		return nil, 0, to, false
	}
	to, isStrided := e.b.strided()
	if !isStrided {
		to, isLine = e.b.affine()
		if !isLine || to.slope != 0 || outside(to.offset, maxGeneration) {
			return nil, 0, to, false
		}
	}
	varies := false
	Visit(func(e *Expr) { varies = varies || e.op == Index || e.op == Ref }, e.body)
	if varies || e.looseVariable() != nil {
		return nil, 0, to, false
	}
	return e.body.with(e.variable, Generation()), lower.offset, to, true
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

func (p *Program) compileRunning(e *Expr) *Node {
	if total := e.unrolled(); total != nil {
		return p.compile(total)
	}
	k := p.compile(e.variable).N
	term, from, to, ok := e.running()
	if !ok {
		return p.intern(Node{Op: e.op, A: p.compile(e.a), B: p.compile(e.b), Body: p.compile(e.body), N: k})
	}
	// The step names the sequence, whatever the variable was called.
	op, empty := e.op.folding()
	step := p.compile(term)
	key := p.intern(Node{Op: e.op, A: p.Int(from), B: step})
	if p.lowered[key] == nil {
		stands := p.intern(Node{Op: e.op, A: p.Int(from), B: p.Generation(), Body: p.compile(e.body), N: k})
		s := p.standIn(key, stands, from-1)
		s.Starts, s.Rule = []*Node{p.Int(empty)}, p.Apply(op, p.Ref(s, -1), step)
	}
	return p.sectionTerm(p.lowered[key], to)
}
