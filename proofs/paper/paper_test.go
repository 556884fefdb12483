package paper

import (
	"context"
	"fmt"
	"io/fs"
	"math/big"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/proofs"
)

func TestEveryEquationHasItsExpectedVerdict(t *testing.T) {
	rows, err := Audit(t.Context(), Options{Explain: true})
	require.NoError(t, err)
	var labels []string
	for _, r := range rows {
		assert.Equal(t, r.Expected, r.Verdict, "%s: %s", r.Label, r.Method)
		assert.Equal(t, r.Verdict == proofs.Proved, len(r.Proof) > 0, r.Label)
		if strings.HasPrefix(r.Label, "Eq.") && !strings.Contains(r.Label, ",") {
			labels = append(labels, r.Label)
		}
	}
	want := slices.Concat(equations("", 65, 1, 15, 16, 37, 41, 42, 46), equations("A", 7), equations("B", 24, 1, 6))
	assert.Equal(t, want, labels)
}

func equations(prefix string, last int, definitions ...int) (labels []string) {
	for n := 1; n <= last; n++ {
		if !slices.Contains(definitions, n) {
			labels = append(labels, fmt.Sprint("Eq. ", prefix, n))
		}
	}
	return labels
}

// Every line of every equation that graphs bear out is spoiled in each of its
// constants and signs, and by doubling a side.
func TestGraphsRejectWrongVersions(t *testing.T) {
	if testing.Short() {
		t.Skip("hundreds of mutants")
	}
	entries, err := load(files)
	require.NoError(t, err)
	var shelf shelf
	mutants := 0
	for _, e := range entries {
		if e.survey == nil || e.expected == proofs.Refuted {
			continue
		}
		for _, c := range e.claims {
			reject := func(c syntax.Claim, what string) {
				e.claims = []syntax.Claim{c}
				r, err := e.compare(t.Context(), &shelf)
				if err != nil {
					require.ErrorContains(t, err, "division by zero")
					return
				}
				assert.Equal(t, proofs.Refuted, r.Verdict, "%s: %s, with %s", e.label, c.RightText, what)
				mutants++
			}
			doubled := c
			doubled.Right = &syntax.Sum{Terms: []syntax.Operand{{X: c.Right}, {X: c.Right}}}
			reject(doubled, "the right side doubled")
			mutate(c.Right, func(what string) { reject(c, what) })
		}
	}
	t.Log(mutants, "mutants")
	assert.Greater(t, mutants, 500)
}

// mutate changes e in one place at a time, calls try, and restores it.
func mutate(e syntax.Expr, try func(what string)) {
	switch e := e.(type) {
	case *syntax.Number:
		old := e.Value
		e.Value = new(big.Rat).Add(old, big.NewRat(1, 1))
		try("1 added to a " + old.RatString())
		e.Value = old
	case *syntax.Neg:
		mutate(e.X, try)
	case *syntax.Sum:
		for i := range e.Terms {
			term := &e.Terms[i]
			mutate(term.X, try)
			term.Inverse = !term.Inverse
			try("a sign changed")
			term.Inverse = !term.Inverse
		}
	case *syntax.Product:
		for _, factor := range e.Factors {
			mutate(factor.X, try)
		}
	case *syntax.Power:
		// The constant terms of Q and V1 are 1, whatever power is taken.
		if name, ok := e.Base.(*syntax.Name); !ok || name.Text != "q0" && name.Text != "v10" {
			mutate(e.Base, try)
			mutate(e.Exponent, try)
		}
	}
}

// edited returns the embedded files with one text replaced in one of them.
func edited(t *testing.T, file, old, replacement string) fs.FS {
	t.Helper()
	names, err := fs.Glob(files, "*/*.exact")
	require.NoError(t, err)
	fsys := fstest.MapFS{}
	for _, name := range append(names, "rows.tsv") {
		data, err := files.ReadFile(name)
		require.NoError(t, err)
		if name == file {
			require.Contains(t, string(data), old)
			data = []byte(strings.Replace(string(data), old, replacement, 1))
		}
		fsys[name] = &fstest.MapFile{Data: data}
	}
	return fsys
}

func TestAuditNoticesFaults(t *testing.T) {
	for name, c := range map[string]struct {
		label, file, old, replacement string
		want                          proofs.Verdict
	}{
		"a wrong step":          {"Eq. 22", "algebra/trapping.exact", "- (m+2)^(g-1)  for", "- (m+2)^g  for", proofs.Refuted},
		"Eq. 22 at the trap":    {"Eq. 22", "algebra/trapping.exact", "(m+2)^(g-1)  for g >= 3", "(m+2)^(g-1)", proofs.Refuted},
		"Eq. 20 at the trap":    {"Eq. 20", "structure/walks.exact", "  for g >= 2", "", proofs.Refuted},
		"cycles in Eq. 34":      {"Eq. 34", "rows.tsv", "Eq. 34\tchecked\ttfractal", "Eq. 34\tchecked\twith cycles", proofs.Refuted},
		"cycles in Eq. 36":      {"Eq. 36", "rows.tsv", "Eq. 36\tproved\ttfractal", "Eq. 36\tproved\twith cycles", proofs.Refuted},
		"a range with no graph": {"Eq. 20", "structure/walks.exact", "for g >= 2", "for g >= 20", proofs.Undecided},
		"a wrong exponent":      {"Eq. 64", "algebra/spectrum.exact", "^(1 + ln(2)", "^(2 + ln(2)", proofs.Refuted},
		"a claim that restates a wrong rule": {
			"Eq. 36", "algebra/distances.exact", "2 wiener / nodes\nzeta1[g] = zeta1(T[g])\n\n" + `claim "Eq. 36": emfpt = 2`,
			"4 wiener / nodes\nzeta1[g] = zeta1(T[g])\n\n" + `claim "Eq. 36": emfpt = 4`, proofs.Refuted,
		},
		"a wrong scale-free exponent": {"Scale-free tree, exponent", "algebra/sftree.exact", "^(3/2)", "^(5/3)", proofs.Refuted},
		"3/2 at every m":              {"Scale-free tree, exponent", "algebra/sftree.exact", "  for m <= 1", "", proofs.Refuted},
		"a wrong minor":               {"Eq. 44", "algebra/minors.exact", "charpoly(T[g], a, b)", "charpoly(T[g], b)", proofs.Refuted},
		"a wrong twin":                {"Eq. 25", "algebra/trapping.exact", "(2m) * y-leaf", "(3m) * y-leaf", proofs.Refuted},
	} {
		t.Run(name, func(t *testing.T) {
			entries, err := load(edited(t, c.file, c.old, c.replacement))
			require.NoError(t, err)
			rows, err := audit(t.Context(), slices.DeleteFunc(entries, func(e entry) bool { return e.label != c.label }), proofs.Options{})
			require.NoError(t, err)
			assert.Equal(t, c.want, rows[0].Verdict)
		})
	}
}

func TestRowsAndClaimsMustMatch(t *testing.T) {
	for replacement, want := range map[string]string{
		"":                         `no row for ["Eq. 7"]`,
		"Eq. 77\tchecked\tedges\n": `"Eq. 77" needs a claim`,
		"Eq. 7\tchecked\tnone\n":   `there is no survey "none"`,
	} {
		_, err := load(edited(t, "rows.tsv", "Eq. 7\tchecked\tedges\n", replacement))
		assert.ErrorContains(t, err, want)
	}
}

func TestCancelledAudit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Audit(ctx, Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkAudit(b *testing.B) {
	for b.Loop() {
		_, err := Audit(b.Context(), Options{})
		require.NoError(b, err)
	}
}
