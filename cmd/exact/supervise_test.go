//go:build unix

package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// longRange takes far longer than any test, and starts to write at once.
var longRange = words("eval tfractal emfpt -m 1 -g 1..100000 --max-digits 1e11")

func TestSignalKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out.txt")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o644))
	files := func() int {
		entries, _ := os.ReadDir(dir)
		return len(entries)
	}
	writing := func() bool {
		names, _ := filepath.Glob(filepath.Join(dir, ".*"))
		if len(names) == 0 {
			return false
		}
		info, err := os.Stat(names[0])
		return err == nil && info.Size() > 0
	}
	cmd := exec.Command("exact", append(longRange, "-o", path)...)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Process.Kill() })
	require.Eventually(t, writing, time.Minute, 5*time.Millisecond)
	require.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
	require.EqualError(t, cmd.Wait(), "exit status 143")
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "old", string(text))
	require.Equal(t, 1, files())
}

func TestClosedPipeIsQuiet(t *testing.T) {
	cmd := exec.Command("exact", longRange...)
	var messages bytes.Buffer
	cmd.Stderr = &messages
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	heading, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	require.Equal(t, []string{"g", "emfpt"}, strings.Fields(heading))
	require.NoError(t, out.Close())
	require.Error(t, cmd.Wait())
	require.Empty(t, messages.String())
}

func TestMeterGivesWayToResults(t *testing.T) {
	var screen bytes.Buffer
	m := &meter{screen: &screen, width: 12, start: time.Now()}
	m.report("multiplying")
	m.draw()
	_, err := sharedWriter{m, &screen}.Write([]byte("123"))
	require.NoError(t, err)
	m.draw()
	m.stop()
	require.Regexp(t, `^\r\x1b\[K\d s  multip\r\x1b\[K123$`, screen.String())
}
