package binary

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNoticesCoverModulesAndFonts(t *testing.T) {
	notices, err := Notices(Binary{})
	require.NoError(t, err)
	for _, want := range []string{"The Go Authors", "github.com/spf13/pflag", "go-fonts/liberation", "SIL OPEN FONT LICENSE"} {
		assert.True(t, bytes.Contains(notices, []byte(want)), want)
	}
	assert.False(t, bytes.Contains(notices, []byte("stretchr/testify")), "only the tests use it")
}

func TestAModuleWithoutALicenceIsRefused(t *testing.T) {
	assert.EqualError(t, addNotices(new(bytes.Buffer), "m", t.TempDir()), "m has no licence file")
}
