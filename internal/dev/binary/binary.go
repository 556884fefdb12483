// Package binary compiles the command exact as it is shipped, and gathers the
// licence notices of what it contains.
package binary

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	command    = "github.com/exact/exact/cmd/exact"
	withoutCgo = "CGO_ENABLED=0"
)

// A Binary is the command, compiled for one platform.
type Binary struct {
	Code        []byte
	environment []string
}

// Build compiles the command without cgo. The same source and toolchain give the same bytes.
func Build(goos, goarch string) (Binary, error) {
	b := Binary{environment: []string{
		withoutCgo, "GOOS=" + goos, "GOARCH=" + goarch, "GOAMD64=v1", "GOARM64=v8.0",
	}}
	dir, err := os.MkdirTemp("", "exact-build")
	if err != nil {
		return b, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "exact")
	if _, err := goTool(b.environment, "build", "-trimpath", "-ldflags=-s -w", "-o", path, command); err != nil {
		return b, err
	}
	b.Code, err = os.ReadFile(path)
	return b, err
}

// BuildIn compiles the command for this machine into a folder, and returns its path. It
// differs from a release only in the paths and symbols that it keeps, which spares the build cache.
func BuildIn(dir string) (string, error) {
	path := filepath.Join(dir, "exact.exe") // a name that every system runs
	_, err := goTool([]string{withoutCgo}, "build", "-o", path, command)
	return path, err
}

// GoRoot returns the folder of the toolchain that [Build] uses.
func GoRoot() (string, error) { return goTool(nil, "env", "GOROOT") }

func goTool(environment []string, args ...string) (string, error) {
	var messages bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), environment...), &messages
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &messages)
	}
	return strings.TrimSpace(string(out)), nil
}
