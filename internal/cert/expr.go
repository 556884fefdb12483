package cert

// Small tools for looking into expressions and building them.

import (
	"slices"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Rewrite returns e with each subexpression for which replace gives one replaced by
// it. What was shared stays shared.
func Rewrite(e *program.Expr, replace func(*program.Expr) *program.Expr) *program.Expr {
	done := map[*program.Expr]*program.Expr{}
	var rewrite func(e *program.Expr) *program.Expr
	rewrite = func(e *program.Expr) *program.Expr {
		if e != nil && done[e] == nil {
			done[e] = replace(e)
		}
		if e != nil && done[e] == nil {
			done[e] = rebuild(e, rewrite)
		}
		return done[e]
	}
	return rewrite(e)
}

// rebuild returns the operation of e on the images of its operands.
func rebuild(e *program.Expr, image func(*program.Expr) *program.Expr) *program.Expr {
	op, a, b := e.Operands()
	_, name, n := e.Contents()
	variable, body := e.Body()
	switch {
	case op.Arity() == 0:
		return e
	case op == program.Term:
		return program.Current(name).Compose(image(a))
	case op == program.Coeff:
		return image(a).Coeff(n)
	case op == program.Sum:
		return image(body).Sum(variable, image(a), image(b))
	case op == program.Prod:
		return image(body).Prod(variable, image(a), image(b))
	}
	return program.Apply(op, image(a), image(b))
}

// Has reports whether any subexpression of es has one of the operations.
func Has(ops []program.Op, es ...*program.Expr) (found bool) {
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		found = found || slices.Contains(ops, op)
	}, es...)
	return found
}

// Reads returns the names of the sequences in es, perhaps more than once.
func Reads(es ...*program.Expr) (names []string) {
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		_, name, _ := e.Contents()
		if op == program.Ref || op == program.At || op == program.Term {
			names = append(names, name)
		}
	}, es...)
	return names
}

// Natural returns e if it is written as a natural number.
func Natural(e *program.Expr) (int, bool) {
	op, _, _ := e.Operands()
	value, _, _ := e.Contents()
	n, small := value.Int64()
	return int(n), op == program.Const && small && 0 <= n && n < 1<<30
}

// hasLooseVariable reports whether e has a variable of a sum or product around it.
func hasLooseVariable(e *program.Expr) bool {
	var used, bound []*program.Expr
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		variable, _ := e.Body()
		if op == program.Var {
			used = append(used, e)
		} else if variable != nil {
			bound = append(bound, variable)
		}
	}, e)
	return slices.ContainsFunc(used, func(v *program.Expr) bool { return !slices.Contains(bound, v) })
}

// Line returns e as slope·g + offset, if it is written with small integers and the generation alone.
func Line(e *program.Expr) (slope, offset int, ok bool) {
	op, a, b := e.Operands()
	value, _, _ := e.Contents()
	switch {
	case op == program.Index:
		return 1, 0, true
	case op == program.Const:
		c, whole := value.Int64()
		return 0, int(c), whole && max(c, -c) < 1<<20
	case op == program.Neg:
		slope, offset, ok = Line(a)
		return -slope, -offset, ok
	case op != program.Add && op != program.Sub && op != program.Mul:
		return 0, 0, false
	}
	slope, offset, ok = Line(a)
	if !ok {
		return 0, 0, false
	}
	s, c, ok := Line(b)
	if op == program.Add {
		return slope + s, offset + c, ok
	}
	if op == program.Sub {
		return slope - s, offset - c, ok
	}
	return slope*c + s*offset, offset * c, ok && slope*s == 0 && max(offset*c, -offset*c) < 1<<20
}

// Along returns slope·g + offset.
func Along(slope, offset int) *program.Expr {
	e := program.Generation()
	if slope != 1 {
		e = program.Integer(int64(slope)).Mul(e)
	}
	switch {
	case offset > 0:
		return e.Add(program.Integer(int64(offset)))
	case offset < 0:
		return e.Sub(program.Integer(int64(-offset)))
	}
	return e
}

// Polynomial returns a polynomial with rational coefficients as an expression, in which
// variable gives the meaning of each name.
func Polynomial(f poly.Frac, variable func(name string) *program.Expr) *program.Expr {
	p := f.Num()
	var total *program.Expr
	for _, t := range p.Terms() {
		negative := t.Coef.Sign() < 0 && total != nil
		coefficient := poly.FromInt(t.Coef)
		if negative {
			coefficient = coefficient.Neg()
		}
		var product *program.Expr
		if !coefficient.IsOne() || !slices.ContainsFunc(t.Exps, func(e int) bool { return e > 0 }) {
			product = program.Number(coefficient)
		}
		for i, name := range p.Vars() {
			product = Times(product, Power(variable(name), t.Exps[i]))
		}
		switch {
		case total == nil:
			total = product
		case negative:
			total = total.Sub(product)
		default:
			total = total.Add(product)
		}
	}
	switch {
	case total == nil:
		return program.Integer(0)
	case f.Den().Frac().IsOne():
		return total
	}
	return total.Div(Polynomial(f.Den().Frac(), variable))
}

// Times returns a b, where nil stands for 1.
func Times(a, b *program.Expr) *program.Expr {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return a.Mul(b)
}

// Power returns e^n for n >= 0, where nil stands for 1.
func Power(e *program.Expr, n int) *program.Expr {
	switch n {
	case 0:
		return nil
	case 1:
		return e
	}
	return e.Pow(program.Integer(int64(n)))
}

// Written returns a sum or product written out, with its variable running through from..to.
func Written(op program.Op, variable, body *program.Expr, from, to int) *program.Expr {
	switch {
	case from < to:
		return program.Apply(repeats(op), Written(op, variable, body, from, to-1), Written(op, variable, body, to, to))
	case from == to:
		return with(body, variable, program.Integer(int64(to)))
	case op == program.Prod:
		return program.Integer(1)
	}
	return program.Integer(0)
}

// repeats returns the operation that a sum or a product repeats.
func repeats(op program.Op) program.Op {
	if op == program.Prod {
		return program.Mul
	}
	return program.Add
}

// with returns e with a value in place of a variable.
func with(e, variable, value *program.Expr) *program.Expr {
	return Rewrite(e, func(e *program.Expr) *program.Expr {
		if e == variable {
			return value
		}
		return nil
	})
}
