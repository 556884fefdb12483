package distance

// A rule whose questions never come round again still has a value at each generation.

import (
	"context"
	"errors"
	"sync"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// deepest is the most generations through which a single value is followed.
const deepest = 20_000

// singly finds values one generation at a time. Those of one system share their questions.
type singly struct {
	of      methodOf
	atlas   *atlas
	request rule.Request

	mu      sync.Mutex
	system  *program.System
	method  method
	refused int // the generation at which a limit was passed, if there is a refusal
	refusal error
}

func (s *singly) at(ctx context.Context, system *program.System, g int) (*program.Expr, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.atlas.isStatic() && g-s.atlas.regular > deepest {
		what := s.request.Quantity.Name + " has no recurrence here, and would be followed through too many generations"
		return nil, &rational.LimitError{What: what, Limit: deepest}
	}
	if system != s.system {
		s.system, s.refusal = system, nil
		s.restart()
	}
	if s.refusal != nil && g >= s.refused {
		return nil, s.refusal
	}
	s.method.plain.ctx = ctx
	value, err := s.method.at(g)
	if _, limited := errors.AsType[*rational.LimitError](err); limited {
		s.refused, s.refusal = g, err
		s.restart()
	}
	return (*program.Expr)(value), err
}

func (s *singly) restart() {
	s.method = s.of(s.atlas, newRegion((*recurrence.System)(s.system)), s.request)
}

// oneByOne returns the quantity as a sequence that is computed at each generation anew.
func (w *writer) oneByOne(of methodOf, a *atlas) expr {
	q := w.request
	var counts []expr
	for _, gr := range q.Graph.Closure() {
		for _, body := range gr.Bodies() {
			for _, item := range rule.Flat(body.Items) {
				if repeat, isRepeat := item.(rule.Repeat); isRepeat {
					counts = append(counts, repeat.Count)
				}
			}
		}
	}
	values := &singly{of: of, atlas: a, request: q}
	procedure := program.Procedure{Name: q.Quantity.Name, Params: w.Params().Needs(counts...), At: values.at}
	value := expr((*program.Library)(w.Library()).Compute(procedure))
	if a.isStatic() {
		return value.At(0)
	}
	first := of(a, newRegion(w.Params()), q).first
	s := recurrence.Sequence{Name: w.name(w.entry()), First: first, Starts: []expr{value.At(first)}, Rule: value}
	return w.add(w.entry(), s)
}
