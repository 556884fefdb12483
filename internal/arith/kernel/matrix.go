package kernel

import (
	"math/big"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// matrix is a 2×2 integer matrix, by rows. A nil *matrix is the identity.
type matrix [2]pair

func (m *matrix) columns() []pair { return []pair{{m[0][0], m[1][0]}, {m[0][1], m[1][1]}} }

// mul returns m·n.
func (m *matrix) mul(n *matrix) *matrix {
	if m == nil {
		return n
	}
	z := dots(m[:], n.columns())
	return &matrix{z[0], z[1]}
}

// mulSolve returns m·n and n⁻¹·v, for n ≥ 0 of determinant 1 and v ≥ 0. The row
// (−v₁, v₀) times n is (−w₁, w₀), where w = n⁻¹·v, so it is a third row of m.
func (m *matrix) mulSolve(n *matrix, v pair) (*matrix, pair) {
	rows := []pair{{withSign(limbsOf(v[1]).toInt(), true), v[0]}}
	if m != nil {
		rows = append(rows, m[:]...)
	}
	z := dots(rows, n.columns())
	w := pair{z[0][1], z[0][0].Neg(z[0][0])}
	if m == nil {
		return n, w
	}
	return &matrix{z[1], z[2]}, w
}

// Dots returns the scalar product of each of one or two rows with each of one or two
// columns, all of length 2. That is a product of matrices, in half the transforms.
func Dots(rows, columns [][2]*big.Int) [][]*big.Int {
	pairs := func(vectors [][2]*big.Int) (list []pair) {
		for _, v := range vectors {
			list = append(list, v)
		}
		return list
	}
	z := dots(pairs(rows), pairs(columns))
	products := make([][]*big.Int, len(rows))
	for i := range products {
		products[i] = z[i][:len(columns)]
	}
	return products
}

// dots returns the scalar product of up to three rows with each of two columns.
// Long entries are transformed once, and each sum transformed back once: a matrix
// product takes 12 transforms in place of 24, and a third row 4 more.
func dots(rows, columns []pair) (z [3]pair) {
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
	operands := make([][]uint64, 0, 10)
	for _, v := range append(rows[:len(rows):len(rows)], columns...) {
		operands = append(operands, limbsOf(v[0]), limbsOf(v[1]))
	}
	results, sums := make([][]uint64, 0, 6), make([][2]ntt.Term, 0, 6)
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
