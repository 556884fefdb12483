package paper

// The block determinants of Eqs. 38-40 and appendix A all have one layout: a
// corner entry, then blocks down the diagonal, each joined to the corner through
// the vector -e of the node next to a removed end.
//
//	| corner  -e  -e |
//	|   -e     Q   0 |
//	|   -e     0   R |
//
// In a block that is cut, the first row has 0 in place of -e. Each determinant
// is computed from the whole matrix, with no use of this structure.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/poly"
)

// A corner is the entry am + b + cx.
type corner struct{ a, b, c int64 }

// A block is L - xI without the first one or two terminals.
type block struct {
	removed int
	cut     bool
}

var (
	hub, leaf, naught = corner{1, 2, -1}, corner{0, 1, -1}, corner{}
	blockQ, cutQ      = block{1, false}, block{1, true}
	blockR, cutR      = block{2, false}, block{2, true}
)

var ofBlocks = map[string]measurement{
	"detP": star(hub, blockQ),
	"detQ": star(hub, blockQ, blockR),
	"detR": star(hub, blockQ, blockR, blockR),
	"P1":   star(hub, cutQ),
	"P2":   star(naught, cutQ, blockQ),
	"Prest": {1, func(s *specimen) poly.Frac {
		return sum(upTo(s.param+2), func(i int) poly.Frac {
			return star(naught, cutQ, append(slices.Repeat([]block{cutQ}, i), blockQ)...).of(s)
		})
	}},

	"det0Q":       bordered(naught, blockQ),
	"det1Q":       bordered(leaf, blockQ),
	"detCutQ":     bordered(corner{0, -1, 1}, cutQ),
	"detHubR":     bordered(hub, blockR),
	"det1R":       bordered(leaf, blockR),
	"detCutR":     bordered(corner{1, 1, 0}, cutR),
	"detRestR":    bordered(corner{1, 0, 1}, cutR),
	"detHubRR":    bordered(hub, blockR, blockR),
	"detFirstRR":  bordered(leaf, blockR, cutR),
	"detSecondRR": bordered(corner{1, 1, 0}, cutR, blockR),
}

// star has m+2 blocks of the generation before: the first ones, then the rest.
func star(c corner, rest block, first ...block) measurement {
	return measurement{1, func(s *specimen) poly.Frac {
		blocks := slices.Concat(first, slices.Repeat([]block{rest}, s.param+2-len(first)))
		return bordered(c, blocks...).of(s.previous())
	}}
}

func bordered(c corner, blocks ...block) measurement {
	return measurement{0, func(s *specimen) poly.Frac {
		a := s.assemble(blocks)
		return polynomial(explicit.Determinant(func(x *big.Rat) explicit.Matrix {
			shifted, entry := a.Shift(x), new(big.Rat).Mul(big.NewRat(c.c, 1), x)
			shifted[0][0] = entry.Add(entry, big.NewRat(c.a*int64(s.param)+c.b, 1))
			return shifted
		}))
	}}
}

// assemble returns the matrix at x = 0, with 0 in the corner.
func (s *specimen) assemble(blocks []block) explicit.Matrix {
	type origin struct{ block, node int }
	origins := []origin{{}}
	for i, b := range blocks {
		for node := range s.Nodes {
			if !slices.Contains(s.Terminals[:b.removed], node) {
				origins = append(origins, origin{i, node})
			}
		}
	}
	l, end, zero := s.Laplacian(), s.Terminals[0], new(big.Rat)
	return explicit.NewMatrix(len(origins), func(i, j int) *big.Rat {
		row, column := origins[i], origins[j]
		switch {
		case i == 0 && j > 0 && !blocks[column.block].cut:
			return l[end][column.node]
		case i > 0 && j == 0:
			return l[row.node][end]
		case i > 0 && row.block == column.block:
			return l[row.node][column.node]
		}
		return zero
	})
}
