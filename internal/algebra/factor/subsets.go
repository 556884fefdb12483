package factor

import (
	"iter"
	"slices"
)

// Subsets yields the increasing lists of k numbers below n, in one reused slice.
func Subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		subset := make([]int, k)
		var fill func(place, from int) bool
		fill = func(place, from int) bool {
			if place == k {
				return yield(subset)
			}
			for i := from; i <= n-k+place; i++ {
				subset[place] = i
				if !fill(place+1, i+1) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}

// Without deletes, in place, the items at an increasing list of positions.
func Without[T any](items []T, positions []int) []T {
	for _, i := range slices.Backward(positions) {
		items = slices.Delete(items, i, i+1)
	}
	return items
}
