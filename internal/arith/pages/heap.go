package pages

// A job that fills its heap with small objects takes a fault for every 4 kB, which on a
// virtual machine can be a third of its time. Advice to the system holds only for memory
// that is mapped and not yet touched, and Go maps its heap just before use. So the heap
// is made to grow ahead, by one long slice that is never touched and at once given back.

import (
	"runtime"
	"runtime/debug"
	"strings"
	"unsafe"
)

const (
	ahead = 256 << 20 // of addresses, not of memory
	// slack is the garbage that may gather before the first collection, which a short job then never needs.
	slack = 32 << 20
)

// ballast is never touched, so it takes no memory. The collector counts it, and waits longer.
var ballast *byte

// UseForHeap moves the heap to huge pages. It is for the start of a program's main
// function, as it affects the whole process.
func UseForHeap() {
	if !adviceHelps() {
		return
	}
	growAhead()
	afterCollection(func() { ballast = nil })
}

func growAhead() {
	// The heap has begun on small pages. A slice too long for a pool shows where it ends.
	const unpooled = 40 << 10
	end := unsafe.Pointer(untouched(unpooled))
	advise(end, 2*hugePage)
	gather(uintptr(end) &^ (hugePage - 1))

	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // or the room would set off a collection of its own
	advise(unsafe.Pointer(untouched(ahead)), ahead)
	ballast = untouched(slack)
	runtime.GC() // gives the room back
}

// untouched takes its bytes from a builder, which unlike make never clears them.
func untouched(size int) *byte {
	var room strings.Builder
	room.Grow(size)
	room.WriteByte(0)
	return unsafe.StringData(room.String())
}

// afterCollection calls f once, after the next garbage collection.
func afterCollection(f func()) {
	garbage := new(*byte) // with a pointer, so that it shares its memory with nothing
	runtime.AddCleanup(garbage, func(f func()) { f() }, f)
}
