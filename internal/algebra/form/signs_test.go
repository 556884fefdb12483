package form

import (
	"cmp"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheSpanOfSignsHoldsTheirNumbers(t *testing.T) {
	for s := Signs(1); s <= anySign; s++ {
		for n := int64(-2); n <= 2; n++ {
			inside := slices.ContainsFunc(spanOfSigns(s), func(in Interval) bool { return in.Contains(big.NewRat(n, 1)) })
			require.True(t, inside == s.Has(cmp.Compare(n, 0)) || s == zero && n > 0, "%d in %03b", n, s)
		}
	}
}
