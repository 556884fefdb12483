package suggest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/lang/suggest"
)

func TestClosest(t *testing.T) {
	known := []string{"emfpt", "pmfpt", "nodes", "Q", "p0"}
	for name, want := range map[string]string{
		"emftp": "emfpt", "EMFPT": "emfpt", "mfpt": "emfpt", "node": "nodes", "q": "Q", "p2": "p0",
		"z": "", "": "", "kemeny": "",
	} {
		assert.Equal(t, want, suggest.Closest(name, known), name)
	}
	assert.Equal(t, "; did you mean nodes?", suggest.Hint("node", known))
	assert.Empty(t, suggest.Hint("z", known))
}
