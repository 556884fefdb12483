package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var problemHeader = regexp.MustCompile(`^# run: exact (.*)\n# right: (.*)\n`)

// TestRecurrenceProblems runs problems in the notation of those who posed them. Each
// file opens with a command and its right answer.
func TestRecurrenceProblems(t *testing.T) {
	files, err := filepath.Glob("testdata/recurrences/*.exact")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			src, err := os.ReadFile(file)
			require.NoError(t, err)
			header := problemHeader.FindStringSubmatch(strings.ReplaceAll(string(src), "\r", ""))
			require.NotNil(t, header)
			run := func(args ...string) string {
				out, err := exec.Command("exact", args...).CombinedOutput()
				require.NoError(t, err, "%s\n%s", args, out)
				return strings.TrimSpace(string(out))
			}
			args, right := strings.Fields(strings.Replace(header[1], "FILE", file, 1)), header[2]
			switch out := run(args...); {
			case args[0] == "eval":
				assert.Equal(t, right, out)
			case args[0] == "check", strings.Contains(right, "~"):
				assert.Contains(t, strings.ReplaceAll(out, " ", ""), strings.ReplaceAll(right, " ", ""))
			default:
				// A formula can be written in many ways, so its values are compared.
				for answer := range strings.SplitSeq(right, "; ") {
					name, formula, _ := strings.Cut(answer, " = ")
					found := regexp.MustCompile(`(?m)^` + name + ` = (.*?)  for `).FindStringSubmatch(out)
					require.NotNil(t, found, out)
					compare := []string{"check", file, found[1] + " = " + formula, "-g", "3..8"}
					if strings.Contains(formula, name+"0") {
						compare = append(compare, "-p", name+"0=7/3")
					}
					assert.Equal(t, 6, strings.Count(run(compare...), "checked "))
				}
			}
		})
	}
}
