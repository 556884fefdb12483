package explicit

import (
	"math/big"
	"slices"
)

var zero, one = big.NewRat(0, 1), big.NewRat(1, 1)

// Matrix is a dense square matrix. No method changes it, and matrices share
// their entries, so an entry must never be modified.
type Matrix [][]*big.Rat

// NewMatrix returns the n by n matrix with the given entries.
func NewMatrix(n int, entry func(i, j int) *big.Rat) Matrix {
	a := make(Matrix, n)
	for i := range a {
		a[i] = make([]*big.Rat, n)
		for j := range n {
			a[i][j] = entry(i, j)
		}
	}
	return a
}

// Without returns a without the given rows and as many columns.
func (a Matrix) Without(rows, columns []int) Matrix {
	others := func(dropped []int) (kept []int) {
		for i := range a {
			if !slices.Contains(dropped, i) {
				kept = append(kept, i)
			}
		}
		return kept
	}
	is, js := others(rows), others(columns)
	return NewMatrix(len(is), func(i, j int) *big.Rat { return a[is[i]][js[j]] })
}

// Mul returns the product a b.
func (a Matrix) Mul(b Matrix) Matrix {
	return NewMatrix(len(a), func(i, j int) *big.Rat {
		sum := new(big.Rat)
		for k := range a {
			sum.Add(sum, new(big.Rat).Mul(a[i][k], b[k][j]))
		}
		return sum
	})
}

// Trace returns the sum of the diagonal.
func (a Matrix) Trace() *big.Rat {
	sum := new(big.Rat)
	for i := range a {
		sum.Add(sum, a[i][i])
	}
	return sum
}

// Det returns the determinant.
func (a Matrix) Det() *big.Rat { return eliminate(a.Without(nil, nil), false) }

// Inverse returns the inverse, or nil if there is none.
func (a Matrix) Inverse() Matrix {
	n, rows := len(a), a.Without(nil, nil)
	for i := range rows {
		rows[i] = append(rows[i], slices.Repeat([]*big.Rat{zero}, n)...)
		rows[i][n+i] = one
	}
	if eliminate(rows, true).Sign() == 0 {
		return nil
	}
	return NewMatrix(n, func(i, j int) *big.Rat { return new(big.Rat).Quo(rows[i][n+j], rows[i][i]) })
}

// solve returns the y with a y = b, for an invertible a.
func (a Matrix) solve(b []*big.Rat) []*big.Rat {
	n, rows := len(a), a.Without(nil, nil)
	for i := range rows {
		rows[i] = append(rows[i], b[i])
	}
	eliminate(rows, false)
	y := make([]*big.Rat, n)
	for i, row := range rows {
		for j, known := range y[:i] {
			if row[j].Sign() != 0 {
				subtract(row[n:], []*big.Rat{known}, row[j])
			}
		}
		y[i] = new(big.Rat).Quo(row[n], row[i])
	}
	return y
}

// Shift returns a - xI.
func (a Matrix) Shift(x *big.Rat) Matrix {
	return NewMatrix(len(a), func(i, j int) *big.Rat {
		if i == j {
			return new(big.Rat).Sub(a[i][j], x)
		}
		return a[i][j]
	})
}

// Determinant returns that of a matrix whose entries are of degree at most 1 in
// x, lowest order first and without leading zeros.
func Determinant(at func(x *big.Rat) Matrix) []*big.Rat {
	return interpolate(len(at(zero)), func(x *big.Rat) *big.Rat { return at(x).Det() })
}

// eliminate makes the leading square of rows lower triangular, or diagonal, in place,
// and returns its determinant. It starts from the last column, where a fractal
// has its newest nodes, so that the rows stay sparse.
func eliminate(rows [][]*big.Rat, diagonal bool) *big.Rat {
	det := big.NewRat(1, 1)
	for k := range slices.Backward(rows) {
		pivot := k
		for pivot >= 0 && rows[pivot][k].Sign() == 0 {
			pivot--
		}
		if pivot < 0 {
			return new(big.Rat)
		}
		if pivot != k {
			rows[k], rows[pivot] = rows[pivot], rows[k]
			det.Neg(det)
		}
		det.Mul(det, rows[k][k])
		for i, row := range rows {
			if (i < k || i > k && diagonal) && row[k].Sign() != 0 {
				subtract(row, rows[k], new(big.Rat).Quo(row[k], rows[k][k]))
			}
		}
	}
	return det
}

// subtract sets row to row - factor * other.
func subtract(row, other []*big.Rat, factor *big.Rat) {
	for j, x := range other {
		if x.Sign() != 0 {
			product := new(big.Rat).Mul(factor, x)
			row[j] = product.Sub(row[j], product)
		}
	}
}

// interpolate returns the polynomial of at most the given degree that agrees
// with f at 0, 1, 2, ..., by Newton's divided differences.
func interpolate(degree int, f func(x *big.Rat) *big.Rat) []*big.Rat {
	c := make([]*big.Rat, degree+1)
	for i := range c {
		c[i] = f(big.NewRat(int64(i), 1))
	}
	for step := 1; step <= degree; step++ {
		for i := degree; i >= step; i-- {
			c[i].Sub(c[i], c[i-1]).Quo(c[i], big.NewRat(int64(step), 1))
		}
	}
	// Horner's rule multiplies Newton's form out, by one factor x - point at a time.
	for point := degree - 1; point >= 0; point-- {
		subtract(c[point:], c[point+1:], big.NewRat(int64(point), 1))
	}
	for len(c) > 0 && c[len(c)-1].Sign() == 0 {
		c = c[:len(c)-1]
	}
	return c
}
