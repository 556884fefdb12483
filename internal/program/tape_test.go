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
	for range 200 {
		var defs []Definition
		for i, name := range names {
			defs = append(defs, Definition{Name: name, Starts: []*Expr{number(), number(), number()}, Rule: rule(2, i)})
		}
		system, err := NewSystem("g", "x", nil, defs)
		require.NoError(t, err)
		p := New(system, Limits{})
		n, err := p.Compile(rule(1, len(names)))
		require.NoError(t, err)
		judge := NewIterator(p, NewExact(p, 1000))
		integer := func(n *Node, g int) (*big.Int, bool) {
			value, err := judge.At(t.Context(), n, g)
			require.NoError(t, err)
			x, _ := value.Rat()
			return x.Num(), true
		}
		tape := p.NewTape(n, 3, integer)
		require.NotNil(t, tape)
		for g := 3; g < 12; g++ {
			want, _ := integer(n, g)
			require.Equal(t, want.String(), tape.Next(t.Context(), 1000).String())
		}
	}
}

func TestATapeRefusesWhatItCannotDo(t *testing.T) {
	one, a := Number(poly.Int(1)), Leaf(Ref, "a", 0)
	system, err := NewSystem("g", "x", nil, []Definition{{Name: "a", Starts: []*Expr{one, one}, Rule: Apply(Add, a.Shift(-1), one)}})
	require.NoError(t, err)
	p := New(system, Limits{})
	tape := func(e *Expr, from int) *Tape {
		n, err := p.Compile(e)
		require.NoError(t, err)
		return p.NewTape(n, from, func(*Node, int) (*big.Int, bool) { return big.NewInt(1), true })
	}
	assert.Nil(t, tape(a, 1), "a starting value is to come")
	assert.Nil(t, tape(a.Shift(1), 5))
	assert.Nil(t, tape(Apply(Div, one, a), 5))
	assert.Nil(t, tape(a, 2).Next(t.Context(), 1), "2 is too long")
}
