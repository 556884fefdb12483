package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

func TestEncodings(t *testing.T) {
	for _, src := range []string{
		"é\nb", "\ufeffé\r\nb", "\xe9\rb", "\xff\xfe\xe9\x00\r\x00\n\x00b\x00", "\x00\xe9\x00\n\x00b", "\xe9\x00\n\x00b\x00",
	} {
		text, err := Decode([]byte(src))
		require.NoError(t, err)
		require.Equal(t, "é\nb", string(text), "%q", src)

		r, err := NewReader(iotest.OneByteReader(strings.NewReader(src)))
		require.NoError(t, err)
		text, err = io.ReadAll(r)
		require.NoError(t, err)
		require.Equal(t, "é\nb", string(text), "%q", src)
	}
	_, err := Decode([]byte("PK\x03\x04\x14\x00\x00\x00"))
	require.ErrorIs(t, err, ErrBinary)
}
