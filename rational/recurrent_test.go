package rational

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryWayToAFarTermAgreesWithIteration(t *testing.T) {
	random, z, m := rand.New(rand.NewPCG(3, 4)), integers(t.Context()), big.NewInt(1_000_000)
	small := func(count int) (list []*big.Int) {
		for range count {
			list = append(list, big.NewInt(random.Int64N(5)-2))
		}
		return list
	}
	for order := 1; order <= 20; order++ {
		coefs, terms := small(order), small(order)
		for n := range 150 {
			terms = append(terms, dot(t.Context(), new(big.Int), coefs, terms[n:]))
			if n > 2*order && n%7 != 0 {
				continue
			}
			r := &recurrent{big.NewInt(int64(n)), coefs, terms[:order]}
			require.Equal(t, terms[n].String(), nthTerm(z, r).String(), "term %d of %v", n, coefs)
			require.Equal(t, terms[n].String(), termByHalving(z, r).String(), "term %d of %v", n, coefs)
			require.Equal(t, new(big.Int).Mod(terms[n], m).String(), nthTerm(residues(m), r).String())
		}
	}
}

func TestDigitsOfARecurrenceWithARepeatedRoot(t *testing.T) {
	rats := func(xs ...int64) (list []*big.Rat) {
		for _, x := range xs {
			list = append(list, big.NewRat(x, 1))
		}
		return list
	}
	// This is n^3 3^n, whose characteristic polynomial is (x - 3)^4.
	n := big.NewInt(1e18)
	term := Recurrent(n, rats(-81, 108, -54, 12), rats(0, 3, 72, 729))
	digits, err := term.Quo(PowerSum(n, []Term{{big.NewRat(1, 1), big.NewRat(3, 1)}})).Add(Of(big.NewRat(7, 1))).Digits(t.Context(), 55)
	require.NoError(t, err)
	assert.Regexp(t, `^1\.?0{53}7`, digits)
}
