package program

// A proof about a wide chain needs hundreds of terms of hundreds of sequences, whose
// rules only add and multiply integers. Laid out as a straight line of instructions on
// registers that are reused, those take a tenth of the time of an [Iterator].
//
// What is made of those sequences may also divide. It is carried as a numerator and a
// denominator, never reduced. That would not do in a recurrence, where they would grow.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/rational"
)

// Tape gives the values of a node at one generation after another.
type Tape struct {
	steps     []instruction
	result    *registers
	divisors  []*big.Int
	registers map[*Node]*registers
	past      map[*Sequence][]*big.Int // s[g-1], s[g-2], ...
	kept      []*Sequence              // those that have a past
	index     *big.Int
	from      int
	known     func(n *Node, g int) (*big.Rat, bool)
}

// registers hold a fraction. An integer has no denominator.
type registers struct{ num, den *big.Int }

type operation func(z, x, y *big.Int) *big.Int

type instruction struct {
	operation
	z, x, y *big.Int
}

// NewTape returns a tape for n that starts at generation from. It takes earlier terms, and all
// that does not vary, from known. It returns nil if an earlier term or its successor is no integer,
// if a starting value is still to come, or if more than arithmetic is needed.
func (p *Program) NewTape(n *Node, from int, known func(n *Node, g int) (*big.Rat, bool)) *Tape {
	t := &Tape{
		registers: map[*Node]*registers{}, past: map[*Sequence][]*big.Int{},
		index: big.NewInt(int64(from)), from: from, known: known,
	}
	result := t.place(n)
	if result == nil {
		return nil
	}
	// Each past is moved on by its sequence's present term, which may need other pasts.
	for i := 0; i < len(t.kept); i++ {
		if present := t.place(p.Ref(t.kept[i], 0)); present == nil || present.den != nil {
			return nil
		}
	}
	t.result = t.copied(result)
	for i, divisor := range t.divisors {
		t.divisors[i] = t.emit(assign, divisor, nil)
	}
	for _, s := range t.kept {
		if !t.moveOn(p.Ref(s, 0)) {
			return nil
		}
	}
	t.steps = append(t.steps, instruction{(*big.Int).Add, t.index, t.index, big.NewInt(1)})
	return t
}

// moveOn fills in the past of a sequence, and has it shifted at the end of each generation.
func (t *Tape) moveOn(present *Node) bool {
	past := t.past[present.Seq]
	for k, z := range slices.Backward(past) {
		value, ok := t.known(present, t.from-1-k)
		if !ok || !value.IsInt() {
			return false
		}
		z.Set(value.Num())
		source := t.registers[present].num
		if k > 0 {
			source = past[k-1]
		}
		t.steps = append(t.steps, instruction{assign, z, source, nil})
	}
	return true
}

func assign(z, x, _ *big.Int) *big.Int { return z.Set(x) }
func negate(z, x, _ *big.Int) *big.Int { return z.Neg(x) }

func (t *Tape) emit(op operation, x, y *big.Int) *big.Int {
	z := new(big.Int)
	t.steps = append(t.steps, instruction{op, z, x, y})
	return z
}

// copied is for a value that is read late: it may be a past or the index, which will have moved.
func (t *Tape) copied(r *registers) *registers {
	c := &registers{num: t.emit(assign, r.num, nil)}
	if r.den != nil {
		c.den = t.emit(assign, r.den, nil)
	}
	return c
}

// times takes nil for 1.
func (t *Tape) times(x, y *big.Int) *big.Int {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	}
	return t.emit((*big.Int).Mul, x, y)
}

// place returns where the value of n will be, or nil.
func (t *Tape) place(n *Node) *registers {
	r, known := t.registers[n]
	if !known {
		r = t.lay(n)
		t.registers[n] = r
	}
	return r
}

func (t *Tape) lay(n *Node) *registers {
	switch {
	case n.Fixed:
		return t.constant(n)
	case n.Op == Index:
		return &registers{num: t.index}
	case n.Op == Ref:
		return t.term(n)
	case n.A == nil || n.Body != nil || t.place(n.A) == nil:
		return nil
	case n.Op == Neg:
		return &registers{t.emit(negate, t.place(n.A).num, nil), t.place(n.A).den}
	case n.B == nil || t.place(n.B) == nil:
		return nil
	}
	return t.arithmetic(n, t.place(n.A), t.place(n.B))
}

func (t *Tape) constant(n *Node) *registers {
	value, ok := t.known(n, t.from)
	switch {
	case !ok:
		return nil
	case value.IsInt():
		return &registers{num: value.Num()}
	}
	return &registers{value.Num(), value.Denom()}
}

func (t *Tape) term(n *Node) *registers {
	s := n.Seq
	if n.N >= 0 {
		if n.N > 0 || t.from < s.RuleFrom() || t.place(s.Rule) == nil {
			return nil
		}
		return t.copied(t.place(s.Rule))
	}
	if t.past[s] == nil {
		t.kept = append(t.kept, s)
	}
	for len(t.past[s]) < -n.N {
		t.past[s] = append(t.past[s], new(big.Int))
	}
	return &registers{num: t.past[s][-n.N-1]}
}

func (t *Tape) arithmetic(n *Node, a, b *registers) *registers {
	const highestPower = 16
	exp, natural := n.B.Natural()
	switch {
	case n.Op == Add || n.Op == Sub:
		op := (*big.Int).Add
		if n.Op == Sub {
			op = (*big.Int).Sub
		}
		if a.den == b.den {
			return &registers{t.emit(op, a.num, b.num), a.den}
		}
		return &registers{t.emit(op, t.times(a.num, b.den), t.times(b.num, a.den)), t.times(a.den, b.den)}
	case n.Op == Mul:
		return &registers{t.times(a.num, b.num), t.times(a.den, b.den)}
	case n.Op == Div:
		t.divisors = append(t.divisors, b.num)
		return &registers{t.times(a.num, b.den), t.times(a.den, b.num)}
	case n.Op == Pow && natural && 0 < exp && exp <= highestPower:
		power := &registers{}
		for range exp {
			power.num, power.den = t.times(power.num, a.num), t.times(power.den, a.den)
		}
		return power
	case n.OnlyDefines():
		return a
	}
	return nil
}

// Next returns the value at the next generation. It returns nil, and the tape is spent, if
// ctx is done, if a divisor is zero, or if any number passes the given length.
func (t *Tape) Next(ctx context.Context, mostBits int) *big.Rat {
	for _, step := range t.steps {
		if step.operation(step.z, step.x, step.y).BitLen() > mostBits {
			return nil
		}
	}
	if ctx.Err() != nil || slices.ContainsFunc(t.divisors, func(d *big.Int) bool { return d.Sign() == 0 }) {
		return nil
	}
	value := new(big.Rat).SetInt(t.result.num)
	if t.result.den != nil {
		value, _ = rational.Quo(value, new(big.Rat).SetInt(t.result.den)) // a product of divisors
	}
	return value
}
