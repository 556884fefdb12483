package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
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
}

func TestUnmarkedGreek(t *testing.T) {
	const want = "αλφα ωμεγα\nωμεγα λαμδα"
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		src, err := unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().Bytes([]byte(want))
		require.NoError(t, err)
		text, err := Decode(src)
		require.NoError(t, err)
		require.Equal(t, want, string(text))
	}
}

func TestForeign(t *testing.T) {
	for src, want := range map[string]string{
		"%PDF-1.7\n1 0 obj\n":                 "a PDF",
		"PK\x03\x04\x14\x00word/document.xml": "a Word document",
		"PK\x03\x04\x14\x00xl/workbook.xml":   "an Excel spreadsheet",
		"\xd0\xcf\x11\xe0\xa1":                "Word document or an Excel",
		"\x7fELF\x02\x01\x00\x00":             "binary data",
		"a b\nb c\x00\nc d\n":                 "binary data",
		">>graph6<<\x00 \x00":                 "binary data",
	} {
		_, err := Decode([]byte(src))
		require.ErrorIs(t, err, ErrBinary)
		require.ErrorContains(t, err, want)
	}
}
