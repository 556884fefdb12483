package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Lengths are in points. The legend is below the frame, where it can cover no
// data, and the page grows to hold it.
const (
	pageWidth   = 450
	frameHeight = 250
	margin      = 12
	fontSize    = 10
	lineHeight  = 15
	keyWidth    = 28 // of the marker and line beside an entry of the legend
	tickLength  = 4
	maxTicks    = 8
)

// A sheet is a figure laid out on a page.
type sheet struct {
	Figure
	typesetter
	canvas vg.Canvas
	x, y   axis
	height vg.Length
	frame  vg.Rectangle
	title  []Text
	legend []entry
}

// An entry of the legend explains a marker.
type entry struct {
	marker marker
	sign   int
	hasLaw bool
	lines  []Text
}

func newSheet(f Figure) (*sheet, error) {
	font, err := loadFont()
	if err != nil {
		return nil, err
	}
	s := &sheet{Figure: f, typesetter: typesetter{font, fontSize}}
	s.x, s.y, err = f.axes()
	if err != nil {
		return nil, err
	}
	s.frame.Min = pt(margin+lineHeight+tickLength+s.widest(s.y.ticks(maxTicks)), margin+3*lineHeight)
	s.frame.Max.X = pageWidth - max(margin, s.widest(s.x.ticks(maxTicks))/2)
	room := s.frame.Size().X
	s.title = s.wrap(Plain(f.Title), room)
	s.setLegend(room - keyWidth)
	for _, e := range s.legend {
		s.frame.Min.Y += lineHeight * vg.Length(len(e.lines))
	}
	s.frame.Max.Y = s.frame.Min.Y + frameHeight
	s.height = s.frame.Max.Y + lineHeight*vg.Length(len(s.title)) + margin
	return s, nil
}

func (s *sheet) widest(ticks []tick) (width vg.Length) {
	for _, t := range ticks {
		width = max(width, s.width(t.label))
	}
	return width
}

func (s *sheet) setLegend(width vg.Length) {
	signs := map[int]bool{}
	for i, series := range s.Series {
		sign := -1
		for _, p := range series.Points {
			signs[p.Sign], sign = true, max(sign, p.Sign)
		}
		s.legend = append(s.legend, entry{markerOf(i), sign, series.Law != nil, s.wrap(series.Label, width)})
	}
	notes := []string{"hollow: a negative value, drawn at its absolute value", "zero, drawn on the bottom edge"}
	grey := marker{color.Gray{0x60}, shapes[0]}
	for i, note := range notes {
		if sign := i - 1; signs[sign] {
			s.legend = append(s.legend, entry{grey, sign, false, s.wrap(Plain(note), width)})
		}
	}
}

// place returns where coordinates are on the page.
func (s *sheet) place(x, y float64) vg.Point {
	size := s.frame.Size()
	return s.frame.Min.Add(pt(size.X*vg.Length(s.x.share(x)), size.Y*vg.Length(s.y.share(y))))
}

func (s *sheet) draw(canvas vg.Canvas) {
	s.canvas = canvas
	s.canvas.SetColor(color.White)
	s.canvas.Fill(vg.Rectangle{Max: pt(pageWidth, s.height)}.Path())
	s.drawAxes()
	s.drawLabels()
	for i, series := range s.Series {
		s.drawLaw(series, markerOf(i).ink)
	}
	for i, series := range s.Series {
		s.drawPoints(series.Points, markerOf(i))
	}
	s.drawLegend()
}

func (s *sheet) stroke(ink color.Color, width vg.Length, path vg.Path) {
	s.canvas.SetColor(ink)
	s.canvas.SetLineWidth(width)
	s.canvas.Stroke(path)
}

func (s *sheet) print(t Text, at vg.Point, align vg.Length) {
	s.canvas.SetColor(color.Black)
	s.write(s.canvas, t, at, align)
}

// xTicks returns as many ticks as leave room between their labels.
func (s *sheet) xTicks() []tick {
	for n := maxTicks; ; n-- {
		ticks := s.x.ticks(n)
		if len(ticks) < 2 || s.place(ticks[1].at, 0).X-s.place(ticks[0].at, 0).X > s.widest(ticks)+fontSize {
			return ticks
		}
	}
}

