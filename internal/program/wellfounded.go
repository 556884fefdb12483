package program

// A system is well founded when computing any term ends at starting values.
// Draw an arrow of length n from u to v when the rule for u[g] reads v[g+n].
// Every cycle must then have negative length, and every term that a rule reads
// must exist. A term at a computed generation, as in u[floor(g/2)], draws no arrow:
// no closed form is proved through it, and iteration notices if it goes round.

import (
	"fmt"
	"math"
	"slices"
)

// A read is a sequence along a line of generations; a fixed term has slope 0.
type read struct {
	name string
	line
	// summed says that this is the last term of a sum or product, which may be empty.
	summed bool
}

// isMoving reports whether the term must exist for the expression to, and moves with g.
func (r read) isMoving() bool { return r.slope > 0 && !r.summed }

// length returns the length of the arrow. That of u[2g] outweighs any shifts.
func (r read) length() int64 {
	if r.slope > 1 {
		return 1 << 32
	}
	return int64(r.offset)
}

// readsOf returns the reads that the roots have once they are compiled.
func readsOf(roots ...*Expr) (reads []read) {
	walk(func(e *Expr) bool {
		switch {
		case e.op == Ref:
			reads = append(reads, read{name: e.name, line: line{1, e.n}})
		case e.op == At:
			reads = append(reads, read{name: e.name, line: line{0, e.n}})
		case e.op == Term:
			if l, ok := e.a.strided(); ok {
				reads = append(reads, read{name: e.name, line: l})
			}
		case e.body != nil:
			if total := e.unrolled(); total != nil {
				reads = append(reads, readsOf(total)...)
				return false
			}
			if partial, ok := e.running(); ok && partial.to.slope > 0 {
				to := partial.to
				for _, r := range readsOf(partial.term) {
					reads = append(reads, read{r.name, line{r.slope * to.slope, r.slope*to.offset + r.offset}, true})
				}
			}
		}
		return true
	}, roots...)
	return reads
}

func (d *definition) fault(format string, args ...any) error {
	return &DefinitionError{d.Name, fmt.Errorf(format, args...)}
}

func (s *System) collectReads(order []*definition) error {
	for _, d := range order {
		if d.Rule == nil {
			return d.fault("%s has no recurrence or definition", d.Name)
		}
		if len(d.Starts) > 0 && outside(d.First, maxGeneration) {
			return d.fault("the first generation of %s is more than %d away from 0", d.Name, maxGeneration)
		}
		roots := []*Expr{d.Rule}
		starts := make([]*Expr, len(d.Starts))
		for i, start := range d.Starts {
			if err := s.Check(start); err != nil {
				return &DefinitionError{d.Name, err}
			}
			starts[i] = start.Fix(d.First + i)
		}
		for _, e := range slices.Concat(roots, d.Hints) {
			if err := s.Check(e); err != nil {
				return &DefinitionError{d.Name, err}
			}
		}
		d.Starts = starts
		d.reads = readsOf(append(roots, starts...)...)
	}
	return nil
}

// checkCycles looks for longest paths, as Bellman and Ford do. They settle
// unless a cycle has length zero or more; each arrow gets a tiny bonus so that
// length zero counts as growth.
func (s *System) checkCycles(order []*definition) error {
	scale := len(order) + 1
	reach, via := map[*definition]int64{}, map[*definition]*definition{}
	var grown *definition
	for range scale {
		grown = nil
		for _, d := range order {
			for _, e := range d.reads {
				next := s.def(e.name)
				length := reach[next] + e.length()*int64(scale) + 1
				if e.slope > 0 && length > reach[d] {
					reach[d], via[d], grown = length, next, d
				}
			}
		}
		if grown == nil {
			return nil
		}
	}
	for range scale {
		if via[grown] != nil {
			grown = via[grown]
		}
	}
	return grown.fault("%s is defined in terms of itself at the same or a later generation", grown.Name)
}

// findFirsts lets a sequence without starting values begin as soon as all that
// it reads exists.
func (s *System) findFirsts(order []*definition) error {
	s.origin = s.library.firstGeneration()
	for _, d := range order {
		if len(d.Starts) == 0 {
			d.First = Always
		} else {
			s.origin = min(s.origin, d.First)
		}
	}
	if s.origin == math.MaxInt {
		s.origin = 0
	}
	state := map[*definition]int{} // 1 in progress, 2 done
	var visit func(d *definition) error
	visit = func(d *definition) error {
		inLibrary := s.defs[d.Name] != d
		if len(d.Starts) > 0 || inLibrary || state[d] == 2 {
			return nil
		}
		if state[d] == 1 {
			return d.fault("%s has a recurrence but no starting value; add one, such as %s[%d] = 1",
				d.Name, d.Name, s.origin)
		}
		state[d] = 1
		for _, e := range d.reads {
			if !e.isMoving() {
				continue
			}
			next := s.def(e.name)
			if err := visit(next); err != nil {
				return err
			}
			if next.First != Always {
				d.First = max(d.First, e.reaching(next.First))
			}
		}
		state[d] = 2
		return nil
	}
	for _, d := range order {
		if err := visit(d); err != nil {
			return err
		}
	}
	return nil
}

func (s *System) checkReads(order []*definition) error {
	for _, d := range order {
		g := d.First + len(d.Starts)
		for _, e := range d.reads {
			next := s.def(e.name)
			at := e.slope*g + e.offset
			switch {
			case next.First == Always || e.summed || at >= next.First:
			case e.slope == 0:
				return d.fault("%s needs %s[%d], but %s starts at generation %d",
					d.Name, e.name, at, e.name, next.First)
			case d.First != Always:
				return d.fault("%s[%d] needs %s[%d], but %s starts at generation %d; a starting value is missing",
					d.Name, g, e.name, at, e.name, next.First)
			}
		}
	}
	return nil
}
