package judge

import (
	"maps"
	"math/big"
)

// A frame gives the generation, and the variables of the sums around a formula.
type frame struct {
	*Point
	g     int
	bound map[string]int
}

func (f frame) value(t *tree) Value {
	switch {
	case len(t.args) == 0:
		return f.leaf(t.head)
	case t.head == "sum":
		return f.fold(t, 0, Value.add)
	case t.head == "prod":
		return f.fold(t, 1, Value.mul)
	case t.head == "coeff" && f.Given != nil:
		return f.term("coeff("+t.args[0].head+", "+t.args[1].head+")", f.g)
	case len(t.args) == 1:
		return f.unary(t.head, f.value(t.args[0]))
	}
	result := f.value(t.args[0])
	for _, arg := range t.args[1:] {
		result = binary(t.head, result, f.value(arg))
	}
	return result
}

func (f frame) leaf(name string) Value {
	literal, isLiteral := new(big.Rat).SetString(name)
	k, isBound := f.bound[name]
	switch {
	case isLiteral:
		return constant(exactly(literal))
	case isBound:
		return constant(whole(k))
	case f.params[name] != nil:
		return constant(exactly(f.params[name]))
	case name == "g":
		return constant(whole(f.g))
	case name == "x":
		return laurent(1, everything, []number{whole(1)})
	case name == "pi":
		return constant(pi())
	}
	return f.term(name, f.g)
}

func (f frame) fold(t *tree, empty int, combine func(a, b Value) Value) Value {
	from, to := f.value(t.args[1]).number().small(), f.value(t.args[2]).number().small()
	if to < from-1 || to-from > farthest {
		panic(unsure("a range that runs backwards, or is long"))
	}
	inner := frame{f.Point, f.g, map[string]int{}}
	maps.Copy(inner.bound, f.bound)
	result := constant(whole(empty))
	for k := from; k <= to; k++ {
		inner.bound[t.args[0].head] = k
		result = combine(result, inner.value(t.args[3]))
	}
	return result
}

var ofNumbers = map[string]func(number) number{
	"exp": number.exp, "cos": number.cos, "sin": number.sin, "floor": number.floor, "factorial": number.factorial,
	"ceil": func(a number) number { return a.neg().floor().neg() },
	"abs":  func(a number) number { return a.mul(whole(a.real().Sign())) },
}

func (f frame) unary(op string, a Value) Value {
	switch {
	case op == "neg":
		return a.neg()
	case op == "sqrt":
		return a.pow(whole(2).inv())
	case op == "ln":
		return a.ln()
	case ofNumbers[op] != nil:
		return constant(ofNumbers[op](a.number()))
	}
	return f.term(op, a.number().small())
}

func binary(op string, a, b Value) Value {
	switch op {
	case "+":
		return a.add(b)
	case "-":
		return a.add(b.neg())
	case "*":
		return a.mul(b)
	case "/":
		return a.mul(b.inv())
	case "^":
		return a.pow(b.number())
	case "coeff":
		if a.low < 0 && len(a.coefs) > 0 {
			panic(ErrUndefined) // only a power series has coefficients
		}
		return constant(a.coeff(b.number().small()))
	}
	return constant(ofTwoNumbers(op, a.number(), b.number()))
}

func ofTwoNumbers(op string, a, b number) number {
	switch op {
	case "mod":
		return a.sub(b.mul(a.quo(b).floor()))
	case "binomial":
		if b.small() < 0 {
			panic(unsure("authors differ on a negative lower index"))
		}
		return a.binomial(b.small())
	case "min", "max":
		if below := a.sub(b).real().Sign() < 0; below == (op == "min") {
			return a
		}
		return b
	}
	panic(unsure("unknown function " + op))
}
