package ntt

import "sync"

// pools[i] keeps buffers of 2ⁱ doubles: faulting in a fresh one can cost as much
// as transforming it.
var pools [maxOrder + 1]sync.Pool

// acquire returns at least n doubles of arbitrary content.
func acquire(n int) *[]float64 {
	if b, ok := pools[log2(n)].Get().(*[]float64); ok {
		return b
	}
	b := make([]float64, 1<<log2(n))
	preferHugePages(b)
	return &b
}

func release(b *[]float64) { pools[log2(len(*b))].Put(b) }
