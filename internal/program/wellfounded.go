package program

// A system is well founded when computing any term ends at starting values.
// Draw an arrow of length n from u to v when the rule for u[g] reads v[g+n].
// Every cycle must then have negative length, and every term that a rule reads
// must exist.

import (
	"fmt"
	"math"
	"slices"
)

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
		Visit(func(e *Expr) {
			if e.op == Ref || e.op == At {
				d.reads = append(d.reads, e)
			}
		}, append(roots, starts...)...)
	}
	return nil
}

// checkCycles looks for longest paths, as Bellman and Ford do. They settle
// unless a cycle has length zero or more; each arrow gets a tiny bonus so that
// length zero counts as growth.
func (s *System) checkCycles(order []*definition) error {
	scale := len(order) + 1
	reach, via := map[*definition]int{}, map[*definition]*definition{}
	var grown *definition
	for range scale {
		grown = nil
		for _, d := range order {
			for _, e := range d.reads {
				next := s.def(e.name)
				if length := reach[next] + e.n*scale + 1; e.op == Ref && length > reach[d] {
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
			return d.fault("%s has a recurrence but no starting value; add one, such as %s[%d] = 1", d.Name, d.Name, s.origin)
		}
		state[d] = 1
		for _, e := range d.reads {
			if e.op != Ref {
				continue
			}
			next := s.def(e.name)
			if err := visit(next); err != nil {
				return err
			}
			if next.First != Always {
				d.First = max(d.First, next.First-e.n)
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
			switch {
			case next.First == Always:
			case e.op == At && e.n < next.First:
				return d.fault("%s needs %s[%d], but %s starts at generation %d", d.Name, e.name, e.n, e.name, next.First)
			case e.op == Ref && g+e.n < next.First:
				return d.fault("%s[%d] needs %s[%d], but %s starts at generation %d; a starting value is missing",
					d.Name, g, e.name, g+e.n, e.name, next.First)
			}
		}
	}
	return nil
}
