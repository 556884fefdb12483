package walk

// Let T be the time from node i to the traps, and f(i) the mean of (1 - x)^-T. One
// step of the walk gives (L - xD) f = 0 off the traps, so u = (f - 1)/x solves
// (L - xD) u = d and is 0 on the traps. By the binomial series, the coefficient of
// x^(j-1) in u is the mean of T (T+1) ... (T+j-1) / j!. Stirling's numbers of the
// second kind turn those rising powers into plain ones:
//
//	T^k = sum over j of (-1)^(k-j) S(k,j) T (T+1) ... (T+j-1)

import (
	"math/big"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// moment returns the mean of T^k, from u or from a sum of such series.
func moment(u expr, k int) expr {
	var sum expr
	for j, onto := range surjections(k)[1:] {
		term := u.Coeff(j)
		if k > 1 {
			if (k-1-j)%2 == 1 {
				onto.Neg(onto)
			}
			term = recurrence.Const(new(big.Rat).SetInt(onto)).Mul(term)
		}
		sum = rule.Plus(sum, term)
	}
	return sum
}

// surjections returns j! S(k,j) for j = 0..k: the number of maps from k things onto j.
func surjections(k int) []*big.Int {
	row := []*big.Int{big.NewInt(1)}
	for n := 1; n <= k; n++ {
		row = append(row, new(big.Int))
		// The last thing goes to one of j places, and the others cover all j or the other j - 1.
		for j := n; j > 0; j-- {
			row[j].Add(row[j], row[j-1]).Mul(row[j], big.NewInt(int64(j)))
		}
		row[0].SetInt64(0)
	}
	return row
}
