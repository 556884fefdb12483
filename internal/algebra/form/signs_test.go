package form

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// members lists numbers with each of the signs, of two sizes so that sums take every sign.
func (s Signs) members() (list []int64) {
	for n := int64(-2); n <= 2; n++ {
		if s.Has(big.NewInt(n).Sign()) {
			list = append(list, n)
		}
	}
	return list
}

func TestSetsOfSignsFollowTheNumbers(t *testing.T) {
	of := func(n int64) Signs { return signOf(big.NewInt(n).Sign()) }
	for s := Signs(1); s <= anySign; s++ {
		for u := Signs(1); u <= anySign; u++ {
			var sums, products, opposites, squares, cubes Signs
			for _, a := range s.members() {
				opposites, squares, cubes = opposites|of(-a), squares|of(a*a), cubes|of(a*a*a)
				for _, b := range u.members() {
					sums, products = sums|of(a+b), products|of(a*b)
				}
			}
			require.True(t, sums.within(s.add(u)) && (sums == s.add(u) || sums.mixed()), "%03b + %03b", s, u)
			require.Equal(t, []Signs{products, opposites, positive, squares, cubes},
				[]Signs{s.mul(u), s.neg(), s.pow(0), s.pow(2), s.pow(3)}, "%03b, %03b", s, u)
		}
		for _, n := range anySign.members() {
			inside := false
			for _, in := range s.span() {
				inside = inside || in.Contains(big.NewRat(n, 1))
			}
			require.True(t, inside == (s&of(n) != 0) || s == zero && n > 0, "%d in %03b", n, s)
		}
	}
}

func TestAddingZeroLosesNothing(t *testing.T) {
	for s := Signs(1); s <= anySign; s++ {
		require.Equal(t, []Signs{s, s}, []Signs{s.add(zero), zero.add(s)})
	}
}
