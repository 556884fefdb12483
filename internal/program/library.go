package program

// A graph has dozens of quantities, each with recurrences of its own, and a run
// asks for one or two. So those are derived when they are first named, which may
// be long after the system was made, and kept in a library that the system reads.
// A library only grows, and its sequences read none of the system's own: adding
// to it cannot change the meaning of anything that had one. Whoever adds a series
// vouches that it is a power series at every generation, as those of a graph are.

import (
	"fmt"
	"math"
	"sync"
)

// Library holds sequences that are defined on demand. It is safe for concurrent use.
type Library struct {
	mu     sync.RWMutex
	defs   map[string]*definition
	origin int // math.MaxInt until a first generation is announced

	procedures []Procedure
}

// NewLibrary returns an empty library.
func NewLibrary() *Library {
	return &Library{defs: map[string]*definition{}, origin: math.MaxInt}
}

// Announce says that sequences to come may start at generation g. It counts toward
// the first generation of the systems that are made afterwards.
func (l *Library) Announce(g int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.origin = min(l.origin, g)
}

// Add checks the definitions as [NewSystem] does, and keeps them. They may read
// each other, the library, and the parameters of params.
func (l *Library) Add(params *System, list []Definition) error {
	s, err := l.NewSystem(params.index, params.variable, params.domain, list)
	if err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for name := range s.defs {
		if l.defs[name] != nil {
			return &DefinitionError{name, fmt.Errorf("%s is defined twice", name)}
		}
	}
	for name, d := range s.defs {
		l.defs[name] = d
	}
	return nil
}

// Defer keeps a sequence of numbers whose rule is derived only when it is first read, as
// that of a definition which a run may never use. It starts at d.First.
func (l *Library) Defer(d Definition, rule func() *Expr) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.defs[d.Name] = &definition{Definition: d, deferred: sync.OnceValue(rule)}
}

// whole returns the definition with its rule.
func (d *definition) whole() Definition {
	whole := d.Definition
	if d.deferred != nil {
		whole.Rule = d.deferred()
	}
	return whole
}

func (l *Library) def(name string) *definition {
	if l == nil {
		return nil
	}
	l.mu.RLock()
	defer l.mu.RUnlock()
	return l.defs[name]
}

func (l *Library) firstGeneration() int {
	if l == nil {
		return math.MaxInt
	}
	l.mu.RLock()
	defer l.mu.RUnlock()
	return l.origin
}

// def returns the definition of a sequence of the system or of its library, or nil.
func (s *System) def(name string) *definition {
	if d := s.defs[name]; d != nil || name == "" {
		return d
	}
	return s.library.def(name)
}
