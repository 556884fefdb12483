package split

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func fraction(num, den *big.Int) (*big.Rat, error) { return new(big.Rat).SetFrac(num, den), nil }

func polynomial(coefs ...int64) (p Polynomial) {
	for _, c := range coefs {
		p = append(p, big.NewInt(c))
	}
	return p
}

func TestHalvesEqualTheStepsInOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		d, from := 1+r.IntN(3), r.IntN(9)-4
		to := from + r.IntN(100)
		rec := &Recurrence{Den: polynomial(1, 2)}
		v := make([]*big.Rat, d)
		for i := range v {
			v[i] = big.NewRat(r.Int64N(9)-4, 1+r.Int64N(3))
			rec.Matrix = append(rec.Matrix, make([]Polynomial, d))
			for j := range d {
				rec.Matrix[i][j] = []Polynomial{nil, rec.Den, polynomial(r.Int64N(7)-3, r.Int64N(3))}[r.IntN(3)]
			}
		}
		got, err := rec.First(t.Context(), v, from, to, fraction)
		require.NoError(t, err)
		for step := int64(from); step <= int64(to); step++ {
			next := make([]*big.Rat, d)
			for i, row := range rec.Matrix {
				next[i] = new(big.Rat)
				for j, p := range row {
					entry := big.NewRat(p.at(new(big.Int), big.NewInt(step)).Int64(), 1+2*step)
					next[i].Add(next[i], entry.Mul(entry, v[j]))
				}
			}
			v = next
		}
		require.Equal(t, v[0].String(), got.String())
	}
}

func TestAWrongResultAndAHiddenPoleAreCaught(t *testing.T) {
	rec := &Recurrence{Matrix: [][]Polynomial{{polynomial(0, 1)}}, Den: polynomial(1)}
	one := []*big.Rat{big.NewRat(1, 1)}
	_, err := rec.First(t.Context(), one, 1, 100, func(num, den *big.Int) (*big.Rat, error) {
		return fraction(new(big.Int).Add(num, den), den)
	})
	require.ErrorIs(t, err, errCheck)

	rec.Divisors = []Polynomial{polynomial(-70, 1)}
	_, err = rec.First(t.Context(), one, 1, 100, fraction)
	require.ErrorIs(t, err, ErrSingular)
}
