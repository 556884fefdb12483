package effort_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/arith/effort"
)

func TestWorkCountsAgainstTheLargerTaskToo(t *testing.T) {
	task, cancel := effort.Limit(t.Context(), 10)
	defer cancel()

	first := effort.Allow(task, 6)
	assert.True(t, effort.Spend(first, 6))
	assert.False(t, effort.Spend(first, 1))
	assert.NoError(t, task.Err(), "7 of 10 are spent")

	second := effort.Allow(task, 6)
	assert.True(t, effort.Spend(second, 3))
	assert.False(t, effort.Spend(second, 1))
	assert.ErrorIs(t, task.Err(), context.Canceled)
}

func TestWithoutAnAllowanceOnlyCancellingEndsWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	assert.False(t, effort.IsCounted(ctx))
	assert.True(t, effort.IsCounted(effort.Allow(ctx, 1)))
	assert.True(t, effort.Spend(ctx, 1<<60))
	cancel()
	assert.False(t, effort.Spend(ctx, 0))
}
