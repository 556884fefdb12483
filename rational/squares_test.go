package rational

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGCDOfADifferenceOfSquares(t *testing.T) {
	forceLongPaths(t)
	differences := []sum{
		{term(4, 2), term(-1, 1)}, {term(1, 3), term(-1, 1)}, {term(2, 2), term(-9, 1)},
		{term(-3, 3), term(2, 2)}, {term(1, 4), term(-16, 1)}, {term(9, 2), term(-4, 1)},
	}
	others := []sum{
		{term(1, 5), term(1, 1)}, {term(1, 9), term(-1, 1)}, {term(6, 6), term(2, 1)}, {term(1, 16), term(-1, 1)},
	}
	split := 0
	for n := range int64(60) {
		h := newHorner(integers(t.Context()), big.NewInt(n))
		for _, x := range differences {
			if _, ok := x.conjugates(h.n); ok {
				split++
			}
			for _, y := range others {
				want := new(big.Int).GCD(nil, nil, h.eval(x), h.eval(y))
				require.Equal(t, want.String(), gcdOfSums(h, x, y).String(), "%v and %v at %d", x, y, n)
			}
		}
	}
	require.Equal(t, 7*30, split)
}
