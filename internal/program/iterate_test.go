package program

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

func TestATermTooFarForRecursionIsRefused(t *testing.T) {
	a, one := Leaf(Ref, "a", 0), Number(poly.Int(1))
	counting := Definition{Name: "a", Starts: []*Expr{one}, Rule: Apply(Add, a.Shift(-1), one)}
	s, err := NewLibrary().NewSystem("g", "x", nil, []Definition{counting})
	require.NoError(t, err)
	p := New(s, Limits{})
	n, err := p.Compile(a)
	require.NoError(t, err)

	it := NewIterator(p, NewExact(p, 100))
	_, err = it.At(t.Context(), n, 1<<29)
	assert.ErrorAs(t, err, new(*rational.LimitError))
	near, err := it.At(t.Context(), n, 1000)
	require.NoError(t, err)
	assert.Equal(t, "1001", near.String())
}
