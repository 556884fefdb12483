package coq

// The value of an expression, and the facts that let Coq find it too. The tactic put_in
// goes through sums, products and quotients by itself. So facts are needed only for the
// other operations, and for each divisor: field must see that in factors.

import (
	"cmp"
	"math/big"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// remember computes the value of a term once.
func (f *facts) remember(term phrase, compute func() poly.Frac) poly.Frac {
	v, known := f.values[term.text]
	if !known {
		v = f.reduced(compute())
		if v.Bits() > mostBits || len(term.text) > mostBits {
			fail("its formulas are too long")
		}
		f.values[term.text] = v
	}
	return v
}

func (f *facts) real(p printer, e *program.Expr) operand { return operand{p.real(e), f.value(p, e)} }

func (f *facts) integer(p printer, e *program.Expr) operand {
	return operand{p.integer(e), f.value(p, e)}
}

// value returns that of an expression that is no series.
func (f *facts) value(p printer, e *program.Expr) poly.Frac {
	return f.remember(p.real(e), func() poly.Frac { return f.compute(p, e) })
}

func (f *facts) compute(p printer, e *program.Expr) poly.Frac {
	op, a, b := e.Operands()
	value, name, k := e.Contents()
	switch op {
	case program.Const:
		return value
	case program.Param:
		if bound := p.values[name]; bound != nil {
			return f.value(p, bound)
		}
		return f.byText[f.parameters[name]].value
	case program.Index:
		return f.generation(p.at)
	case program.Ref, program.At, program.Term:
		return f.term(p, e, 0)
	case program.Add:
		return f.value(p, a).Add(f.value(p, b))
	case program.Sub:
		return f.value(p, a).Sub(f.value(p, b))
	case program.Neg:
		return f.value(p, a).Neg()
	case program.Mul:
		return f.value(p, a).Mul(f.value(p, b))
	case program.Div:
		return f.divide(f.value(p, a), f.real(p, b))
	case program.Pow:
		if n, _ := cert.Natural(b); isRing(e) {
			return f.literalPower(f.value(p, a), n)
		}
		return f.power(f.real(p, a), f.integer(p, b))
	case program.Sqrt:
		return f.root(f.real(p, a))
	case program.Factorial:
		return f.factorial(f.integer(p, a))
	case program.Binomial:
		return f.binomial(f.real(p, a), f.integer(p, b))
	case program.Min, program.Max:
		return f.extremum(op.String(), f.real(p, a), f.real(p, b))
	case program.Abs:
		return f.abs(f.real(p, a))
	case program.Floor:
		return f.floor(f.real(p, a))
	case program.Ceil:
		return f.use(p.real(e), f.floor(negated(f.real(p, a))).Neg(), "ceil_is", p.real(a))
	case program.Mod:
		v := f.value(p, a).Sub(f.value(p, b).Mul(f.value(p, a.Div(b).Floor())))
		return f.use(p.real(e), v, "modulo_is", p.real(a), p.real(b))
	case program.Coeff:
		return f.computeCoefficient(p, a, k)
	case program.X, program.Pi, program.Var, program.Ln, program.Exp, program.Cos, program.Sin,
		program.CosPi, program.SinPi,
		program.Equal, program.Sum, program.Prod, program.CoeffAt, program.Deriv, program.Dilate, program.Given,
		program.Computed:
	}
	panic("coq: an operation without a text has been evaluated")
}

func (f *facts) divide(v poly.Frac, by operand) poly.Frac {
	divisor := f.cut(by.phrase, by.value)
	f.nonzero(divisor)
	return must(v.Quo(divisor))
}

// generation returns the value of g, whose base is a variable, a multiple of it or a known index.
func (f *facts) generation(g generation) poly.Frac {
	offset := poly.Int(int64(g.offset))
	if g.isNumber() {
		return offset
	}
	if base, known := f.values["index "+g.base.text]; known {
		return base.Add(offset)
	}
	return f.atom(word(f.index), func(a *atom) {
		a.varies, a.integer, a.natural = true, true, true
		a.bounds = func(bool) (lower, upper *bound) { return &bound{distance: a.phrase, state: func() {}}, nil }
	}).value.Mul(poly.Int(int64(max(g.period, 1)))).Add(offset)
}

// place is like that of the printer, and tells Coq the value of an index such as 2g + 1.
func (f *facts) place(p printer, e *program.Expr) (*sequence, generation) {
	seq, g := p.place(e)
	if op, index, _ := e.Operands(); op == program.Term {
		v := f.value(p, index)
		if !f.isNatural(v) {
			failForNow("no proof was found that the index %v is not negative", p.integer(index))
		}
		f.values["index "+g.base.text] = f.use(g.base, v, "integer_index", g.base, f.polynomial(v.Num()))
	}
	return seq, g
}

func (f *facts) coefficient(p printer, e *program.Expr, k int) poly.Frac {
	return f.value(p, e.Coeff(k))
}

func (f *facts) computeCoefficient(p printer, e *program.Expr, k int) poly.Frac {
	op, a, b := e.Operands()
	var none poly.Frac
	switch n, _ := cert.Natural(cmp.Or(b, e)); {
	case op == program.Add:
		return f.coefficient(p, a, k).Add(f.coefficient(p, b, k))
	case op == program.Sub:
		return f.coefficient(p, a, k).Sub(f.coefficient(p, b, k))
	case op == program.Neg:
		return f.coefficient(p, a, k).Neg()
	case op == program.Mul:
		return f.convolution(p, e, a, b, k)
	case op == program.Pow && isRing(e) && n == 0:
		return f.coefficient(p, program.Integer(1), k)
	case op == program.Pow && isRing(e):
		return f.convolution(p, e, a, a.Pow(program.Integer(int64(n-1))), k)
	case !f.isSeries(e) && k == 0:
		return f.value(p, e)
	case !f.isSeries(e), op == program.X && k != 1:
		return none
	case op == program.X:
		return one
	case op == program.Div && powerOfX(b) > 0:
		return f.coefficient(p, a, k+powerOfX(b))
	case op == program.Div:
		return f.convolution(p, e, a, b.Pow(program.Integer(-1)), k)
	case op == program.Deriv:
		return poly.Int(int64(k + 1)).Mul(f.coefficient(p, a, k+1))
	case op == program.Pow:
		head := f.power(f.real(p, a.Coeff(0)), f.integer(p, b))
		return f.know(p.real(e.Coeff(k)), head.Mul(f.binomialSeries(p, a, f.value(p, b), k)), "expand")
	case op == program.Sqrt:
		head := f.root(f.real(p, a.Coeff(0)))
		return f.know(p.real(e.Coeff(k)), head.Mul(f.binomialSeries(p, a, poly.FromRat(big.NewRat(1, 2)), k)), "expand")
	}
	return f.term(p, e, k)
}

// convolution returns the coefficient k of e, the product of a and b.
func (f *facts) convolution(p printer, e, a, b *program.Expr, k int) (total poly.Frac) {
	for j := range k + 1 {
		// A coefficient that is multiplied by zero may have no formula, and needs none.
		if f.isPlainlyZero(a, j) || f.isPlainlyZero(b, k-j) {
			f.numbersIn(p, a)
			f.numbersIn(p, b)
			continue
		}
		total = total.Add(f.coefficient(p, a, j).Mul(f.coefficient(p, b, k-j)))
	}
	if k > 1 && f.isSeries(a) && f.isSeries(b) {
		// Without a fact here, the terms that Coq has to write out would multiply.
		return f.cut(p.real(e.Coeff(k)), total)
	}
	return total
}

// isPlainlyZero reports whether the coefficient k of e is zero by its shape.
func (f *facts) isPlainlyZero(e *program.Expr, k int) bool {
	var valuation func(e *program.Expr) int
	valuation = func(e *program.Expr) int {
		if op, a, b := e.Operands(); op == program.Mul {
			return valuation(a) + valuation(b)
		}
		return powerOfX(e)
	}
	return k < valuation(e) || k > 0 && !f.isSeries(e) || powerOfX(e) > 0 && k != powerOfX(e)
}

// numbersIn evaluates the numbers in a series, whose divisors field will see.
func (f *facts) numbersIn(p printer, e *program.Expr) {
	op, a, b := e.Operands()
	switch {
	case !f.isSeries(e):
		f.value(p, e)
	case isRing(e) || op == program.Div || op == program.Deriv:
		f.numbersIn(p, a)
		if b != nil && isRing(e) {
			f.numbersIn(p, b)
		}
	}
}

// binomialSeries returns the coefficient k of (a / a(0)) ^ exponent.
func (f *facts) binomialSeries(p printer, a *program.Expr, exponent poly.Frac, k int) (total poly.Frac) {
	relative, power := make([]poly.Frac, k+1), make([]poly.Frac, k+1)
	for j := 1; j <= k; j++ {
		relative[j] = f.divide(f.cut(p.real(a.Coeff(j)), f.coefficient(p, a, j)), f.real(p, a.Coeff(0)))
	}
	power[0] = one
	for j := range k + 1 {
		total = total.Add(choose(exponent, j).Mul(power[k]))
		for i := k; i >= 0; i-- {
			power[i] = poly.Frac{}
			for below := range i {
				power[i] = power[i].Add(power[below].Mul(relative[i-below]))
			}
		}
	}
	return total
}

// meet states what makes a condition follow from the facts.
func (f *facts) meet(p printer, c condition) {
	switch c.kind {
	case isNonzero:
		f.divide(one, f.real(p, c.of))
	case hasPower:
		if !f.isNatural(f.value(p, c.exponent)) {
			f.divide(one, f.real(p, c.of))
		}
	case isNonnegative:
		state := f.signOf(p.real(c.of), f.value(p, c.of), false)
		if state == nil {
			failForNow("%v may not be real, and the Coq proofs are over the real numbers", p.real(c.of.Sqrt()))
		}
		state()
	case isNatural:
		f.factorial(f.integer(p, c.of))
	case isZero:
		if !f.value(p, c.of).IsZero() {
			fail("a series may have a pole")
		}
	case isDefined:
		f.defined(f.place(p, c.of))
	}
}

func (f *facts) meetAll(p printer, es ...*program.Expr) {
	for _, c := range p.conditions(es...) {
		f.meet(p, c)
	}
}
