// Package quantity is the one table of all that can be asked of a graph rule. The
// language, its messages and its lists of names are read from it.
//
// To add a quantity, add a [rule.Quantity] to one of the lists that are joined here.
package quantity

import (
	"slices"

	"github.com/exact/exact/internal/graph/count"
	"github.com/exact/exact/internal/graph/distance"
	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/graph/walk"
)

// All returns the table, which must not be changed.
func All() []*rule.Quantity { return table }

var table = slices.Concat(walk.Quantities, distance.Quantities, count.Quantities)

// Find returns the quantity that a name such as "trees" or "zeta3" means, with the
// order that the name gives it. It returns nil for any other name.
func Find(name string) (*rule.Quantity, int) {
	for _, q := range table {
		if order := q.Order(name); order > 0 {
			return q, order
		}
	}
	return nil, 0
}
