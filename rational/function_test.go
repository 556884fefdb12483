package rational

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFunctionsAndString(t *testing.T) {
	far := new(big.Int).Lsh(one, 60)
	third := PowerSum(far, []Term{{big.NewRat(1, 3), big.NewRat(2, 1)}})
	golden := ofInt64(5).Sqrt().Add(ofInt64(1)).Quo(ofInt64(2))
	for want, v := range map[string]Value{
		"-4":                          Of(big.NewRat(-7, 2)).Floor(),
		"1/3":                         third.Fraction(),
		"792070839848372253126":       golden.Pow(ofInt64(100)).Floor(), // one less than a Lucas number
		"262537412640768743":          Pi().Mul(ofInt64(163).Sqrt()).Exp().Floor(),
		"about 3.1415926535897932385": Pi(),
		"1":                           Value{}.Cos().Add(Value{}.Sin()),
		"(division by zero)":          ofInt64(1).Quo(Value{}).Exp(),
	} {
		assert.Equal(t, want, v.String())
	}
}

func TestNumbersBeyondEveryExponentAreToldApart(t *testing.T) {
	g := ofInt64(1_000_000)
	equal, err := Equal(t.Context(), ofInt64(2).Pow(g.Pow(g).Quo(ofInt64(7))), ofInt64(1), 1000)
	require.NoError(t, err)
	assert.False(t, equal)
}
