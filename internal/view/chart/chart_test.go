package chart

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"
)

// caret writes a text with a ^ before each raised span.
func caret(t Text) (s string) {
	for _, span := range t {
		s += strings.Repeat("^", min(span.level, 1)) + span.chars
	}
	return s
}

func TestTicks(t *testing.T) {
	for want, coordinates := range map[string][]float64{
		"10^0 10^1":                          {0.3, 0.6},
		"10^−1 10^0 10^1":                    nil,
		"10^0 10^500 10^1000 10^1500":        {0.6, 1556},
		"10^0 10^5×10^17 10^1×10^18":         {0, 1e18},
		"10^1×10^18 10^1.5×10^18 10^2×10^18": {1e18, 2e18},
		"10^1×10^6 10^1.000001×10^6":         {1e6 + 0.2, 1e6 + 0.4},
		"10^−2×10^299 10^−1×10^299 10^0":     {-2e299, 0},
	} {
		a, err := newAxis(coordinates, true)
		require.NoError(t, err)
		var labels []string
		for _, tick := range a.ticks(4) {
			labels = append(labels, caret(tick.label))
		}
		require.Equal(t, want, strings.Join(labels, " "))
	}
}

func TestAxisRefusals(t *testing.T) {
	_, err := newAxis([]float64{0, math.Inf(1)}, false)
	require.ErrorContains(t, err, "too large")
	_, err = newAxis([]float64{1e18, 1e18 + 512}, false)
	require.ErrorContains(t, err, "too close")
}

func TestLawFollowsItsFormula(t *testing.T) {
	point := func(n float64) Point {
		return Point{math.Log10(n), math.Log10(7 * math.Pow(n, 1.5) * math.Pow(math.Log(n), 2)), 1}
	}
	require.InDelta(t, point(20).Y, Law{1.5, 2}.through(point(1e9), point(20).X), 1e-12)
}

func figure(label string, n int) Figure {
	series := Series{Label: Plain(label), Law: &Law{Slope: 2}}
	for i := range n {
		series.Points = append(series.Points, Point{float64(i), 2 * float64(i), 1})
	}
	return Figure{Title: label, Series: []Series{series}}
}

func TestFormats(t *testing.T) {
	const name = `</text><script>&amp; "α" \(`
	write := func(format Format) *bytes.Buffer {
		var out bytes.Buffer
		require.NoError(t, figure(name+"\x00\uffff", 5).Write(&out, format))
		return &out
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(write(SVG).Bytes(), &svg))
	require.Contains(t, svg.Texts, name+"  ")
	image, err := png.Decode(write(PNG))
	require.NoError(t, err)
	require.Equal(t, pageWidth*pngDPI/72, image.Bounds().Dx())
	require.Regexp(t, `(?s)^%PDF-.*%%EOF\s*$`, write(PDF).String())
}

func TestLegendFitsBelowTheFrame(t *testing.T) {
	s, err := newSheet(figure(strings.Repeat("a long name ", 12)+strings.Repeat("w", 999), 5))
	require.NoError(t, err)
	var c recorder.Canvas
	s.canvas = &c
	s.drawLegend()
	lines := 0
	for _, action := range c.Actions {
		if text, ok := action.(*recorder.FillString); ok {
			face, _ := s.style(span{})
			require.True(t, 0 < text.Point.Y && text.Point.Y+fontSize < s.frame.Min.Y)
			require.Less(t, text.Point.X+face.Width(text.String), vg.Length(pageWidth))
			lines++
		}
	}
	require.Greater(t, lines, 3)
}

func TestMarkersAreThinned(t *testing.T) {
	count := func(n int) int {
		var out strings.Builder
		require.NoError(t, figure("a", n).Write(&out, SVG))
		return strings.Count(out.String(), `style="fill:#0072B2"`) - 1 // one is in the legend
	}
	require.Equal(t, 20, count(20))
	require.InDelta(t, 40, count(5000), 10)
}
