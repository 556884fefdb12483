package program

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/poly"
)

func TestATapeAgreesWithIteration(t *testing.T) {
	random, names := rand.New(rand.NewPCG(1, 2)), []string{"a", "b", "c"}
	number := func() *Expr { return Number(poly.Int(random.Int64N(7) - 3)) }
	// A rule may read the first sequences at the same generation, and may be a bare term.
	var rule func(depth, present int) *Expr
	rule = func(depth, present int) *Expr {
		if kind := random.IntN(4); depth > 0 && kind > 0 {
			other := []*Expr{rule(depth-1, present), rule(depth-1, present), number()}
			return Apply([]Op{Add, Sub, Mul}[kind-1], rule(depth-1, present), other[kind-1])
		}
		i, lag := random.IntN(len(names)), random.IntN(4)
		if i >= present {
			lag = max(lag, 1)
		}
		return Leaf(Ref, names[i], -lag)
	}
	// The result may divide, often by zero.
	var result func(depth int) *Expr
	result = func(depth int) *Expr {
		switch kind := random.IntN(9); {
		case depth == 0 || kind == 0:
			return []*Expr{rule(0, len(names)), rule(1, len(names)), Leaf(Index, "", 0)}[random.IntN(3)]
		case kind == 1:
			return Apply(Neg, result(depth-1), nil)
		case kind == 2:
			return Apply(Pow, result(depth-1), Number(poly.Int(2)))
		case kind == 3:
			return Apply(Mul, result(depth-1), Number(poly.FromRat(big.NewRat(2, 3))))
		default:
			return Apply([]Op{Add, Sub, Mul, Div, Div}[kind-4], result(depth-1), result(depth-1))
		}
	}
	for range 400 {
		var defs []Definition
		for i, name := range names {
			defs = append(defs, Definition{Name: name, Starts: []*Expr{number(), number(), number()}, Rule: rule(2, i)})
		}
		system, err := NewSystem("g", "x", nil, defs)
		require.NoError(t, err)
		p := New(system, Limits{})
		n, err := p.Compile(result(3))
		require.NoError(t, err)
		judge := NewIterator(p, NewExact(p, 1000))
		value := func(n *Node, g int) (*big.Rat, bool) {
			v, err := judge.At(t.Context(), n, g)
			require.NoError(t, err)
			x, _ := v.Rat()
			return x, true
		}
		tape := p.NewTape(n, 3, value)
		require.NotNil(t, tape)
		for g := 3; g < 12; g++ {
			got := tape.Next(t.Context(), 10_000)
			if _, err := judge.At(t.Context(), n, g); err != nil {
				require.Nil(t, got)
				break
			}
			want, _ := value(n, g)
			require.Equal(t, want.String(), got.String())
		}
	}
}

func TestATapeRefusesWhatItCannotDo(t *testing.T) {
	one, a := Number(poly.Int(1)), Leaf(Ref, "a", 0)
	system, err := NewSystem("g", "x", nil, []Definition{
		{Name: "a", Starts: []*Expr{one, one}, Rule: Apply(Add, a.Shift(-1), one)},
		{Name: "half", Starts: []*Expr{one}, Rule: Apply(Div, Leaf(Ref, "half", -1), Number(poly.Int(2)))},
	})
	require.NoError(t, err)
	p := New(system, Limits{})
	tape := func(e *Expr, from int) *Tape {
		n, err := p.Compile(e)
		require.NoError(t, err)
		return p.NewTape(n, from, func(*Node, int) (*big.Rat, bool) { return big.NewRat(1, 1), true })
	}
	assert.Nil(t, tape(a, 1), "a starting value is to come")
	assert.Nil(t, tape(a.Shift(1), 5))
	assert.Nil(t, tape(Apply(Sqrt, a, nil), 5))
	assert.Nil(t, tape(Leaf(Ref, "half", 0), 5), "its terms are no integers")
	assert.Nil(t, tape(a, 2).Next(t.Context(), 1), "2 is too long")
}
