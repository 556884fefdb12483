package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func lines(n int, line func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(line(i) + "\n")
	}
	return b.String()
}

// These models are too long for a transcript.
func TestLongModels(t *testing.T) {
	if testing.Short() {
		t.Skip("thousands of lines")
	}
	const n = 3000
	for name, c := range map[string]struct{ source, args, want string }{
		"brackets": {"a[g] = " + strings.Repeat("(", 200_000) + "g" + strings.Repeat(")", 200_000), "a -g 1", "nested more than 200 deep"},
		"chain":    {"a0[g] = g\n" + lines(n, func(i int) string { return fmt.Sprintf("a%d[g] = a%d + 1", i+1, i) }), "a3000 -g 1e6", "^1003000\n$"},
		"ring":     {lines(n, func(i int) string { return fmt.Sprintf("a%d[0] = 1\na%[1]d[g+1] = a%[1]d + a%d", i, (i+1)%n) }), "a0 -g 50", "^1125899906842624\n$"},
		"delay":    {lines(1000, func(i int) string { return fmt.Sprintf("a[%d] = %[1]d", i) }) + "a[g] = a[g-1000]", "a -g 5123", "^123\n$"},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "long.exact")
			require.NoError(t, os.WriteFile(path, []byte(c.source), 0o600))
			out, _ := exec.Command("exact", append([]string{"eval", path}, strings.Fields(c.args)...)...).CombinedOutput()
			require.Regexp(t, c.want, string(out))
		})
	}
}

func TestPanicIsOneLine(t *testing.T) {
	dir := t.TempDir()
	c := &call{commonFlags: commonFlags{output: filepath.Join(dir, "out.txt")}}
	err := supervise(func(_ context.Context, c *call) error {
		certificate, _ := c.files.create(filepath.Join(dir, "out.gp"))
		_, _ = fmt.Fprint(certificate, "half")
		_, _ = fmt.Fprint(c.out, "half")
		panic("two\nlines")
	}, c)
	require.Regexp(t, `^internal error: two lines[^\n]*$`, err.Error())
	require.Equal(t, 2, conclude(err))
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Empty(t, left)
}
