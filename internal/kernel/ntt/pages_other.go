//go:build !linux

package ntt

func mapBuffer(n, _ int) *buffer { return heapBuffer(n) }

// Make returns n zeros.
func Make[T byte | uint64](n int) []T { return make([]T, n) }
