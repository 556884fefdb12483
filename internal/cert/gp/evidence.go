package gp

import "cmp"

// Evidence is what one result contributes to a certificate.
type Evidence struct {
	Parts   []*Part
	Lacking error // why the parts do not cover the result
}

// Add records an argument, or the reason that it could not be written.
func (e *Evidence) Add(part *Part, err error) {
	e.Parts, e.Lacking = append(e.Parts, part), cmp.Or(e.Lacking, err)
}

// Include makes e cover what other covers as well.
func (e *Evidence) Include(other *Evidence) {
	e.Parts, e.Lacking = append(e.Parts, other.Parts...), cmp.Or(e.Lacking, other.Lacking)
}
