package kernel

import (
	"math/big"

	"github.com/exact/exact/internal/kernel/ntt"
)

// matrix is a 2×2 integer matrix, by rows. A nil *matrix is the identity.
type matrix [2]pair

// mul returns m·n.
func (m *matrix) mul(n *matrix) *matrix {
	if m == nil {
		return n
	}
	z := dots(m[:], []pair{{n[0][0], n[1][0]}, {n[0][1], n[1][1]}})
	return &z
}

// solve returns m⁻¹·v, for m ≥ 0 of determinant 1.
func (m *matrix) solve(v pair) pair {
	negated := func(x *big.Int) *big.Int { return withSign(limbsOf(x).toInt(), true) }
	return dots([]pair{v}, []pair{{m[1][1], negated(m[0][1])}, {negated(m[1][0]), m[0][0]}})[0]
}

// dots returns the scalar product of each row with each column, up to two of
// either. Long entries are transformed once, and each sum transformed back once:
// a matrix product takes 12 transforms in place of 24.
func dots(rows, columns []pair) (z matrix) {
	r, c := longest(rows), longest(columns)
	if min(r, c) < threshold.matrix {
		var term big.Int
		for i, x := range rows {
			for j, y := range columns {
				sum := new(big.Int).Mul(x[0], y[0])
				z[i][j] = sum.Add(sum, term.Mul(x[1], y[1]))
			}
		}
		return z
	}
	n := r + c + 1 // one limb for the carry and the sign
	plan := engine.Plan(n, 2*min(r, c))
	entries := append(append(make([]pair, 0, 4), rows...), columns...)
	spectra := make([]ntt.Spectrum, 2*len(entries))
	ntt.Each(len(spectra), 8*n, func(i int) { spectra[i] = plan.Transform(limbsOf(entries[i/2][i%2])) })
	ntt.Each(len(rows)*len(columns), 8*n, func(at int) {
		i, j := at/len(columns), at%len(columns)
		term := func(k int) ntt.Term {
			return ntt.Term{Sign: rows[i][k].Sign() * columns[j][k].Sign(), X: spectra[2*i+k], Y: spectra[2*(len(rows)+j)+k]}
		}
		sum := make(limbs, n)
		plan.Dot(sum, term(0), term(1))
		z[i][j] = fromTwosComplement(sum)
	})
	for _, s := range spectra {
		s.Release()
	}
	return z
}

func longest(pairs []pair) (n int) {
	for _, v := range pairs {
		n = max(n, size(v[0]), size(v[1]))
	}
	return n
}

// fromTwosComplement returns the signed value of x, which it overwrites.
func fromTwosComplement(x limbs) *big.Int {
	negative := x[len(x)-1]>>63 == 1
	if negative {
		for i := range x {
			x[i] = ^x[i]
		}
		x.add(limbs{1}, ntt.Binary)
	}
	return withSign(x.toInt(), negative)
}
