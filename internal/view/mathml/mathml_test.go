package mathml

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// outline writes an element as tag(children), and a leaf as its text.
func outline(e Element) string {
	if e.Children == nil {
		return e.Text
	}
	var parts []string
	for _, child := range e.Children {
		parts = append(parts, outline(child))
	}
	if e.Tag == "mrow" || e.Tag == "math" {
		return strings.Join(parts, "")
	}
	return e.Tag + "(" + strings.Join(parts, "; ") + ")"
}

func TestFormulas(t *testing.T) {
	for source, want := range map[string]string{
		`\frac{14 \times 5^{g} - 9}{15}`:                  "mfrac(14×msup(5; g)−9; 15)",
		`\mathrm{a\_b}_{g+1}^{2} \mbox{for g $\ge$ 0}`:    "msubsup(a_b; g+1; 2)for g ≥ 0",
		`\left(\frac{1}{\sqrt{\lambda}}\right)^{g}`:       "msup((mfrac(1; msqrt(λ))); g)",
		`\sum_{k=1}^{n} {n \choose k} \lfloor k \rfloor`:  "munderover(∑; k=1; n)(mfrac(n; k))⌊k⌋",
		`\begin{array}{ll} a & 1 \\ b & 2 \end{array}`:    "mtable(mtr(mtd(a); mtd(1)); mtr(mtd(b); mtd(2)))",
		`\unknown \mbox{$<$script$>$} \left( \frac{1}{ x`: `\unknown<script>(mfrac(1; x)`,
	} {
		blocks := Typeset(`\[ ` + source + ` \]`)
		require.Len(t, blocks, 1, source)
		assert.Equal(t, source, blocks[0].LaTeX)
		assert.Equal(t, want, outline(*blocks[0].Math))
	}
}

func TestWordsBetweenFormulas(t *testing.T) {
	blocks := Typeset("% a comment\n\\[ a \\]\nExcept when m\\_1 $\\le$ 3:\n\\[ b \\]\n")
	require.Len(t, blocks, 3)
	assert.Equal(t, Block{Words: "Except when m_1 ≤ 3:"}, blocks[1])
}
