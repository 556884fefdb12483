package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	meterDelay    = time.Second // quicker work shows no progress
	meterInterval = 200 * time.Millisecond
)

// A meter keeps one line of a terminal up to date with the stage and the time.
type meter struct {
	screen io.Writer // nil if standard error is not a terminal
	width  int
	start  time.Time

	mu      sync.Mutex
	stage   string
	drawn   bool
	busy    bool // results are being written, or have left a line unfinished
	stopped bool
}

func startMeter() *meter {
	m := &meter{start: time.Now(), stage: "working", width: 80}
	if fd := int(os.Stderr.Fd()); term.IsTerminal(fd) && os.Getenv("TERM") != "dumb" {
		if width, _, err := term.GetSize(fd); err == nil && width > 0 {
			m.width = width
		}
		m.screen = os.Stderr
		time.AfterFunc(meterDelay, m.draw)
	}
	return m
}

func (m *meter) report(stage string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.stage = stage
}

func (m *meter) draw() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.stopped {
		return
	}
	if !m.busy {
		line := fmt.Sprintf("%.0f s  %s", time.Since(m.start).Seconds(), m.stage)
		_, _ = fmt.Fprintf(m.screen, "\r\x1b[K%.*s", m.width-1, line)
		m.drawn = true
	}
	time.AfterFunc(meterInterval, m.draw)
}

// yield erases the line, and keeps it away while busy is set.
func (m *meter) yield(busy bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.drawn {
		_, _ = io.WriteString(m.screen, "\r\x1b[K")
	}
	m.drawn, m.busy = false, busy
}

func (m *meter) stop() {
	m.mu.Lock()
	m.stopped = true
	m.mu.Unlock()
	m.yield(true)
}

// share returns a writer to w, which may end up on the meter's terminal.
func (m *meter) share(w *os.File) io.Writer {
	if info, err := w.Stat(); m.screen == nil || err == nil && info.Mode().IsRegular() {
		return w
	}
	return sharedWriter{m, w}
}

type sharedWriter struct {
	meter *meter
	w     io.Writer
}

func (s sharedWriter) Write(p []byte) (int, error) {
	s.meter.yield(true)
	defer s.meter.yield(len(p) > 0 && p[len(p)-1] != '\n')
	return s.w.Write(p)
}
