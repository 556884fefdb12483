// Command release builds an archive of exact for each platform, without cgo, and
// lists their checksums in SHA256SUMS. Run it from the root of the repository:
//
//	go run ./internal/dev/release
//
// The same source and toolchain always give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

type platform struct{ os, arch string }

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func main() {
	dir := flag.String("o", "dist", "the `folder` for the archives")
	flag.Parse()
	log.SetFlags(0)
	if err := release(*dir, os.DirFS("."), build); err != nil {
		log.Fatal("release: ", err)
	}
}

// release writes to dir each platform's binary, packed with the manual in repo.
func release(dir string, repo fs.FS, build func(platform) ([]byte, error)) error {
	pages, err := manual(repo)
	if err != nil {
		return fmt.Errorf("run this from the root of the repository: %w", err)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, p := range platforms {
		binary, err := build(p)
		if err != nil {
			return fmt.Errorf("building for %s/%s: %w", p.os, p.arch, err)
		}
		name, archive, err := pack(p, binary, pages)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, archive, 0o644); err != nil {
			return err
		}
		log.Print(path)
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums.Bytes(), 0o644)
}

// manual reads the documents that go with the binary.
func manual(repo fs.FS) ([]file, error) {
	var pages []file
	read := func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(repo, path)
		pages = append(pages, file{path, 0o644, data})
		return err
	}
	for _, root := range []string{"README.md", "CHANGELOG.md", "docs"} {
		if err := fs.WalkDir(repo, root, read); err != nil {
			return nil, err
		}
	}
	return pages, nil
}

// build compiles the command for a platform and returns the binary.
func build(p platform) ([]byte, error) {
	dir, err := os.MkdirTemp("", "exact-release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "exact")
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, "./cmd/exact")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.os, "GOARCH="+p.arch, "GOAMD64=v1", "GOARM64=v8.0")
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
