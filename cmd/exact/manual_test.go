package main

// These tests run the manual. The fenced blocks of a page are taken in order, in
// one empty folder:
//
//	console  each "$ " line must print what is shown under it
//	sh       each exact command must succeed; a picture must equal its copy in docs/img
//	exact    its claims must be proved; without any, it must be solved
//	go       the program, as a module of its own, must print the next block
//
// A block that opens with a comment such as "# comb.exact" is added to that file.

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	repository = "../.."
	modulePath = "github.com/exact/exact"
)

// repositoryText reads a file by its path from the root.
func repositoryText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(repository, path))
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func manualPages(t *testing.T) []string {
	entries, err := os.ReadDir(repository + "/docs")
	require.NoError(t, err)
	pages := []string{"README.md"}
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".md") {
			pages = append(pages, "docs/"+entry.Name())
		}
	}
	return pages
}

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	namedFile   = regexp.MustCompile(`^[#%] (\w+\.(?:exact|txt|tex))\b`)
	promptLine  = regexp.MustCompile(`(?m)^\$ (.*)\n((?:(?:[^$\n].*)?\n)*)`)
)

func TestManualExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("the transcripts run every command")
	}
	for _, page := range manualPages(t) {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			d := desk{t, t.TempDir()}
			blocks := fencedBlock.FindAllStringSubmatch(repositoryText(t, page), -1)
			for i, block := range blocks {
				kind, body := block[1], block[2]
				name := namedFile.FindStringSubmatch(body)
				switch {
				case name != nil:
					d.add(name[1], body)
				case kind == "console":
					d.transcript(body)
				case kind == "sh":
					d.script(body)
				case kind == "exact":
					d.model(fmt.Sprintf("block%d.exact", i), body)
				case kind == "go":
					require.Less(t, i+1, len(blocks), "the program's output is not shown")
					d.program(body, blocks[i+1][2])
				default:
					require.Equal(t, "text", kind, "no test runs this block:\n%s", body)
				}
			}
		})
	}
}

// A desk is the folder in which a reader follows one page.
type desk struct {
	t   *testing.T
	dir string
}

func (d desk) add(name, text string) {
	f, err := os.OpenFile(filepath.Join(d.dir, name), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	require.NoError(d.t, err)
	_, err = f.WriteString(text)
	require.NoError(d.t, err)
	require.NoError(d.t, f.Close())
}

func (d desk) run(args ...string) (string, error) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = d.dir
	cmd.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func (d desk) succeed(args ...string) string {
	out, err := d.run(args...)
	require.NoError(d.t, err, "%s\n%s", args, out)
	return out
}

func (d desk) transcript(text string) {
	prompts := promptLine.FindAllStringSubmatch(text, -1)
	require.NotEmpty(d.t, prompts)
	for _, prompt := range prompts {
		args := words(prompt[1])
		if _, err := exec.LookPath("gp"); args[0] == "gp" && err != nil && os.Getenv("EXACT_NEEDS_GP") == "" {
			d.t.Log("needs PARI/GP:", prompt[1])
			continue
		}
		out, _ := d.run(args...)
		assert.Equal(d.t, prompt[2], out, prompt[1])
	}
}

func (d desk) script(text string) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, " # ")
		if !strings.HasPrefix(line, "exact ") {
			continue
		}
		args := words(strings.ReplaceAll(line, "-g 1e7", "-g 1e3")) // TestHugeDigests has the full size.
		d.succeed(args...)
		// Floating point differs in its last bits between processors.
		if name := args[len(args)-1]; strings.HasSuffix(name, ".svg") && runtime.GOARCH == "amd64" {
			drawn, err := os.ReadFile(filepath.Join(d.dir, name))
			require.NoError(d.t, err)
			assert.True(d.t, repositoryText(d.t, "docs/img/"+name) == string(drawn), "docs/img/%s is stale: %s", name, line)
		}
	}
}

func (d desk) model(name, text string) {
	d.add(name, text)
	if strings.Contains(text, "claim") {
		d.succeed("exact", "check", name)
	} else {
		d.succeed("exact", "solve", name)
	}
}

// program gives the module our own requirements, which are already downloaded.
func (d desk) program(source, want string) {
	root, err := filepath.Abs(repository)
	require.NoError(d.t, err)
	d.add("go.mod", repositoryText(d.t, "go.mod"))
	d.add("go.sum", repositoryText(d.t, "go.sum"))
	d.add("main.go", source)
	d.succeed("go", "mod", "edit", "-module=example.com/reader", "-require="+modulePath+"@v0.0.0", "-replace="+modulePath+"="+root)
	assert.Equal(d.t, want, d.succeed("go", "run", "."))
}

// TestManualFormulas gives each formula of the catalogue, as printed, to check.
func TestManualFormulas(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole catalogue")
	}
	quantities := regexp.MustCompile(`( (kirchhoff|pmfpt|kemeny|trees))+$`)
	formula := regexp.MustCompile(`(?m)^(?:  except when (.*): )?(\w+ = .*)$`)
	d := desk{t, t.TempDir()}
	var shown []string
	for _, block := range fencedBlock.FindAllStringSubmatch(repositoryText(t, "docs/catalogue.md"), -1) {
		for _, prompt := range promptLine.FindAllStringSubmatch(block[2], -1) {
			model := words(quantities.ReplaceAllString(prompt[1], ""))[2:]
			lines := formula.FindAllStringSubmatch(prompt[2], -1)
			require.Len(t, lines, strings.Count(strings.TrimSpace(prompt[2]), "\n")+1)
			checkFormulas(d, model, lines)
			shown = append(shown, model[0]+".exact")
		}
	}
	files, err := os.ReadDir(repository + "/models/catalogue")
	require.NoError(t, err)
	for _, f := range files {
		assert.Contains(t, shown, f.Name())
	}
}

// checkFormulas takes lines as their text, their exceptional case if any, and their claim.
// A formula that is followed by exceptions must fail at just those.
func checkFormulas(d desk, model []string, lines [][]string) {
	args := append([]string{"exact", "check"}, model...)
	proved, excepted := 0, 0
	for i, line := range lines {
		when, claim := line[1], line[2]
		switch {
		case when != "":
			claim += ", " + when
			proved++
		case i+1 < len(lines) && lines[i+1][1] != "":
			excepted++
		default:
			proved++
		}
		args = append(args, claim)
	}
	out, _ := d.run(args...)
	assert.Equal(d.t, proved, strings.Count("\n"+out, "\nproved "), out)
	assert.Equal(d.t, excepted, strings.Count(out, "it is proved except where"), out)
}

func TestManualLinks(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]*[./][\w/-]+)(?:#([\w-]+))?\)`)
	for _, page := range manualPages(t) {
		for _, m := range link.FindAllStringSubmatch(repositoryText(t, page), -1) {
			target := filepath.Join(filepath.Dir(page), m[1])
			_, err := os.Stat(filepath.Join(repository, target))
			if assert.NoError(t, err, page) && m[2] != "" {
				heading := regexp.MustCompile(`(?mi)^#+ ` + strings.ReplaceAll(m[2], "-", `\W+`) + `$`)
				assert.True(t, heading.MatchString(repositoryText(t, target)), "%s: no heading for %s", page, m[0])
			}
		}
	}
}
