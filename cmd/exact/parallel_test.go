package main

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestInOrder(t *testing.T) {
	const panicking = 1000
	endless := func(yield func(job[int]) bool) {
		for i := 0; ; i++ {
			if !yield(func() (int, error) {
				for range i % 7 {
					runtime.Gosched()
				}
				if i == panicking {
					panic("a bug")
				}
				return i, nil
			}) {
				return
			}
		}
	}
	next := 0
	for got, err := range inOrder(endless) {
		if next == panicking {
			require.ErrorContains(t, err, "internal error: a bug")
			break
		}
		require.NoError(t, err)
		require.Equal(t, next, got)
		next++
	}
	require.Equal(t, panicking, next)
}
