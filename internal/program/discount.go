package program

// A sum of terms c^(g-k) t(k) involves the generation, but it still has a step: each
// term so far gains one factor c, so S[g] = c S[g-1] + t(g). In the same way a product
// of t(k)^(c^(g-k)) has P[g] = P[g-1]^c t(g).

// partial is a sum or product as a term of the sequence of its partial sums or products.
type partial struct {
	term   *Expr // the newest term, in the generation of that sequence
	weight *Expr // the c above, or nil if the term is free of the generation
	from   int
	to     line
}

// weight returns the c of a sum or product whose upper bound is g + offset, or nil.
func (e *Expr) weight(offset int) *Expr {
	if e.op == Sum {
		return e.discount(e.body, offset)
	}
	if e.body.op != Pow || e.body.a.varies() || e.body.b.op != Pow {
		return nil
	}
	// Exponents add up only if they are whole.
	if c, ok := e.body.b.a.affine(); !ok || c.slope != 0 || c.offset < 1 || !e.lag(e.body.b.b, offset).isNatural {
		return nil
	}
	return e.discount(e.body.b, offset)
}

// discount returns the factor by which one more generation multiplies f, or nil if that
// is no constant. The part of f that is free of the generation does not count.
func (e *Expr) discount(f *Expr, offset int) *Expr {
	switch {
	case f.op == Neg, f.op == Div && !f.b.varies(), f.op == Mul && !f.b.varies():
		return e.discount(f.a, offset)
	case f.op == Mul && !f.a.varies():
		return e.discount(f.b, offset)
	case f.op == Mul:
		if a, b := e.discount(f.a, offset), e.discount(f.b, offset); a != nil && b != nil {
			return a.Mul(b)
		}
	case f.op == Pow && f.a.isPolynomialInParameters():
		// Whatever c is, 0 included, c^(n+s) = c^n c^s if n is not negative.
		lag := e.lag(f.b, offset)
		if lag.isNatural || lag.step > 0 && f.a.op == Const && !f.a.value.IsZero() {
			return f.a.Pow(Integer(int64(lag.step)))
		}
	}
	return nil
}

// lag describes an exponent step (g - k) + d. Its step is 0 if it has no such shape.
type lag struct {
	step      int
	isNatural bool // for every k up to the bound
}

func (e *Expr) lag(exponent *Expr, offset int) lag {
	// The exponent is linear if it is still a line when g and k both vary, whichever way.
	along := func(k *Expr) (line, bool) { return exponent.with(e.variable, k).affine() }
	fixed, okFixed := along(Integer(0))
	newest, okNewest := along(Generation().Add(Integer(int64(offset))))
	_, okAlone := exponent.Fix(0).with(e.variable, Generation()).affine()
	if !okFixed || !okNewest || !okAlone || newest.slope != 0 || fixed.slope < 1 || outside(fixed.slope, maxShift) {
		return lag{}
	}
	return lag{fixed.slope, newest.offset >= 0}
}

// varies reports whether e depends on the generation.
func (e *Expr) varies() (varies bool) {
	Visit(func(e *Expr) { varies = varies || e.op == Index || e.op == Ref }, e)
	return varies
}

// isPolynomialInParameters reports whether e is a constant that always has a value.
func (e *Expr) isPolynomialInParameters() bool {
	is := true
	Visit(func(e *Expr) {
		overNumber := e.op == Div && e.b.op == Const && !e.b.value.IsZero()
		inRing := e.op == Add || e.op == Sub || e.op == Mul || e.op == Neg
		is = is && (e.op == Const || e.op == Param || inRing || overNumber)
	}, e)
	return is
}
