// Package certtest runs certificates in tests. A test skips if the program that it needs is
// missing, unless EXACT_NEEDS_GP or EXACT_NEEDS_COQ is set.
package certtest

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// GP runs a script from a file.
func GP(t *testing.T, script string) (output string, status int) {
	t.Helper()
	need(t, "gp", "EXACT_NEEDS_GP")
	return run(t, "", "gp", "-q", "-f", save(t, "proof.gp", script))
}

// PipeToGP runs a script from standard input.
func PipeToGP(t *testing.T, script string, flags ...string) (output string, status int) {
	t.Helper()
	need(t, "gp", "EXACT_NEEDS_GP")
	return run(t, script, "gp", append([]string{"-q", "-f"}, flags...)...)
}

// Coq checks a file.
func Coq(t *testing.T, file string) (output string, status int) {
	t.Helper()
	need(t, "coqc", "EXACT_NEEDS_COQ")
	return run(t, "", "coqc", save(t, "proof.v", file))
}

// AllOfCoq skips a test that keeps Coq busy for long, unless EXACT_NEEDS_COQ is set.
func AllOfCoq(t *testing.T) {
	t.Helper()
	if os.Getenv("EXACT_NEEDS_COQ") == "" || testing.Short() {
		t.Skip("set EXACT_NEEDS_COQ=1 to have Coq check all the proofs, which takes minutes")
	}
}

func need(t *testing.T, program, variable string) {
	t.Helper()
	if _, err := exec.LookPath(program); err == nil {
		return
	}
	if os.Getenv(variable) != "" {
		t.Fatalf("%s is missing", program)
	}
	t.Skipf("%s is not installed, so its certificates cannot be run", program)
}

func save(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func run(t *testing.T, input, program string, arguments ...string) (output string, status int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, arguments...)
	cmd.Stdin, cmd.Dir = strings.NewReader(input), t.TempDir()
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}
