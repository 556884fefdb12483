package program

// Iterating without the exact values. A count may have 3^g digits, yet its residue, or
// an enclosure of it, stays short. But an exponent, or the lesser of two sizes, is not
// determined by residues. So a value is held exactly for as long as it is short, or
// is needed exactly and not too long, and is otherwise replaced by its image.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// An imaging is a kind of value that stands in for exact ones.
type imaging[T any] interface {
	of(form.Scalar) (T, error)
	// apply carries out a step. The integer is its second operand, if that is known to be one.
	apply(s step[T], integer *big.Int) (T, error)
	// isBlurred reports whether errors have grown so far that an image says little.
	isBlurred(T) bool
}

// A mixed is a value that is known exactly, or by its image of type T, or both.
type mixed[T any] struct {
	exact             form.Scalar
	image             T
	isExact, hasImage bool
}

// mixedAlgebra is the algebra of mixed values.
type mixedAlgebra[T any] struct {
	kind        imaging[T]
	short, long *Exact
	needed      map[*Node]bool // exactly
	lasted      int            // the generation that was reached before any image was blurred
	blurred     bool
}

const (
	shortBits = 256
	// A value that is needed exactly is kept up to these lengths.
	longIntegerBits  = 1 << 20
	longFractionBits = 1 << 13
)

// MixedIterator runs a program on images of its values.
type MixedIterator[T any] struct {
	iterator *Iterator[*mixed[T]]
	algebra  *mixedAlgebra[T]
}

func newMixed[T any](p *Program, kind imaging[T], roots []*Node) *MixedIterator[T] {
	algebra := &mixedAlgebra[T]{
		kind: kind, short: NewExact(p, shortBits), long: NewExact(p, longIntegerBits/3), needed: neededExactly(roots),
	}
	return &MixedIterator[T]{NewIterator(p, algebra), algebra}
}

// Run returns the image of n, one of the roots, at generation g.
func (m *MixedIterator[T]) Run(ctx context.Context, n *Node, g int) (image T, err error) {
	v, err := m.iterator.Run(ctx, n, g)
	if err != nil {
		return image, err
	}
	return m.algebra.image(v)
}

// Lasted returns the generation at which the images were first blurred, if they were.
func (m *MixedIterator[T]) Lasted() (int, bool) { return m.algebra.lasted, m.algebra.blurred }

// Under returns the nodes below the roots, and in the rules and starting values of
// the sequences that they read.
func Under(roots ...*Node) []*Node {
	var nodes []*Node
	seen := map[*Node]bool{nil: true}
	for todo := slices.Clone(roots); len(todo) > 0; todo = todo[1:] {
		n := todo[0]
		if seen[n] {
			continue
		}
		seen[n] = true
		nodes, todo = append(nodes, n), append(todo, n.A, n.B, n.Body)
		if n.Seq != nil {
			todo = append(append(todo, n.Seq.Rule, n.Seq.Stands), n.Seq.Starts...)
		}
	}
	return nodes
}

// neededExactly returns the nodes on which an exponent or a comparison depends.
func neededExactly(roots []*Node) map[*Node]bool {
	var operands []*Node
	for _, n := range Under(roots...) {
		switch {
		case n.Op == Pow, n.Op == Given && !n.OnlyDefines():
			operands = append(operands, n.B)
		case n.Series, slices.Contains([]Requirement{RealOperands, NaturalA, IntegerB, NoPole}, n.Op.Requires()),
			n.Op == Mod:
			operands = append(operands, n)
		}
	}
	needed := map[*Node]bool{}
	for _, n := range Under(operands...) {
		needed[n] = true
		if n.Seq != nil && n.Seq.current != nil {
			needed[n.Seq.current] = true
		}
	}
	return needed
}

// OnlyDefines reports whether n is a Given that asks of its condition only a value.
func (n *Node) OnlyDefines() bool { return n.Op == Given && n.B.Op == Mul && n.B.A.is(0) }

// Bits is 0, as the values do not grow.
func (*mixedAlgebra[T]) Bits(*mixed[T]) int { return 0 }

// image returns the image of v.
func (m *mixedAlgebra[T]) image(v *mixed[T]) (image T, err error) {
	if v == nil {
		return image, nil
	}
	if !v.hasImage {
		v.image, err = m.kind.of(v.exact)
		v.hasImage = err == nil
	}
	return v.image, err
}

func (v *mixed[T]) scalar() (form.Scalar, bool) {
	if v == nil {
		return form.Scalar{}, true
	}
	return v.exact, v.isExact
}

// Apply carries out one operation.
func (m *mixedAlgebra[T]) Apply(ctx context.Context, n *Node, g int, a, b *mixed[T]) (*mixed[T], error) {
	x, exactA := a.scalar()
	y, exactB := b.scalar()
	switch {
	case n.Op == Mul && exactA && x.IsZero(), n.Op == Given && exactB && y.IsZero():
		return a, nil
	case n.Op == Mul && exactB && y.IsZero():
		return b, nil
	case exactA && exactB:
		if v, err := m.exactly(ctx, n, g, x, y); v != nil || err != nil {
			return v, err
		}
	}
	s := step[T]{ctx: ctx, n: n, g: g}
	var err error
	if s.a, err = m.image(a); err != nil {
		return nil, err
	}
	var integer *big.Int
	if n.Op == Pow && exactB {
		integer, _ = wholeNumber(y)
	}
	if integer == nil {
		if s.b, err = m.image(b); err != nil {
			return nil, err
		}
	}
	image, err := m.kind.apply(s, integer)
	if err == nil && !m.blurred && n.Op != Add && n.Op != Sub { // a sum may rightly cancel
		m.lasted, m.blurred = g, m.kind.isBlurred(image)
	}
	return &mixed[T]{image: image, hasImage: true}, err
}

// exactly returns the result of an operation on exact values, or nil if its image
// has to be found from theirs.
func (m *mixedAlgebra[T]) exactly(ctx context.Context, n *Node, g int, a, b form.Scalar) (*mixed[T], error) {
	needed := n.Op == Const || len(m.needed) > 0 && m.needed[n]
	algebra := m.short
	if needed {
		algebra = m.long
	} else if n.Op == Ln || n.Op == Exp || n.Op == Pi || n.Op == Sqrt && !n.Fixed {
		return nil, nil // a sum of many such costs more than its image
	}
	value, err := algebra.Apply(ctx, n, g, a, b)
	if IsUndefined(err) || n.Series && err != nil {
		return nil, err
	}
	if err != nil {
		return nil, nil
	}
	v := &mixed[T]{exact: value, isExact: true}
	if bits := value.Bits(); bits <= shortBits || n.Series || needed && bits <= lengthKept(value) {
		return v, nil
	}
	image, err := m.kind.of(value)
	return &mixed[T]{image: image, hasImage: true}, err
}

func lengthKept(value form.Scalar) int {
	if f, plain := value.Frac(); plain && f.Den().Bits() <= shortBits {
		return longIntegerBits
	}
	return longFractionBits
}
