package render

import (
	"io"
	"io/fs"
	"sync"
	"time"
)

// A Stream is an output on which JSON stays valid when the work stops midway.
//
// A list is written item by item, so what has gone out cannot be taken back. But
// between two items the document can always be ended: [Stream.End] closes the list
// there, and adds the field "error". One goroutine writes, and any may end.
type Stream struct {
	w io.Writer

	// turn is held from the first byte of a JSON item to its last. It is a channel
	// so that End can give up on a reader who has stopped reading.
	turn    chan struct{}
	holding bool // the writer has the turn
	isJSON  bool

	mu      sync.Mutex
	opening string // of a list of which nothing has gone out yet
	inList  bool
	ended   bool
}

// patience is how long End waits for an item that is on its way out.
const patience = 2 * time.Second

// NewStream returns a stream to w.
func NewStream(w io.Writer) *Stream { return &Stream{w: w, turn: make(chan struct{}, 1)} }

// expect announces a JSON list that starts with the given text.
func (s *Stream) expect(opening string) {
	s.isJSON = true
	s.mu.Lock()
	defer s.mu.Unlock()
	s.opening, s.inList = opening, true
}

// Write passes p on, unless the stream has ended.
func (s *Stream) Write(p []byte) (int, error) {
	if s.isJSON && !s.holding {
		s.turn <- struct{}{}
		s.holding = true
	}
	s.mu.Lock()
	ended := s.ended
	s.opening = ""
	s.mu.Unlock()
	if ended {
		return 0, fs.ErrClosed
	}
	return s.w.Write(p)
}

// rest marks the end of an item, or of the whole document.
func (s *Stream) rest(inList bool) {
	s.mu.Lock()
	s.inList = inList
	s.mu.Unlock()
	if s.holding {
		s.holding = false
		<-s.turn
	}
}

// End refuses further output. If a JSON list is open, it ends the document with the reason.
func (s *Stream) End(reason string) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-time.After(patience):
		return // to end inside an item would pass a part of a number for the whole
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.inList && !s.ended {
		s.closeList(reason)
	}
	s.ended = true
}

func (s *Stream) closeList(reason string) {
	written := make(chan struct{})
	p := newPrinter(s.w)
	p.print(s.opening + "\n],\"error\":")
	p.json(reason)
	p.print("}\n")
	go func() {
		_ = p.flush() // the command is already failing, for a reason that matters more
		close(written)
	}()
	select {
	case <-written:
	case <-time.After(patience):
	}
}
