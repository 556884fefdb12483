package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

var repo = fstest.MapFS{
	"README.md":      {Data: []byte("read me")},
	"CHANGELOG.md":   {Data: []byte("changes")},
	"docs/img/a.svg": {Data: []byte("<svg/>")},
	"go.mod":         {Data: []byte("not shipped")},
}

var web = []file{{"page/index.html", 0o644, []byte("<html>")}}

func fakeBuild(p platform) (code, notices []byte, err error) {
	return []byte(p.os + p.arch), []byte("licences"), nil
}

func TestRelease(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "dist")
	require.NoError(t, release(dir, repo, web, fakeBuild))
	var sums strings.Builder
	for _, p := range platforms {
		folder := "exact_" + p.os + "_" + p.arch
		name, command, unpack := folder+".tar.gz", "/exact", readTar
		if p.os == "windows" {
			name, command, unpack = folder+".zip", "/exact.exe", readZip
		}
		archive, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		require.Equal(t, []file{
			{folder + command, 0o755, []byte(p.os + p.arch)},
			{folder + "/NOTICES.txt", 0o644, []byte("licences")},
			{folder + "/README.md", 0o644, []byte("read me")},
			{folder + "/CHANGELOG.md", 0o644, []byte("changes")},
			{folder + "/docs/img/a.svg", 0o644, []byte("<svg/>")},
			{folder + "/page/index.html", 0o644, []byte("<html>")},
		}, unpack(t, archive))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
	}

	require.NoError(t, release(dir, repo, web, fakeBuild), "a second run gives the same bytes")
	listed, err := os.ReadFile(filepath.Join(dir, "SHA256SUMS"))
	require.NoError(t, err)
	require.Equal(t, sums.String(), string(listed))
}

func TestReleaseErrors(t *testing.T) {
	require.ErrorContains(t, release(t.TempDir(), fstest.MapFS{}, web, fakeBuild), "root of the repository")
	broken := func(platform) ([]byte, []byte, error) { return nil, nil, errors.New("no compiler") }
	require.EqualError(t, release(t.TempDir(), repo, web, broken), "building for linux/amd64: no compiler")
}

func readTar(t *testing.T, data []byte) (files []file) {
	plain, err := gzip.NewReader(bytes.NewReader(data))
	require.NoError(t, err)
	archive := tar.NewReader(plain)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return files
		}
		require.NoError(t, err)
		content, err := io.ReadAll(archive)
		require.NoError(t, err)
		files = append(files, file{header.Name, header.FileInfo().Mode(), content})
	}
}

func readZip(t *testing.T, data []byte) (files []file) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	for _, f := range archive.File {
		content, err := fs.ReadFile(archive, f.Name)
		require.NoError(t, err)
		files = append(files, file{f.Name, f.Mode(), content})
	}
	return files
}
