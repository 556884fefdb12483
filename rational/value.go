package rational

import "math/big"

// A Value is an exact number, held as a formula. It is immutable and safe for
// concurrent use, and keeps no reference to the numbers it was made from. The
// zero Value is 0.
//
// Building a Value never fails. A fault, such as a division by zero, is
// reported by the method that evaluates it.
type Value struct {
	root     node
	size     size
	doubtful bool // evaluation may fail, so not even a factor 0 may drop it
	inexact  bool // holds a root or a logarithm
}

// A node is one step of a formula. Nodes may be shared, so each of the three
// evaluators remembers the ones it has seen.
type node interface{ isNode() }

type (
	// A constant is a number written out.
	constant struct{ x *big.Rat }

	// An operation is arithmetic that no normal form could absorb.
	operation struct {
		op   operator
		x, y Value
	}

	// A failure stands for arguments that define no number.
	failure struct{ err error }
)

func (*constant) isNode()  {}
func (*operation) isNode() {}
func (*failure) isNode()   {}
func (*form) isNode()      {}
func (*product) isNode()   {}
func (*recurrent) isNode() {}
func (*realPower) isNode() {}
func (*logarithm) isNode() {}

type operator int

const (
	plus operator = iota
	times
	over
)

// Of returns the Value x.
func Of(x *big.Rat) Value {
	if x == nil {
		return failed(errNil)
	}
	return Value{root: &constant{new(big.Rat).Set(x)}, size: size{log10(x.Num()), log10(x.Denom())}}
}

func ofInt(x *big.Int) Value { return Of(new(big.Rat).SetInt(x)) }
func ofInt64(x int64) Value  { return Of(big.NewRat(x, 1)) }
func failed(err error) Value { return Value{root: &failure{err}, doubtful: true} }

// compound returns the Value of a node that has the given operands.
func compound(n node, s size, operands ...Value) Value {
	v := Value{root: n, size: s}
	for _, x := range operands {
		v.doubtful = v.doubtful || x.doubtful
		v.inexact = v.inexact || x.inexact
	}
	return v
}

func (v Value) node() node {
	if v.root == nil {
		return &constant{new(big.Rat)}
	}
	return v.root
}

// constant returns v if it is written out, and otherwise nil.
func (v Value) constant() *big.Rat {
	if c, ok := v.node().(*constant); ok {
		return c.x
	}
	return nil
}

// is reports whether v is written out and equal to k.
func (v Value) is(k int64) bool {
	x := v.constant()
	return x != nil && x.IsInt() && x.Num().IsInt64() && x.Num().Int64() == k
}

// Add returns v + w.
func (v Value) Add(w Value) Value {
	switch {
	case v.is(0):
		return w
	case w.is(0):
		return v
	}
	if f, g, ok := alignedForms(v, w); ok {
		return f.add(g)
	}
	return compound(&operation{plus, v, w}, v.size.plus(w.size), v, w)
}

// Sub returns v - w.
func (v Value) Sub(w Value) Value {
	if v.root == w.root && !v.doubtful {
		return Value{}
	}
	return v.Add(w.Neg())
}

// Neg returns -v.
func (v Value) Neg() Value { return v.Mul(ofInt64(-1)) }

// Mul returns v·w.
func (v Value) Mul(w Value) Value {
	if f, g, ok := alignedForms(v, w); ok {
		return f.mul(g)
	}
	p, x := v.split()
	q, y := w.split()
	return newProduct(append(p, q...), x.times(y))
}

// Quo returns v/w.
func (v Value) Quo(w Value) Value {
	if f, g, ok := alignedForms(v, w); ok && g.plainlyNonzero() {
		return f.mul(g.inverse())
	}
	p, x := v.split()
	q, y := w.split()
	for _, f := range q {
		p = append(p, power{f.base, f.exp.Neg()})
	}
	return newProduct(p, x.over(y))
}

// times multiplies what is left of two values once their powers are split off.
func (v Value) times(w Value) Value {
	switch {
	case v.is(1), w.is(0) && !v.doubtful:
		return w
	case w.is(1), v.is(0) && !w.doubtful:
		return v
	}
	if f, g, ok := alignedForms(v, w); ok {
		return f.mul(g)
	}
	return compound(&operation{times, v, w}, v.size.times(w.size), v, w)
}

// over divides what is left of two values once their powers are split off.
func (v Value) over(w Value) Value {
	if w.is(0) {
		return failed(ErrDivisionByZero)
	}
	if g, ok := w.form(); ok && g.plainlyNonzero() {
		return v.times(g.inverse().value())
	}
	z := compound(&operation{over, v, w}, v.size.times(w.size.inverse()), v, w)
	z.doubtful = true
	return z
}
