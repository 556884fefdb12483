package explicit

// Everything here is a linear problem in the Laplacian L. Without one node's row
// and column, L is invertible: that node is the trap of a walk, or the ground of
// an electrical network.

import (
	"math/big"
	"slices"
)

// Laplacian returns the degrees on the diagonal, less the adjacency matrix.
func (g Graph) Laplacian() Matrix {
	l := NewMatrix(g.Nodes, func(int, int) *big.Rat { return zero })
	for i, neighbours := range g.Neighbours() {
		l[i][i] = big.NewRat(int64(len(neighbours)), 1)
		for _, j := range neighbours {
			l[i][j] = new(big.Rat).Sub(l[i][j], one)
		}
	}
	return l
}

// Minor returns det(L - xI) without the given rows and as many columns, lowest
// order first and without leading zeros.
func (g Graph) Minor(rows, columns []int) []*big.Rat {
	l := g.Laplacian()
	return Determinant(func(x *big.Rat) Matrix { return l.Shift(x).Without(rows, columns) })
}

// PseudoInverse returns that of the Laplacian: (L + J/N)^-1 - J/N, where every
// entry of J is 1.
func (g Graph) PseudoInverse() Matrix {
	plus := func(a Matrix, sign int64) Matrix {
		return NewMatrix(g.Nodes, func(i, j int) *big.Rat { return new(big.Rat).Add(a[i][j], big.NewRat(sign, int64(g.Nodes))) })
	}
	return plus(plus(g.Laplacian(), 1).Inverse(), -1)
}

// PassageTimes returns the mean number of steps from each node to the target. A
// node's time is 1 more than the mean of its neighbours', so L times = degrees
// everywhere but at the target.
func (g Graph) PassageTimes(target int) []*big.Rat {
	l := g.Laplacian().Without([]int{target}, []int{target})
	degrees := make([]*big.Rat, len(l))
	for i := range l {
		degrees[i] = l[i][i]
	}
	return slices.Insert(l.solve(degrees), target, new(big.Rat))
}

// Resistances returns the effective resistance between every two nodes, when
// each edge is a unit resistor.
func (g Graph) Resistances() Matrix {
	inverse := g.Laplacian().Without([]int{0}, []int{0}).Inverse()
	// The potential at i when a unit current enters at j and node 0 is grounded.
	potential := func(i, j int) *big.Rat {
		if i == 0 || j == 0 {
			return zero
		}
		return inverse[i-1][j-1]
	}
	return NewMatrix(g.Nodes, func(i, j int) *big.Rat {
		r := new(big.Rat).Add(potential(i, i), potential(j, j))
		return r.Sub(r, potential(i, j)).Sub(r, potential(j, i))
	})
}
