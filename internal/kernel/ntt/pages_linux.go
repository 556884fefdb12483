package ntt

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks that a large buffer be faulted in 2 MB at a time.
func preferHugePages(b []float64) {
	if size := 8 * len(b); size >= 2<<20 {
		// This is only advice: the buffer works whatever the answer.
		_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&b[0])), size), unix.MADV_HUGEPAGE)
	}
}
