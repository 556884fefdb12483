package ntt

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// stripSize is the number of limbs worth handing to another core.
const stripSize = 1 << 14

// Each calls do(0), …, do(n−1), on all cores if the size of the job, in limbs,
// repays it.
func Each(n, size int, do func(i int)) {
	if size < 2*stripSize || n < 2 || runtime.GOMAXPROCS(0) == 1 {
		for i := range n {
			do(i)
		}
		return
	}
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)); i <= n; i = int(next.Add(1)) {
			do(i - 1)
		}
	}
	var wg sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		wg.Go(work)
	}
	work()
	wg.Wait()
}

// Strips covers [0, n) with calls do(from, to), on all cores if n is large.
func Strips(n int, do func(from, to int)) {
	if n <= stripSize {
		do(0, n)
		return
	}
	Each((n+stripSize-1)/stripSize, n/4, func(i int) { do(i*stripSize, min(n, (i+1)*stripSize)) })
}
