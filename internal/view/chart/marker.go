package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

const markerRadius = 2.7

// inks are from the palette of Okabe and Ito, which colour-blind readers can tell apart.
var inks = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
	{0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x00, 0x00, 0x00, 0xff},
}

// A shape is a regular polygon, or a circle if it has no corners.
type shape struct {
	corners     int
	turn, scale float64 // the angle of a corner, and its distance in marker radii
}

var shapes = []shape{{0, 0, 1}, {4, math.Pi / 4, 1.25}, {3, math.Pi / 2, 1.35}, {4, 0, 1.3}, {3, -math.Pi / 2, 1.35}}

// MaxSeries is the number of series that look different: 7 inks times 5 shapes.
const MaxSeries = 35

// A marker is how the points of a series look.
type marker struct {
	ink color.Color
	shape
}

func markerOf(series int) marker { return marker{inks[series%len(inks)], shapes[series%len(shapes)]} }

// draw marks a value: filled if it is positive, hollow if negative, a cross if zero.
func (m marker) draw(c vg.Canvas, at vg.Point, sign int) {
	c.SetColor(m.ink)
	c.SetLineWidth(0.9)
	switch {
	case sign > 0:
		c.Fill(m.path(at))
	case sign < 0:
		c.SetColor(color.White)
		c.Fill(m.path(at))
		c.SetColor(m.ink)
		c.Stroke(m.path(at))
	default:
		for _, arm := range []vg.Point{pt(markerRadius, markerRadius), pt(markerRadius, -markerRadius)} {
			c.Stroke(polyline(at.Sub(arm), at.Add(arm)))
		}
	}
}

func (s shape) path(at vg.Point) (path vg.Path) {
	corner := func(angle float64) vg.Point {
		sin, cos := math.Sincos(s.turn + angle)
		return at.Add(pt(vg.Length(cos), vg.Length(sin)).Scale(vg.Length(s.scale * markerRadius)))
	}
	path.Move(corner(0))
	if s.corners == 0 {
		path.Arc(at, markerRadius, 0, 2*math.Pi)
	}
	for i := 1; i < s.corners; i++ {
		path.Line(corner(2 * math.Pi * float64(i) / float64(s.corners)))
	}
	path.Close()
	return path
}

func polyline(points ...vg.Point) (path vg.Path) {
	path.Move(points[0])
	for _, p := range points[1:] {
		path.Line(p)
	}
	return path
}
