package syntax

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWordsFollowTheirGrammar(t *testing.T) {
	grammar := regexp.MustCompile(`^(?:((?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e\d+)?)|` +
		`([\pL_][\pL\pM\d_]*['′’″]*)|(` + label + `))`)
	pieces := []string{"0", "17", "_", ".", "e", "a", "τ", "\u0301", "٣", "'", "″", `"`, "“", "”", " ", "\n", "\xff"}
	r := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		text := ""
		for range r.IntN(7) {
			text += pieces[r.IntN(len(pieces))]
		}
		word, kind := wordAt(text)
		require.Equal(t, grammar.FindString(text), word, "%q", text)
		if groups := grammar.FindStringSubmatch(text); groups != nil {
			require.EqualValues(t, 1+slices.Index(groups[1:], word), kind, "%q", text)
		}
	}
}
