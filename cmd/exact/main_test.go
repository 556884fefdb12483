package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/reference"
)

func TestMain(m *testing.M) {
	// Under the race detector, each run of exact would otherwise sleep for a second as it ends.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0 "+os.Getenv("GORACE")); err != nil {
		log.Fatal(err)
	}
	testscript.Main(m, map[string]func(){"exact": main})
}

// TestScripts runs the transcripts. In them, "exits N ARGS" runs exact and
// demands that exit status.
func TestScripts(t *testing.T) {
	examples, err := filepath.Abs(repository + "/internal/dev/reference/testdata/examples")
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			return nil
		},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec("exact", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func TestHugeDigests(t *testing.T) {
	digests := reference.Digests(t)
	require.NotEmpty(t, digests)
	for _, want := range digests {
		args := strings.Join(want.Args, " ")
		t.Run(args, func(t *testing.T) {
			if testing.Short() && strings.HasSuffix(args, "10000000") {
				t.Skip("millions of digits")
			}
			out, err := exec.Command("exact", want.Args...).Output()
			require.NoError(t, err)
			require.Equal(t, want, reference.Digest{Args: want.Args, Bytes: len(out), SHA256: fmt.Sprintf("%x", sha256.Sum256(out))})
		})
	}
}

// words splits a command line that may have single quotes.
func words(line string) []string {
	args := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i, arg := range args {
		args[i] = strings.Trim(arg, "'")
	}
	return args
}

func TestHelpExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("the transcripts run every command")
	}
	for _, cmd := range commands() {
		for _, e := range cmd.examples {
			t.Run(e.args, func(t *testing.T) {
				// TestHugeDigests has the full size.
				run := exec.Command("exact", words(strings.ReplaceAll(e.args, "-g 1e7", "-g 1e3"))...)
				run.Dir = t.TempDir()
				require.NoError(t, os.WriteFile(filepath.Join(run.Dir, "edges.txt"), []byte("a b\nb c\nc a\nc d\n"), 0o600))
				out, err := run.CombinedOutput()
				require.NoError(t, err, "%s", out)
			})
		}
	}
}
