// Package pages allocates long slices on huge pages, where the system has them.
// These take fewer faults to fill, and are quicker to read at random.
package pages

import "unsafe"

const hugePage = 2 << 20

// Make returns n zeros.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := uintptr(n) * unsafe.Sizeof(s[0]); size >= hugePage/8 {
		advise(unsafe.Pointer(&s[0]), size)
	}
	return s
}

// advise asks for huge pages all around some memory.
func advise(memory unsafe.Pointer, size uintptr) {
	start := uintptr(memory)
	from, to := start&^(hugePage-1), (start+size+hugePage-1)&^(hugePage-1)
	adviseHuge(from, to-from)
}
