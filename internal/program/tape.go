package program

// A proof about a wide chain needs hundreds of terms of hundreds of sequences, whose
// rules only add and multiply integers. Laid out as a straight line of instructions on
// registers that are reused, those take a tenth of the time of an [Iterator].

import (
	"context"
	"math/big"
	"slices"
)

// Tape gives the values of a node at one generation after another.
type Tape struct {
	steps     []instruction
	result    *big.Int
	registers map[*Node]*big.Int
	past      map[*Sequence][]*big.Int // s[g-1], s[g-2], ...
	kept      []*Sequence              // those that have a past
	from      int
	integer   func(n *Node, g int) (*big.Int, bool)
}

type instruction struct {
	operation func(z, x, y *big.Int) *big.Int
	z, x, y   *big.Int
}

// NewTape returns a tape for n that starts at generation from. It takes earlier terms, and all
// that does not vary, from integer. It returns nil if one of those is no integer, if a
// starting value is still to come, or if any other operation is needed.
func (p *Program) NewTape(n *Node, from int, integer func(n *Node, g int) (*big.Int, bool)) *Tape {
	t := &Tape{registers: map[*Node]*big.Int{}, past: map[*Sequence][]*big.Int{}, from: from, integer: integer}
	if t.result = t.register(n); t.result == nil {
		return nil
	}
	// Each past is moved on by its sequence's present term, which may need other pasts.
	var shifts []instruction
	for i := 0; i < len(t.kept); i++ {
		if t.register(p.Ref(t.kept[i], 0)) == nil {
			return nil
		}
	}
	for _, s := range t.kept {
		past := t.past[s]
		for k, z := range slices.Backward(past) {
			value, ok := integer(p.Ref(s, 0), from-1-k)
			if !ok {
				return nil
			}
			z.Set(value)
			source := t.registers[p.Ref(s, 0)]
			if k > 0 {
				source = past[k-1]
			}
			shifts = append(shifts, instruction{assign, z, source, nil})
		}
	}
	t.result = t.emit(assign, t.result, nil) // it may be a past, which is about to move
	t.steps = append(t.steps, shifts...)
	return t
}

func assign(z, x, _ *big.Int) *big.Int { return z.Set(x) }

func (t *Tape) emit(operation func(z, x, y *big.Int) *big.Int, x, y *big.Int) *big.Int {
	z := new(big.Int)
	t.steps = append(t.steps, instruction{operation, z, x, y})
	return z
}

// register returns where the value of n will be, or nil.
func (t *Tape) register(n *Node) *big.Int {
	z, known := t.registers[n]
	if !known {
		z = t.lay(n)
		t.registers[n] = z
	}
	return z
}

var ringOperations = map[Op]func(z, x, y *big.Int) *big.Int{Add: (*big.Int).Add, Sub: (*big.Int).Sub, Mul: (*big.Int).Mul}

func (t *Tape) lay(n *Node) *big.Int {
	switch {
	case n.Fixed:
		if value, ok := t.integer(n, t.from); ok {
			return value
		}
	case n.Op == Ref && n.N < 0:
		if t.past[n.Seq] == nil {
			t.kept = append(t.kept, n.Seq)
		}
		for len(t.past[n.Seq]) < -n.N {
			t.past[n.Seq] = append(t.past[n.Seq], new(big.Int))
		}
		return t.past[n.Seq][-n.N-1]
	case n.Op == Ref && n.N == 0 && t.from >= n.Seq.RuleFrom():
		// A register of its own, since the rule may be a past that moves before it is read.
		if x := t.register(n.Seq.Rule); x != nil {
			return t.emit(assign, x, nil)
		}
	case ringOperations[n.Op] != nil:
		if x, y := t.register(n.A), t.register(n.B); x != nil && y != nil {
			return t.emit(ringOperations[n.Op], x, y)
		}
	}
	return nil
}

// Next returns the value at the next generation. It returns nil, and the tape is spent,
// once ctx is done or any number passes the given length.
func (t *Tape) Next(ctx context.Context, mostBits int) *big.Int {
	for _, step := range t.steps {
		if step.operation(step.z, step.x, step.y).BitLen() > mostBits {
			return nil
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return new(big.Int).Set(t.result)
}
