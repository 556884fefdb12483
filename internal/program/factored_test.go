package program

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/poly"
)

func integer(n int) *Expr { return Number(poly.Int(int64(n))) }

// randomRule returns an expression in the generation before of P and Q.
func randomRule(r *rand.Rand, depth int) *Expr {
	if depth == 0 {
		leaves := []*Expr{Leaf(Ref, "P", 0).Shift(-1), Leaf(Ref, "Q", 0).Shift(-1), Leaf(X, "", 0), Leaf(Index, "", 0), integer(r.IntN(5) - 2)}
		return leaves[r.IntN(7)%len(leaves)]
	}
	a := randomRule(r, depth-1)
	//exhaustive:ignore // it is one of those listed
	switch op := []Op{Add, Add, Add, Sub, Sub, Mul, Mul, Mul, Pow, Neg, Deriv, Div}[r.IntN(12)]; op {
	case Pow:
		return Apply(op, a, integer(r.IntN(4)))
	case Neg, Deriv:
		return Apply(op, a, nil)
	case Div:
		return Apply(op, a, integer(r.IntN(8)))
	default:
		return Apply(op, a, randomRule(r, depth-1))
	}
}

// pair compiles P, in the system of two series with the given rules.
func pair(t *testing.T, ruleP, ruleQ *Expr) (*Program, *Node) {
	t.Helper()
	x := Leaf(X, "", 0)
	system, err := NewSystem("g", "x", nil, []Definition{
		{Name: "P", Starts: []*Expr{Apply(Sub, x, integer(2))}, Rule: ruleP},
		{Name: "Q", Starts: []*Expr{Apply(Sub, integer(1), x)}, Rule: ruleQ},
	})
	require.NoError(t, err)
	p := New(system, Limits{Digits: 1e9, Order: 100, Steps: 100})
	n, err := p.Compile(Leaf(Ref, "P", 0))
	require.NoError(t, err)
	return p, n
}

func TestFactoredEqualsPlainIteration(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		p, n := pair(t, randomRule(r, 1+r.IntN(5)), randomRule(r, 3))
		want, wantErr := NewIterator(p, NewExact(p, 1e9)).Run(t.Context(), n, 2)
		got, err := NewFactoredIterator(p, NewExact(p, 1e9)).Run(t.Context(), n, 2)
		require.Equal(t, wantErr == nil, err == nil, "%v, %v", wantErr, err)
		require.True(t, err != nil || want.Equal(got))
	}
}

func TestFactoringSavesProducts(t *testing.T) {
	P, Q := Leaf(Ref, "P", 0).Shift(-1), Leaf(Ref, "Q", 0).Shift(-1)
	p, n := pair(t, Apply(Sub, Apply(Mul, Apply(Pow, Q, integer(2)), P), Apply(Pow, Q, integer(3))), Q)
	products := func(rule *Node) (count int) {
		Walk(func(n *Node) {
			if n.Op == Pow || n.Op == Mul && isLong(n.A) && isLong(n.B) {
				count++
			}
		}, rule)
		return count
	}
	require.Equal(t, 3, products(n.Seq.Rule))
	require.Equal(t, 2, products(NewFactoredIterator(p, NewExact(p, 1e9)).rewrite(n.Seq.Rule)))
}
