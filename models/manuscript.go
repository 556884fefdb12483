package models

import (
	"cmp"
	"io/fs"
	"math"
)

// Equation is a displayed equation of a manuscript.
type Equation struct {
	Label   string // as in "Eq. 63"; empty if LaTeX gives it no number
	File    string // the manuscript, or a file that it brings in
	Line    int
	Written string // its LaTeX, with the author's macros expanded

	// Claim is all of it that can be read, or nil. Skipped then says which symbol or
	// construct is in the way.
	Claim   *Claim
	Skipped string
	// Notes say which members of a chain were passed over, or what would let a
	// skipped equation be read.
	Notes []string
}

// Lines is a part of a file, from line First to line Last. An end that is zero is open.
type Lines struct{ First, Last int }

// ReadManuscript returns the displayed equations that touch some lines of a LaTeX
// file, under the numbers that LaTeX would print. It expands the author's macros,
// and follows \input within the file's folder. The equations of such a file count
// as standing at the line that brings it in.
//
// A proofs.Checker decides them with CheckEquation.
func (m *Model) ReadManuscript(fsys fs.FS, name string, lines Lines) ([]Equation, error) {
	found, err := m.inner().ReadManuscript(fsys, name, lines.First, cmp.Or(lines.Last, math.MaxInt))
	equations := make([]Equation, len(found))
	for i, eq := range found {
		equations[i] = Equation{
			Label: eq.Label, File: eq.File, Line: eq.Line, Written: eq.Written, Skipped: eq.Skipped, Notes: eq.Notes,
		}
		if eq.Claim != nil {
			equations[i].Claim = new(publish(*eq.Claim))
		}
	}
	return equations, err
}
