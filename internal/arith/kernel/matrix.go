package kernel

import (
	"math/big"

	"github.com/exact/exact/internal/arith/kernel/ntt"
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
	operands := make([][]uint64, 0, 8)
	for _, v := range append(rows[:len(rows):len(rows)], columns...) {
		operands = append(operands, limbsOf(v[0]), limbsOf(v[1]))
	}
	results, sums := make([][]uint64, 0, 4), make([][2]ntt.Term, 0, 4)
	for i, x := range rows {
		for j, y := range columns {
			term := func(k int) ntt.Term {
				return ntt.Term{Sign: x[k].Sign() * y[k].Sign(), X: 2*i + k, Y: 2*(len(rows)+j) + k}
			}
			sums = append(sums, [2]ntt.Term{term(0), term(1)})
			results = append(results, newLimbs(r+c+1)) // one limb for the carry and the sign
		}
	}
	engine.Dots(results, operands, sums)
	for at, result := range results {
		z[at/len(columns)][at%len(columns)] = fromTwosComplement(result)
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
