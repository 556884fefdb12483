// The first touch of fresh memory can cost more than transforming it, so scratch
// buffers are reused. Short ones wait in pools. Long ones are mapped outside the
// heap, where they do not inflate the collector's allowance for garbage, and with
// room to spare: a chain of ever longer products then touches each page once.

package ntt

import (
	"cmp"
	"slices"
	"sync"
	"time"
)

const (
	pooledLevels = 15      // buffers of up to 2^pooledLevels doubles are short
	leastMapping = 1 << 23 // doubles of address space in a long buffer
	idleTime     = time.Second
)

// A buffer is scratch memory. The length of data is the most it has been asked for.
type buffer struct {
	data []float64
	free func() // nil for a short buffer
}

var pools [pooledLevels + 1]sync.Pool

// idle holds the long buffers that are not in use, shortest first, until none has
// been released for idleTime.
var idle struct {
	sync.Mutex
	buffers []*buffer
	timer   *time.Timer
}

// acquire returns at least n doubles of arbitrary content.
func acquire(n int) *buffer {
	if n > 1<<pooledLevels {
		return acquireLong(n)
	}
	if b, ok := pools[log2(n)].Get().(*buffer); ok {
		return b
	}
	return &buffer{data: make([]float64, 1<<log2(n))}
}

// acquireLong takes the shortest idle buffer that has held n doubles, or else
// extends the longest.
func acquireLong(n int) *buffer {
	idle.Lock()
	defer idle.Unlock()
	if len(idle.buffers) > 0 {
		i, _ := slices.BinarySearchFunc(idle.buffers, n, byLength)
		i = min(i, len(idle.buffers)-1)
		b := idle.buffers[i]
		idle.buffers = slices.Delete(idle.buffers, i, i+1)
		if n <= cap(b.data) {
			b.data = b.data[:max(n, len(b.data))]
			return b
		}
		b.free()
	}
	return mapBuffer(n, max(leastMapping, 4*n))
}

func byLength(b *buffer, n int) int { return cmp.Compare(len(b.data), n) }

// heapBuffer is a long buffer where none can be mapped.
func heapBuffer(n int) *buffer { return &buffer{make([]float64, n), func() {}} }

func (b *buffer) release() {
	if b.free == nil {
		pools[log2(len(b.data))].Put(b)
		return
	}
	idle.Lock()
	defer idle.Unlock()
	i, _ := slices.BinarySearchFunc(idle.buffers, len(b.data), byLength)
	idle.buffers = slices.Insert(idle.buffers, i, b)
	if idle.timer == nil {
		idle.timer = time.AfterFunc(idleTime, FreeScratch)
	}
	idle.timer.Reset(idleTime)
}

// FreeScratch returns idle scratch memory to the system now, not a second later.
func FreeScratch() {
	idle.Lock()
	defer idle.Unlock()
	for _, b := range idle.buffers {
		b.free()
	}
	idle.buffers = nil
}
