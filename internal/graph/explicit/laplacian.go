package explicit

// Everything here is a linear problem in the Laplacian L. Without one node's row
// and column, L is invertible: that node is the trap of a walk, or the ground of
// an electrical network.

import (
	"math/big"
	"slices"
)

// Degrees returns the sum of the weights at each node.
func (g Multigraph[V]) Degrees() []*big.Rat {
	degrees := slices.Repeat([]*big.Rat{zero}, g.Nodes)
	for i, e := range g.Edges {
		for _, v := range e {
			degrees[v] = new(big.Rat).Add(degrees[v], g.Weight(i))
		}
	}
	return degrees
}

// Laplacian returns the degrees on the diagonal, less the matrix of weights.
func (g Multigraph[V]) Laplacian() Matrix {
	l := NewMatrix(g.Nodes, func(int, int) *big.Rat { return zero })
	for v, degree := range g.Degrees() {
		l[v][v] = degree
	}
	for i, e := range g.Edges {
		a, b := e[0], e[1]
		l[a][b] = new(big.Rat).Sub(l[a][b], g.Weight(i))
		l[b][a] = l[a][b]
	}
	return l
}

// Minor returns det(L - xI) without the given rows and as many columns, lowest
// order first and without leading zeros.
func (g Multigraph[V]) Minor(rows, columns []int) []*big.Rat {
	l := g.Laplacian()
	return Determinant(func(x *big.Rat) Matrix { return l.Shift(x).Without(rows, columns) })
}

// PseudoInverse returns that of the Laplacian: (L + J/N)^-1 - J/N, where every
// entry of J is 1.
func (g Multigraph[V]) PseudoInverse() Matrix {
	// J/N projects onto the constants, which are the kernel of L if the graph is connected.
	// Adding it turns the eigenvalue 0 into 1 and leaves the others alone.
	plus := func(a Matrix, sign int64) Matrix {
		entry := big.NewRat(sign, int64(g.Nodes))
		return NewMatrix(g.Nodes, func(i, j int) *big.Rat { return new(big.Rat).Add(a[i][j], entry) })
	}
	return plus(plus(g.Laplacian(), 1).Inverse(), -1)
}

// PassageTimes returns the mean number of steps from each node to any of the traps.
func (g Multigraph[V]) PassageTimes(traps ...int) []*big.Rat { return g.Moments(1, traps...) }

// Moments returns, for each node, the mean of T^k, where T is the number of steps
// from it to any of the traps, and k is at least 1.
//
// After one step T - 1 steps remain, so the mean of (T - 1)^k at a node is the
// weighted mean of T^k over its neighbours. By the binomial theorem, off the traps
//
//	L E[T^k] = degrees * the sum over j < k of (-1)^(k-j+1) C(k, j) E[T^j].
func (g Multigraph[V]) Moments(k int, traps ...int) []*big.Rat {
	l := g.Laplacian().Without(traps, traps)
	moments := [][]*big.Rat{slices.Repeat([]*big.Rat{one}, len(l))}
	for order := 1; order <= k; order++ {
		load := slices.Repeat([]*big.Rat{zero}, len(l))
		for j, lower := range moments {
			factor := new(big.Rat).SetInt(new(big.Int).Binomial(int64(order), int64(j)))
			if (order-j)%2 == 1 {
				factor.Neg(factor)
			}
			subtract(load, lower, factor)
		}
		for i := range load {
			load[i] = new(big.Rat).Mul(load[i], l[i][i])
		}
		moments = append(moments, l.solve(load))
	}
	result := moments[k]
	for v := range g.Nodes {
		if slices.Contains(traps, v) {
			result = slices.Insert(result, v, new(big.Rat))
		}
	}
	return result
}

// Resistances returns the effective resistance between every two nodes.
func (g Multigraph[V]) Resistances() Matrix {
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
