//go:build !purego

package kernel

func (m *wordMatrix) solve(x, y limbs)  { solveAMD64(m, x, y[:len(x)]) }
func (m *wordMatrix) mulRow(x, y limbs) { mulRowAMD64(m, x, y[:len(x)]) }

func dotProduct(x, y limbs) (top, mid, low uint64) {
	return dotProductAMD64(x[:len(x)&^3], y[:len(x)])
}

//go:noescape
func solveAMD64(m *wordMatrix, x, y limbs)

//go:noescape
func mulRowAMD64(m *wordMatrix, x, y limbs)

//go:noescape
func dotProductAMD64(x, y limbs) (top, mid, low uint64)
