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
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/exact/exact/internal/dev/binary"
	"github.com/exact/exact/internal/dev/site"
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
	web, err := page()
	if err == nil {
		err = release(*dir, os.DirFS("."), web, build)
	}
	if err != nil {
		log.Fatal("release: ", err)
	}
}

// release writes to dir each platform's binary, packed with the manual in repo and the web page.
func release(dir string, repo fs.FS, web []file, build func(platform) (code, notices []byte, err error)) error {
	pages, err := manual(repo)
	if err != nil {
		return fmt.Errorf("run this from the root of the repository: %w", err)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, p := range platforms {
		code, notices, err := build(p)
		if err != nil {
			return fmt.Errorf("building for %s/%s: %w", p.os, p.arch, err)
		}
		name, archive, err := pack(p, code, slices.Concat([]file{{binary.NoticesFile, 0o644, notices}}, pages, web))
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

// page returns the web page, in a folder of its own.
func page() ([]file, error) {
	built, err := site.Build()
	var files []file
	for _, name := range slices.Sorted(maps.Keys(built)) {
		files = append(files, file{"page/" + name, 0o644, built[name]})
	}
	return files, err
}

// build returns the command for a platform, and the notices of what it contains.
func build(p platform) (code, notices []byte, err error) {
	b, err := binary.Build(p.os, p.arch)
	if err != nil {
		return nil, nil, err
	}
	notices, err = binary.Notices(b)
	return b.Code, notices, err
}
