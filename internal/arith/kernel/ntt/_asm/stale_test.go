package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestOutputIsFresh regenerates the loops in a copy of this module and
// compares them with the committed files.
func TestOutputIsFresh(t *testing.T) {
	root := t.TempDir()
	dir := filepath.Join(root, "_asm")
	if err := os.CopyFS(dir, os.DirFS(".")); err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{
		{"run", ".", "-out", "../vector_amd64.s", "-stubs", "../vector_amd64.go", "-pkg", "ntt"},
		{"run", "./neon", "-out", "../vector_arm64.s", "-stubs", "../vector_arm64.go"},
	} {
		cmd := exec.Command("go", args...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	for _, name := range []string{"vector_amd64.s", "vector_amd64.go", "vector_arm64.s", "vector_arm64.go"} {
		if !bytes.Equal(read(t, root, name), read(t, "..", name)) {
			t.Errorf("%s is stale: run go generate ./internal/arith/kernel/ntt", name)
		}
	}
}

func read(t *testing.T, dir, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}
