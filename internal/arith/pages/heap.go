package pages

// A job that fills its heap with small objects takes a fault for every 4 kB, which on a
// virtual machine can be a third of its time. Advice to the system holds only for memory
// that is mapped and not yet touched, and Go maps its heap just before use. So the heap
// is made to grow ahead, by one long slice that is never touched and at once given back.

import (
	"runtime"
	"runtime/metrics"
)

const (
	largeHeap = 4 << 20   // live bytes; below this, the preparation costs more than it saves
	ahead     = 256 << 20 // of addresses, not of memory
)

// UseForHeap moves the growth of the heap to huge pages, once the heap is large. It is
// for a program's main function, as it affects the whole process.
func UseForHeap() {
	afterCollection(func() {
		switch {
		case liveBytes() < largeHeap:
			UseForHeap()
		case adviceHelps():
			Make[byte](ahead)
			runtime.GC() // or the collector would take the slice for the size of the heap
		}
	})
}

// afterCollection calls f once, after the next garbage collection.
func afterCollection(f func()) {
	garbage := new(*byte) // with a pointer, so that it shares its memory with nothing
	runtime.AddCleanup(garbage, func(f func()) { go f() }, f)
}

func liveBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
