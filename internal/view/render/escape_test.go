package render

import (
	"bytes"
	"errors"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/proofs"
	"github.com/exact/exact/proofs/paper"
	"github.com/exact/exact/recurrence"
)

func TestEscapes(t *testing.T) {
	for _, c := range []struct {
		format Format
		cell   Cell
		want   string
	}{
		{CSV, wordsCell("\u200b =1+1"), "'\u200b =1+1"},
		{CSV, wordsCell("＝1+1"), "'＝1+1"},
		{CSV, wordsCell("a;=1+1"), `"a;=1+1"`},
		{CSV, wordsCell("a-b"), "a-b"},
		{CSV, formulaCell("-2^g + 1"), "-2^g + 1"},
		{CSV, sideCell("-7/2"), "-7/2"},
		{LaTeX, wordsCell("a---b ?`"), `a-{}-{}-b ?\textasciigrave{}`},
		{LaTeX, wordsCell("α ≥ 1"), `$\alpha$ $\ge$ 1`},
		{Markdown, wordsCell("![a](http://b)\n|"), `!\[a](http\://b) \|`},
	} {
		var out bytes.Buffer
		p := newPrinter(&out)
		p.cell(c.format, c.cell)
		require.NoError(t, p.flush())
		require.Equal(t, c.want, out.String())
	}
}

func TestEveryWriterEscapesNames(t *testing.T) {
	const name = `=\relax|<b>%`
	g, one := big.NewInt(1), []Cell{exactCell("1")}
	result := proofs.Result{
		Label: name, Claim: name, Range: name, Method: name, Notes: []string{name}, Proof: []string{name},
	}
	layout := func(f Format) Layout {
		return Layout{Format: f, Index: name, Variable: "x", Names: []string{name}, Range: true}
	}
	writers := map[string]func(io.Writer, Format) error{
		"values": func(w io.Writer, f Format) error {
			out := NewValues(w, layout(f))
			return errors.Join(out.Add(g, one), out.Close())
		},
		"series": func(w io.Writer, f Format) error {
			out := NewSeries(w, layout(f))
			return errors.Join(out.Add(g, [][]Cell{one}), out.Close())
		},
		"solutions": func(w io.Writer, f Format) error {
			out := NewSolutions(w, f, name)
			solution := &recurrence.Solution{Formula: "1"}
			return errors.Join(out.Add(name, solution, ""), out.Add(name, nil, name), out.Close())
		},
		"scalings": func(w io.Writer, f Format) error {
			out := NewScalings(w, f)
			scaling := &recurrence.Scaling{Leading: "1", At: name}
			return errors.Join(out.Add(name, scaling, ""), out.Add(name, nil, name), out.Close())
		},
		"verdicts": func(w io.Writer, f Format) error {
			out := NewVerdicts(w, f, name, true)
			return errors.Join(out.Add(&result), out.Close())
		},
		"audit":     func(w io.Writer, f Format) error { return Audit(w, f, []paper.Row{{Result: result}}, true) },
		"catalogue": func(w io.Writer, f Format) error { return Catalogue(w, f, []Model{{Name: name, Summary: name}}) },
	}
	for format, escaped := range map[Format]string{
		CSV: "'" + name, LaTeX: `=\textbackslash{}relax\textbar{}$<$b$>$\%`, Markdown: `=\\relax\|\<b>%`,
	} {
		for writer, write := range writers {
			var out strings.Builder
			require.NoError(t, write(&out, format))
			require.Contains(t, out.String(), escaped, "%s as %s", writer, format)
			require.NotContains(t, strings.ReplaceAll(out.String(), escaped, ""), "relax", "%s as %s", writer, format)
		}
	}
}
