package check

import (
	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Region is where a fact holds: at every generation from From on, and for all
// parameter values at which none of the Exceptions is zero.
type Region struct {
	From       int
	Exceptions form.Exceptions
}

// everywhere is the region of a fact that has no condition.
var everywhere = Region{From: program.Always}

// meet returns the region in which two facts both hold.
func (r Region) meet(s Region) Region {
	return Region{max(r.From, s.From), r.Exceptions.With(s.Exceptions...)}
}

// except returns r without the zeros of more exceptions.
func (r Region) except(more form.Exceptions) Region { return r.meet(Region{program.Always, more}) }

// shift turns the region of a fact about u[g] into that of the fact about u[g+n].
func (r Region) shift(n int) Region {
	if r.From != program.Always {
		r.From -= n
	}
	return r
}
