package form

import (
	"slices"
)

// Recurrence returns c such that s(g+d) = c[0] s(g) + ... + c[d-1] s(g+d-1),
// with d as small as can be, for a sum without towers.
func (s Sum) Recurrence() []Scalar {
	char := []Scalar{one} // lowest order first
	used := map[growthKey]int{}
	for _, t := range s {
		for ; used[t.key] <= t.Deg; used[t.key]++ {
			char = slices.Insert(char, 0, Scalar{})
			for i := range len(char) - 1 {
				char[i] = char[i].Sub(t.Base.Mul(char[i+1]))
			}
		}
	}
	for i := range char {
		char[i] = char[i].Neg()
	}
	return char[:len(char)-1]
}

// order returns the order of the shortest linear recurrence that s obeys.
func (s Sum) order() int {
	degree := map[growthKey]int{}
	order := 0
	for _, t := range s {
		order += max(t.Deg+1-degree[t.key], 0)
		degree[t.key] = max(degree[t.key], t.Deg+1)
	}
	return order
}

// Order returns the order of the shortest linear recurrence with constant
// coefficients that s obeys, unless s has a tower.
func (s Sum) Order() (int, bool) { return s.order(), !s.HasTower() }
