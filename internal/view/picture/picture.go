// Package picture writes a model's graph as SVG, as DOT or as a list of edges.
package picture

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/view/layout"
)

const (
	side = 720.0 // the longer side of the drawing, in pixels

	nodeColor     = "#27364b"
	edgeColor     = "#8793a3"
	terminalColor = "#0072b2"
	trapColor     = "#d55e00"
)

// A Picture is a graph with a title.
type Picture struct {
	*compile.Graph
	Title string
	// Times, if not nil, shades the nodes. See [PassageTimes].
	Times []float64
}

// A printer keeps the first error for Flush to return.
type printer struct{ *bufio.Writer }

func (p printer) line(format string, args ...any) { _, _ = fmt.Fprintf(p, format+"\n", args...) }

// WriteEdges writes a line for each edge, after comments that name the terminals
// and the traps. A weight, if the graph has any, is the third column.
func (p *Picture) WriteEdges(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	out.line("# graph of %s", printable(p.caption()))
	for i, v := range p.Terminals {
		out.line("# terminal %s is node %d", printable(p.TerminalNames[i]), v)
	}
	for i, v := range p.Traps {
		out.line("# trap %s is node %d", printable(p.TrapNames[i]), v)
	}
	if p.Weights != nil {
		out.line("# the third column is the weight, a conductance")
	}
	for i, e := range p.Edges {
		e = ascending(e) // a-b beside b-a would look like a directed list
		if p.Weights == nil {
			out.line("%d %d", e[0], e[1])
		} else {
			out.line("%d %d %s", e[0], e[1], exactText(p.Weights[i]))
		}
	}
	return out.Flush()
}

func ascending(e [2]int) [2]int { return [2]int{min(e[0], e[1]), max(e[0], e[1])} }

func (p *Picture) caption() string {
	return fmt.Sprintf("%s: %s, %s", p.Title, plural(p.Nodes, "node"), plural(len(p.Edges), "edge"))
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// printable replaces what would end a line, or is not allowed in XML.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// A mark is a terminal, a trap, or both.
type mark struct {
	node           int
	name           string
	terminal, trap bool
}

func (p *Picture) marks() []mark {
	var marks []mark
	for i, v := range p.Terminals {
		marks = append(marks, mark{v, p.TerminalNames[i], true, slices.Contains(p.Traps, v)})
	}
	for i, v := range p.Traps {
		if !slices.Contains(p.Terminals, v) {
			marks = append(marks, mark{v, p.TrapNames[i], false, true})
		}
	}
	return marks
}

// A scene is a picture with its nodes placed, in pixels from the top left.
type scene struct {
	*Picture
	shading
	gauge  gauge
	at     []complex128
	radius []float64
	extent complex128
}

func (p *Picture) scene(ctx context.Context) (*scene, error) {
	at, err := layout.Place(ctx, p.Graph)
	if err != nil {
		return nil, err
	}
	s := &scene{Picture: p, shading: newShading(p.Times), gauge: newGauge(p.Weights), at: at}
	size := min(side, 120*math.Sqrt(float64(p.Nodes)))
	for v := range at {
		at[v] *= complex(size, 0)
		s.extent = complex(max(real(s.extent), real(at[v])), max(imag(s.extent), imag(at[v])))
	}
	s.radius = radii(at, p.Times != nil)
	return s, nil
}

// radii sizes each node by the room around it, within sight of the usual size.
// Shaded nodes are larger, to show their colour.
func radii(at []complex128, shaded bool) []float64 {
	room, share := gaps(at), 0.24
	if shaded {
		share = 0.36
	}
	usual := slices.Sorted(slices.Values(room))[len(room)/2]
	for v := range room {
		room[v] = min(6.5, max(0.9, share*min(math.Sqrt(room[v]*usual), 2*usual, 1.3*room[v])))
	}
	return room
}

// gaps returns the distance from each point to the nearest other, or 40 if that is less.
func gaps(at []complex128) []float64 {
	gap, order := slices.Repeat([]float64{40}, len(at)), make([]int, len(at))
	for v := range order {
		order[v] = v
	}
	slices.SortFunc(order, func(v, w int) int { return cmp.Compare(real(at[v]), real(at[w])) })
	for i, v := range order {
		for _, step := range []int{-1, 1} {
			for j := i + step; j >= 0 && j < len(order) && math.Abs(real(at[order[j]]-at[v])) < gap[v]; j += step {
				gap[v] = min(gap[v], cmplx.Abs(at[order[j]]-at[v]))
			}
		}
	}
	return gap
}
