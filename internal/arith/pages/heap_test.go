package pages

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGrowingAheadLeavesRoomAndNothingLive(t *testing.T) {
	collected := make(chan struct{})
	afterCollection(func() { close(collected) })
	growAhead()
	runtime.GC()
	<-collected

	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	assert.GreaterOrEqual(t, heap.HeapSys, uint64(ahead))
	assert.Less(t, heap.NextGC, uint64(largeHeap), "the collector must not take the room for the size of the heap")
}
