package house

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	repository = "../../.."
	module     = "github.com/exact/exact/"
)

// A plan gives, for each group, the groups that it may import.
type plan map[string][]string

// readPlan reads the table of groups in the manual.
func readPlan(t *testing.T) plan {
	page, err := os.ReadFile(repository + "/docs/architecture.md")
	require.NoError(t, err)
	p := plan{}
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z/]+)` \\|.*\\| (.*) \\|\r?$").FindAllStringSubmatch(string(page), -1) {
		p[row[1]] = regexp.MustCompile("[a-z/]+").FindAllString(row[2], -1)
	}
	return p
}

// group returns the narrowest group that holds a package, or "".
func (p plan) group(path string) (found string) {
	path = strings.TrimPrefix(strings.TrimPrefix(path, module), "internal/")
	for name := range p {
		if strings.HasPrefix(path+"/", name+"/") && len(name) > len(found) {
			found = name
		}
	}
	return found
}

func (p plan) allows(importer, imported string) bool {
	from, to := p.group(importer), p.group(imported)
	return from == to || slices.Contains(p[from], to) || slices.Contains(p[from], "anything")
}

func list(t *testing.T, args ...string) string {
	cmd := exec.Command("go", append([]string{"list"}, args...)...)
	cmd.Dir = repository
	out, err := cmd.Output()
	require.NoError(t, err)
	return string(out)
}

func TestEachGroupImportsOnlyWhatItMay(t *testing.T) {
	p, used := readPlan(t), map[string]bool{}
	for line := range strings.Lines(list(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")) {
		paths := strings.Fields(line)
		require.NotEmpty(t, p.group(paths[0]), "%s is in no group", paths[0])
		used[p.group(paths[0])] = true
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported, module) {
				assert.True(t, p.allows(paths[0], imported), "%s may not import %s", paths[0], imported)
			}
		}
	}
	assert.Len(t, used, len(p), "a group has no package")
}

func TestTheCheckerCannotReachTheGuesser(t *testing.T) {
	assert.False(t, readPlan(t).allows("check", "guess"))
	assert.NotContains(t, list(t, "-deps", "./internal/check/..."), module+"internal/guess")
}
