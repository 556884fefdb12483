package ntt

import (
	"math"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// mapBuffer returns a long buffer of n doubles, with address space for room.
// Unlike a slice from package pages, it lies outside the heap and must be freed.
func mapBuffer(n, room int) *buffer {
	if room > (math.MaxInt-hugePage)/8 {
		return heapBuffer(n)
	}
	const onDemand = unix.MAP_PRIVATE | unix.MAP_ANONYMOUS | unix.MAP_NORESERVE
	region, err := unix.Mmap(-1, 0, 8*room+hugePage, unix.PROT_READ|unix.PROT_WRITE, onDemand)
	if err != nil {
		return heapBuffer(n)
	}
	_ = unix.Madvise(region, unix.MADV_HUGEPAGE) // only advice
	start := &region[-uintptr(unsafe.Pointer(&region[0]))%hugePage]
	return &buffer{unsafe.Slice((*float64)(unsafe.Pointer(start)), room)[:n], func() { _ = unix.Munmap(region) }}
}