func (s *sheet) drawAxes() {
	var grid, marks vg.Path
	mark := func(path *vg.Path, from, by vg.Point) { *path = append(*path, polyline(from, from.Add(by))...) }
	for _, t := range s.xTicks() {
		at := s.place(t.at, s.y.min)
		mark(&grid, at, pt(0, frameHeight))
		mark(&marks, at, pt(0, tickLength))
		s.print(t.label, at.Sub(pt(0, lineHeight)), centre)
	}
	for _, t := range s.y.ticks(maxTicks) {
		at := s.place(s.x.min, t.at)
		mark(&grid, at, pt(s.frame.Size().X, 0))
		mark(&marks, at, pt(tickLength, 0))
		s.print(t.label, at.Sub(pt(tickLength, fontSize/3)), right)
	}
	for _, x := range s.x.minorTicks() {
		mark(&marks, s.place(x, s.y.min), pt(0, tickLength/2))
	}
	for _, y := range s.y.minorTicks() {
		mark(&marks, s.place(s.x.min, y), pt(tickLength/2, 0))
	}
	s.stroke(color.Gray{0xe4}, 0.5, grid)
	s.stroke(color.Black, 0.6, append(marks, s.frame.Path()...))
}

func (s *sheet) drawLabels() {
	middle := between(s.frame.Min, s.frame.Max, 0.5)
	for i, line := range s.title {
		s.print(line, pt(middle.X, s.height-margin/2-lineHeight*vg.Length(i+1)), centre)
	}
	s.print(Plain(s.XLabel), pt(middle.X, s.frame.Min.Y-2*lineHeight), centre)
	s.canvas.Push()
	defer s.canvas.Pop()
	s.canvas.Translate(pt(margin+fontSize/2, middle.Y))
	s.canvas.Rotate(math.Pi / 2)
	if label := Plain(s.YLabel); s.width(label) <= frameHeight { // the legend has a longer one
		s.print(label, pt(0, 0), centre)
	}
}

// drawLaw draws the law back from the last nonzero point to the first, or until
// it leaves the frame.
func (s *sheet) drawLaw(series Series, ink color.Color) {
	const steps = 200
	points := slices.DeleteFunc(slices.Clone(series.Points), func(p Point) bool { return p.Sign == 0 })
	if series.Law == nil || len(points) == 0 {
		return
	}
	first, last := points[0], points[len(points)-1]
	var curve []vg.Point
	for i := range steps + 1 {
		x := last.X + (first.X-last.X)*(float64(i)/steps)
		y := series.Law.through(last, x)
		if !(s.y.min <= y && y <= s.y.max) {
			break
		}
		curve = append(curve, s.place(x, y))
	}
	if len(curve) < 2 {
		return
	}
	if series.Law.LogPower == 0 {
		curve = []vg.Point{curve[0], curve[len(curve)-1]}
	}
	s.stroke(ink, 1, polyline(curve...))
}

// drawPoints marks the points from the last one back. It leaves out any that
// would touch the one of the same sign before it.
func (s *sheet) drawPoints(points []Point, m marker) {
	const spacing = 3.5 * markerRadius
	previous := map[int]vg.Point{}
	for _, p := range slices.Backward(points) {
		if p.Sign == 0 {
			p.Y = s.y.min
		}
		at := s.place(p.X, p.Y)
		if gap := at.Sub(previous[p.Sign]); gap.Dot(gap) >= spacing*spacing {
			m.draw(s.canvas, at, p.Sign)
			previous[p.Sign] = at
		}
	}
}

func (s *sheet) drawLegend() {
	at := s.frame.Min.Sub(pt(0, 3.5*lineHeight))
	for _, e := range s.legend {
		key, arm := at.Add(pt(keyWidth*0.4, fontSize/3)), pt(keyWidth*0.4, 0)
		if e.hasLaw {
			s.stroke(e.marker.ink, 1, polyline(key.Sub(arm), key.Add(arm)))
		}
		e.marker.draw(s.canvas, key, e.sign)
		for _, line := range e.lines {
			s.print(line, at.Add(pt(keyWidth, 0)), left)
			at.Y -= lineHeight
		}
	}
}
