// Package progress lets long computations name the stage they have reached,
// without knowing who, if anyone, is listening.
package progress

import (
	"context"
	"sync"
)

type key struct{}

// With returns a context whose reports go to listen, one call at a time.
func With(ctx context.Context, listen func(stage string)) context.Context {
	var mu sync.Mutex
	return context.WithValue(ctx, key{}, func(stage string) {
		mu.Lock()
		defer mu.Unlock()
		listen(stage)
	})
}

// Report tells the context's listener, if it has one, that a stage has begun.
func Report(ctx context.Context, stage string) {
	if listen, ok := ctx.Value(key{}).(func(string)); ok {
		listen(stage)
	}
}
