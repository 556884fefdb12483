package render

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/proofs"
)

func TestCells(t *testing.T) {
	for _, c := range []struct {
		cell             Cell
		text, csv, latex string
	}{
		{exactCell("-3/4"), "-3/4", "-3/4", `$-\frac{3}{4}$`},
		{Cell{Rounded, []byte("1.5e-07")}, "1.5e-07", "1.5e-07", `$1.5 \times 10^{-07}$`},
		{Cell{Abridged, []byte("1.5e+99")}, "~1.5e+99", "~1.5e+99", `$\approx 1.5 \times 10^{99}$`},
		{Cell{}, "-", "", ""},
		{wordsCell(`@a_b\c`), `@a_b\c`, `'@a_b\c`, `@a\_b\textbackslash{}c`},
		{wordsCell(`[1], "x"`), `[1], "x"`, `"[1], ""x"""`, `{[}1], "x"`},
	} {
		for format, want := range map[Format]string{Text: c.text, CSV: c.csv, LaTeX: c.latex} {
			var out bytes.Buffer
			p := newPrinter(&out)
			p.cell(format, c.cell)
			require.NoError(t, p.flush())
			require.Equal(t, want, out.String())
		}
	}
}

func TestVerdictsShowEveryField(t *testing.T) {
	from := 71
	result := &proofs.Result{
		Label: "a \"label\",\nquoted", Claim: "theclaim", Verdict: proofs.Refuted,
		Range: "therange", Method: "themethod",
		Counterexample: &proofs.Counterexample{
			G: big.NewInt(72), Params: map[string]*big.Int{"m": big.NewInt(73)}, Left: "74", Right: "75",
		},
		HoldsFrom: &from, Correct: "76", Limit: "77", Notes: []string{"thenote"}, Proof: []string{"theproof"},
	}
	outputs := map[Format]string{}
	for _, format := range []Format{Text, JSON, CSV, LaTeX} {
		var out bytes.Buffer
		v := NewVerdicts(&out, format, "g", true)
		require.NoError(t, v.Add(result))
		require.NoError(t, v.Close())
		const parts = "quoted theclaim refuted therange themethod 71 72 73 74 75 76 77 thenote theproof"
		for _, want := range strings.Fields(parts) {
			require.Contains(t, out.String(), want, format)
		}
		outputs[format] = out.String()
	}
	var parsed struct{ Claims []struct{ Label string } }
	require.NoError(t, json.Unmarshal([]byte(outputs[JSON]), &parsed))
	require.Equal(t, result.Label, parsed.Claims[0].Label)
	records, err := csv.NewReader(strings.NewReader(outputs[CSV])).ReadAll()
	require.NoError(t, err)
	require.Equal(t, result.Label, records[1][0])
}

func TestLongTablesStream(t *testing.T) {
	for _, format := range []Format{Text, JSON, CSV, LaTeX} {
		r, w := io.Pipe()
		require.NoError(t, r.Close())
		v := NewValues(w, Layout{Format: format, Index: "g", Names: []string{"a"}, Range: true})
		long := Cell{Exact, bytes.Repeat([]byte("9"), 2*batchBytes)}
		require.ErrorIs(t, v.Add(big.NewInt(1), []Cell{long}), io.ErrClosedPipe, format)
	}
}
