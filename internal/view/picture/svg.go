package picture

import (
	"bufio"
	"context"
	"fmt"
	"html"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"unicode/utf8"
)

const (
	letterWidth = 8.5 // generous, for text whose font is not known
	keyWidth    = 160
	lineHeight  = 26
)

// A canvas is a scene being written as SVG.
type canvas struct {
	*scene
	printer
}

// WriteSVG draws the graph, with a caption and a legend below it.
func (p *Picture) WriteSVG(ctx context.Context, w io.Writer) error {
	s, err := p.scene(ctx)
	if err != nil {
		return err
	}
	c, margin := canvas{s, printer{bufio.NewWriter(w)}}, 44.0
	for _, m := range p.marks() {
		margin = max(margin, 24+textWidth(m.name))
	}
	width, height := max(real(s.extent)+2*margin, textWidth(p.caption())+40, 600), imag(s.extent)+150
	if p.Weights != nil {
		height += lineHeight
	}
	c.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="14">`, width, height)
	c.line(`<title>%s</title>`, svgText(p.caption()))
	c.line(`<rect width="100%%" height="100%%" fill="white"/>`)
	c.line(`<g transform="translate(%.2f 44)">`, (width-real(s.extent))/2)
	c.edges()
	c.nodes()
	c.line(`</g>`)
	c.legend(complex(20, height-20), width-40)
	c.line(`</svg>`)
	return c.Flush()
}

func svgText(text string) string    { return html.EscapeString(printable(text)) }
func textWidth(text string) float64 { return letterWidth * float64(utf8.RuneCountInString(text)) }
func pair(p complex128) string      { return fmt.Sprintf("%.2f %.2f", real(p), imag(p)) }

func (c canvas) text(at complex128, anchor, text string) {
	c.line(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, real(at), imag(at)+5, anchor, svgText(text))
}

// edges draws parallel edges as arcs, side by side.
func (c canvas) edges() {
	count, drawn := map[[2]int]float64{}, map[[2]int]float64{}
	for _, e := range c.Edges {
		count[ascending(e)]++
	}
	usual := slices.Sorted(slices.Values(c.radius))[c.Nodes/2]
	width := min(1.6, max(0.5, usual/2))
	c.line(`<g fill="none" stroke="%s" stroke-width="%.2f">`, edgeColor, width)
	for i, e := range c.Edges {
		e = ascending(e)
		ending := "/>"
		if c.Weights != nil {
			ending = fmt.Sprintf(` stroke-width="%.2f"><title>weight %s</title></path>`,
				width*c.gauge.width(c.Weights[i]), shortText(c.Weights[i]))
		}
		a, b := c.at[e[0]], c.at[e[1]]
		if bow := (2*drawn[e] + 1 - count[e]) / (count[e] + 2); bow == 0 {
			c.line(`<path d="M%sL%s"%s`, pair(a), pair(b), ending)
		} else {
			bow *= min(0.7, 80/cmplx.Abs(b-a))
			c.line(`<path d="M%sQ%s %s"%s`, pair(a), pair(a+(b-a)*complex(0.5, bow)), pair(b), ending)
		}
		drawn[e]++
	}
	c.line(`</g>`)
}

func (c canvas) nodes() {
	for v, at := range c.at {
		c.line(`<circle cx="%.2f" cy="%.2f" r="%.2f" fill="%s"/>`, real(at), imag(at), c.radius[v], c.color(v))
	}
	var labels []complex128
	for _, m := range c.marks() {
		size := max(5, c.radius[m.node]+2)
		if m.terminal {
			c.terminal(c.at[m.node], size)
		}
		if m.trap {
			c.trap(c.at[m.node], size)
		}
		labels = append(labels, c.label(m, size, labels))
	}
}

func (c canvas) terminal(at complex128, size float64) {
	c.line(`<path d="M%sh%.2[2]fv%.2[2]fh-%.2[2]fz" fill="none" stroke="%s" stroke-width="2"/>`,
		pair(at-complex(size, size)), 2*size, terminalColor)
}

func (c canvas) trap(at complex128, size float64) {
	c.line(`<path d="M%sl%.2[2]f %.2[2]f -%.2[2]f %.2[2]f -%.2[2]f -%.2[2]fz" fill="%s" stroke="white"/>`,
		pair(at-complex(0, 1.3*size)), 1.3*size, trapColor)
}

// label writes a mark's name on its emptiest side, over a white outline and clear
// of other labels. It returns the place.
func (c canvas) label(m mark, size float64, others []complex128) complex128 {
	best, least := c.at[m.node]+complex(0, size+13), math.Inf(1)
	for i := range 16 {
		way := cmplx.Rect(1, math.Pi*(float64(i)/8-0.5))
		at := c.at[m.node] + complex(real(way)*(size+9+textWidth(m.name)/2), imag(way)*(size+13))
		clash := slices.ContainsFunc(others, func(p complex128) bool { return cmplx.Abs(p-at) < 18 })
		if crowd := c.crowd(at, m.node); crowd < least*0.999 && !clash {
			best, least = at, crowd
		}
	}
	const outline = `fill="white" stroke="white" stroke-width="4" stroke-linejoin="round"`
	for _, paint := range []string{outline, `fill="black"`} {
		c.line(`<g font-size="16" font-weight="bold" %s>`, paint)
		c.text(best, "middle", m.name)
		c.line(`</g>`)
	}
	return best
}

// crowd measures how much lies near a point: any node, and the edges of one.
func (c canvas) crowd(at complex128, node int) (sum float64) {
	add := func(p complex128) { sum += 1 / (1 + math.Pow(cmplx.Abs(p-at)/6, 4)) }
	for _, p := range c.at {
		add(p)
	}
	for _, e := range c.Edges {
		if e[0] == node || e[1] == node {
			add(c.at[node] + cmplx.Rect(20, cmplx.Phase(c.at[e[0]+e[1]-node]-c.at[node])))
		}
	}
	return sum
}

func (c canvas) legend(at complex128, width float64) {
	c.line(`<g fill="%s">`, nodeColor)
	above := at - lineHeight*1i
	if c.Weights != nil {
		c.text(above, "start", c.gauge.legend())
		above -= lineHeight * 1i
	}
	c.text(above, "start", c.caption())
	c.terminal(at+6, 5)
	c.text(at+18, "start", "terminal")
	if len(c.Traps) > 0 {
		c.trap(at+100, 6)
		c.text(at+113, "start", "trap")
	}
	if c.Times != nil {
		c.key(at + complex(width-keyWidth-textWidth(rounded(c.high)), 0))
	}
	c.line(`</g>`)
}

// key draws the colour scale between its least and greatest times.
func (c canvas) key(at complex128) {
	c.line(`<linearGradient id="scale">`)
	for i := range viridis {
		x := float64(i) / float64(len(viridis)-1)
		c.line(`<stop offset="%g" stop-color="%s"/>`, x, tint(x))
	}
	c.line(`</linearGradient>`)
	c.line(`<rect x="%.1f" y="%.1f" width="%d" height="10" fill="url(#scale)"/>`, real(at), imag(at)-5, keyWidth)
	c.text(at-6, "end", "mean steps to the trap: "+rounded(c.low))
	c.text(at+keyWidth+6, "start", rounded(c.high))
}
