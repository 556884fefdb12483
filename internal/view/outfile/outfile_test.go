//go:build unix

package outfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

func start(t *testing.T, path, text string) *File {
	t.Helper()
	f, err := New(path)
	require.NoError(t, err)
	_, err = f.Write([]byte(text))
	require.NoError(t, err)
	return f
}

// contents maps each name in the folder to the text it leads to.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string]string{}
	for _, e := range entries {
		text, err := os.ReadFile(filepath.Join(dir, e.Name()))
		require.NoError(t, err)
		files[e.Name()] = string(text)
	}
	return files
}

func TestCommitKeepsTheMode(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o666, 0o755} {
		dir := t.TempDir()
		path := filepath.Join(dir, "out")
		require.NoError(t, os.WriteFile(path, []byte("old"), mode))
		require.NoError(t, os.Chmod(path, mode))
		f := start(t, path, "new")
		require.Equal(t, "old", contents(t, dir)["out"])
		require.NoError(t, f.Commit())
		f.Discard()
		require.Equal(t, map[string]string{"out": "new"}, contents(t, dir))
		info, err := os.Stat(path)
		require.NoError(t, err)
		require.Equal(t, mode, info.Mode())
	}
}

func TestDiscardIsFinal(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o644))
	unwritten, err := New(path)
	require.NoError(t, err)
	for _, f := range []*File{start(t, path, "new"), unwritten} {
		f.Discard()
		_, err := f.Write([]byte("late"))
		require.Error(t, err)
		require.Error(t, f.Commit())
		require.Equal(t, map[string]string{"out": "old"}, contents(t, dir))
	}
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(dir, "link")
	require.NoError(t, os.Symlink("target", link))
	for _, text := range []string{"while it dangles", "once it exists"} {
		require.NoError(t, start(t, link, text).Commit())
		require.Equal(t, map[string]string{"link": text, "target": text}, contents(t, dir))
	}
}

func TestPipeIsWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	read := make(chan []byte)
	go func() {
		text, _ := os.ReadFile(path)
		read <- text
	}()
	require.NoError(t, start(t, path, "digits").Commit())
	require.Equal(t, "digits", string(<-read))
}

func TestRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Symlink("loop", "loop"))
	for path, want := range map[string]string{
		".":          "cannot write .: it is a folder",
		"absent/out": "cannot write absent/out: no such file or directory",
		"loop":       "cannot write loop: too many symbolic links",
	} {
		_, err := New(path)
		require.EqualError(t, err, want)
	}
}
