package chart

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Text is a line of characters, some of them raised. No character is markup.
type Text []span

// A span is characters at one level: 0 on the baseline, 1 in an exponent, and so on.
type span struct {
	chars string
	level int
}

// Plain returns s on the baseline. Characters that do not print become spaces.
func Plain(s string) Text { return Text{}.Then(s) }

// Then returns t followed by s on the baseline.
func (t Text) Then(s string) Text {
	return append(slices.Clip(t), span{chars: strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, s)})
}

// Power returns t followed by a raised exponent.
func (t Text) Power(exponent Text) Text {
	t = slices.Clip(t)
	for _, s := range exponent {
		t = append(t, span{s.chars, s.level + 1})
	}
	return t
}

// The typeface has the widths of Arial and Helvetica, which stand in for it in SVG.
const typeface = "Liberation Sans"

var loadFont = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(liberationsansregular.TTF) })

// A typesetter measures and places text of one size.
type typesetter struct {
	font *sfnt.Font
	size vg.Length
}

// style returns the face of a span and its height above the baseline.
func (ts typesetter) style(s span) (font.Face, vg.Length) {
	size := ts.size * vg.Length(math.Pow(0.75, float64(s.level)))
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	return font.Face{Font: sans, Face: ts.font}, 1.7 * (ts.size - size)
}

func (ts typesetter) width(t Text) (width vg.Length) {
	for _, s := range t {
		face, _ := ts.style(s)
		width += face.Width(s.chars)
	}
	return width
}

// Where a text is placed, as a share of its width.
const (
	left   = 0
	centre = 0.5
	right  = 1
)

func (ts typesetter) write(c vg.Canvas, t Text, at vg.Point, align vg.Length) {
	at.X -= align * ts.width(t)
	for _, s := range t {
		face, rise := ts.style(s)
		if chars := strings.TrimLeft(s.chars, " "); chars != "" { // SVG would drop the spaces
			indent := face.Width(s.chars) - face.Width(chars)
			c.FillString(face, at.Add(pt(indent, rise)), chars)
		}
		at.X += face.Width(s.chars)
	}
}

// wrap breaks t into lines, at spaces where it can. It cuts an endless text short.
func (ts typesetter) wrap(t Text, width vg.Length) []Text {
	const maxLines = 6
	lines := []Text{nil}
	for _, s := range t {
		for s.chars != "" {
			line := &lines[len(lines)-1]
			n := ts.fit(s, width-ts.width(*line), len(*line) == 0)
			*line = append(*line, span{s.chars[:n], s.level})
			s.chars = s.chars[n:]
			if s.chars == "" {
				break
			}
			if len(lines) == maxLines {
				*line = line.Then("…")
				return lines
			}
			lines = append(lines, nil)
		}
	}
	return lines
}

// fit returns how many bytes of s go in the room. Only at the start of a line
// does it split a word.
func (ts typesetter) fit(s span, room vg.Length, startsLine bool) int {
	face, _ := ts.style(s)
	lastWord := 0
	for i, r := range s.chars {
		room -= face.Width(string(r))
		if r == ' ' {
			lastWord = i + 1
		} else if room < 0 && lastWord == 0 && startsLine {
			return i
		} else if room < 0 {
			return lastWord
		}
	}
	return len(s.chars)
}
