// Package chart draws growth laws on logarithmic axes, as SVG, PNG or PDF.
//
// A coordinate is the common logarithm of what it shows, so 10^(10^18) is as easy
// to place as 10. The package uses the canvases and fonts of gonum/plot but not
// its root package, which parses twelve fonts whenever a program starts.
package chart

import (
	"fmt"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
)

// A Figure is some series on one pair of axes, above their legend.
type Figure struct {
	Title, XLabel, YLabel string
	LinearX               bool // X is a number itself, not its logarithm
	Series                []Series
}

// A Series is the values of one quantity, and the law that they approach.
type Series struct {
	Label  Text
	Points []Point
	Law    *Law // nil if none is known
}

// A Point is the value Sign·10^Y at X. If Sign is 0, Y is ignored.
type Point struct {
	X, Y float64
	Sign int
}

// A Law is the curve Y = Slope·X + LogPower·log10(X) + c. On log-log axes that is
// growth as n^Slope (ln n)^LogPower. It is drawn through the last point of its series.
type Law struct {
	Slope    float64
	LogPower int
}

// through returns the height at x of the curve that passes through p. It is not
// finite where a logarithmic factor is undefined.
func (l Law) through(p Point, x float64) float64 {
	y := p.Y + l.Slope*(x-p.X)
	if l.LogPower != 0 {
		y += float64(l.LogPower) * (math.Log10(x) - math.Log10(p.X))
	}
	return y
}

// Write draws the figure in the given format.
func (f Figure) Write(w io.Writer, format Format) error {
	s, err := newSheet(f)
	if err != nil {
		return err
	}
	canvas, err := newCanvas(format, pageWidth, s.height)
	if err != nil {
		return err
	}
	s.draw(canvas)
	_, err = canvas.WriteTo(w)
	return err
}

// axes returns axes that hold every point.
func (f Figure) axes() (x, y axis, err error) {
	var xs, ys []float64
	for _, s := range f.Series {
		for _, p := range s.Points {
			xs = append(xs, p.X)
			if p.Sign != 0 {
				ys = append(ys, p.Y)
			}
		}
	}
	x, err = newAxis(xs, !f.LinearX)
	if err != nil {
		return x, y, fmt.Errorf("the horizontal axis: %w", err)
	}
	y, err = newAxis(ys, true)
	if err != nil {
		return x, y, fmt.Errorf("the vertical axis: %w", err)
	}
	return x, y, nil
}

func pt(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }
