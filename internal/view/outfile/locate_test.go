package outfile

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnIrregularFileIsReplaced(t *testing.T) {
	assert.False(t, isStream(0o644))
	assert.False(t, isStream(fs.ModeIrregular|0o644), "a file in a synchronised folder on Windows")
	assert.True(t, isStream(fs.ModeNamedPipe))
	assert.True(t, isStream(fs.ModeDevice|fs.ModeCharDevice))
}
