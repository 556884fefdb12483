package program

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/poly"
)

func TestASystemReadsWhatIsAddedToItsLibraryLater(t *testing.T) {
	library := NewLibrary()
	library.Announce(2)
	s, err := library.NewSystem("g", "x", nil, nil)
	require.NoError(t, err)
	assert.Equal(t, 2, s.Origin())

	late, two := Leaf(Ref, "late", 0), Number(poly.Int(2))
	require.ErrorContains(t, s.Check(late), "unknown sequence late")
	doubling := Definition{Name: "late", First: 2, Starts: []*Expr{two}, Rule: Apply(Mul, two, late.Shift(-1))}
	require.NoError(t, library.Add(s, []Definition{doubling}))
	require.ErrorContains(t, library.Add(s, []Definition{doubling}), "defined twice")

	p := New(s, Limits{})
	n, err := p.Compile(late)
	require.NoError(t, err)
	value, err := NewIterator(p, NewExact(p, 100)).Run(context.Background(), n, 6)
	require.NoError(t, err)
	got, _ := value.Rat()
	assert.Equal(t, "32", got.RatString())
}
