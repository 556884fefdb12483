package models_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/exact/exact/models"
)

func TestSavedFiles(t *testing.T) {
	const plain = "# Pólya\ngraph T[0](a, b) = a-b\ngraph T[g+1](a, b) = T[g](a, x), T[g](x, b)\n\n" +
		"é'[g] = edges - 1\nµ[g] = é' + 2\nclaim \"Pólya\": µ = 2^g + 1\n"
	typed := strings.NewReplacer(" ", "\u00a0", "-", "–", "'", "’", `"P`, "“P", `a"`, "a”", "\n", "\r\n").Replace(plain)
	for _, text := range []string{plain, typed, strings.NewReplacer(" ", "\t", "\n", "\r").Replace(strings.TrimSpace(plain))} {
		for _, e := range []encoding.Encoding{
			unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		} {
			src, err := e.NewEncoder().String(text)
			require.NoError(t, err)
			s := file(t, src, nil)
			assert.Equal(t, "Pólya", s.Summary())
			assert.Equal(t, "Pólya", s.Claims()[0].Label)
			assert.Equal(t, s.iterate("9", 3), s.iterate("\u03bc", 3))
			assert.Equal(t, s.iterate("7", 3), s.iterate("e\u0301'", 3))
		}
	}
}

func TestQuantityOfASequence(t *testing.T) {
	m, err := models.Parse("f", []byte("use flower22\nparam k\nV[g] = 2^g"))
	require.NoError(t, err)
	for _, text := range []string{"emfpt(V[g])", "trees(V)", "zeta2(V[g+1])", `\mathrm{emfpt}(V_g)`, `\mathrm{emfpt}(V_{g+1})`} {
		_, err := m.Quantity(text)
		assert.ErrorContains(t, err, "V is not a graph", text)
	}
	for _, text := range []string{"emfpt (V[g])", "emfpt*(V[g])", "nodes(nodes[g] - 1)", "nodes(nodes - 1)", "edges(k)", "k(V[g])"} {
		_, err := m.Quantity(text)
		assert.NoError(t, err, text)
	}
}

func TestOtherCodePage(t *testing.T) {
	_, err := models.Parse("f", []byte("\xa6\xcb[g] = 1")) // λ in GBK
	require.ErrorContains(t, err, "f:1:1: unexpected character '¦'; the file was read as Windows-1252")
}
