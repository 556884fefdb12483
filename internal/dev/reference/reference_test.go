package reference_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/dev/reference"
)

func TestDigests(t *testing.T) {
	first := reference.Digests(t)[0]
	assert.Equal(t, []string{"eval", "tfractal", "emfpt", "-m", "1", "-g", "100000"}, first.Args)
	assert.Equal(t, 173241, first.Bytes)
}
