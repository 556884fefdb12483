package pages

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGrowingAheadLeavesRoom(t *testing.T) {
	growAhead()

	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	assert.GreaterOrEqual(t, heap.HeapSys, uint64(ahead))
	assert.Greater(t, heap.NextGC-heap.HeapAlloc, uint64(slack/2))
	assert.NotNil(t, ballast)
	assert.Less(t, heap.NextGC, uint64(ahead/2), "the collector must not take the room for the size of the heap")

	collected := make(chan struct{})
	afterCollection(func() { close(collected) })
	runtime.GC()
	<-collected
}
