package pages

// A job that fills its heap with small objects takes a fault for every 4 kB, which on a
// virtual machine can be a third of its time. Advice to the system holds only for memory
// that is mapped and not yet touched, and Go maps its heap just before use. So the heap
// is made to grow ahead, by one long slice that is never touched and at once given back.

import (
	"runtime"
	"strings"
	"unsafe"
)

const (
	// Below both of these the preparation costs more than it saves, as long slices come from [Make].
	manyObjects = 150_000
	largeHeap   = 64 << 20

	ahead = 256 << 20 // of addresses, not of memory
)

// UseForHeap moves the growth of the heap to huge pages, once the job is large. It is
// for a program's main function, as it affects the whole process.
func UseForHeap() {
	afterCollection(func() {
		var heap runtime.MemStats
		runtime.ReadMemStats(&heap)
		switch {
		case heap.Mallocs < manyObjects && heap.HeapAlloc < largeHeap:
			UseForHeap()
		case adviceHelps():
			growAhead()
			runtime.GC() // or the collector would take the slice for the size of the heap
		}
	})
}

// growAhead takes its room from a builder, which unlike make never clears it.
func growAhead() {
	var room strings.Builder
	room.Grow(ahead)
	room.WriteByte(0)
	advise(unsafe.Pointer(unsafe.StringData(room.String())), ahead)
}

// afterCollection calls f once, after the next garbage collection.
func afterCollection(f func()) {
	garbage := new(*byte) // with a pointer, so that it shares its memory with nothing
	runtime.AddCleanup(garbage, func(f func()) { go f() }, f)
}
