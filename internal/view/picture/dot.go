package picture

import (
	"bufio"
	"context"
	"io"
	"strings"
)

// WriteDOT writes the graph for Graphviz, with the nodes pinned to their places.
func (p *Picture) WriteDOT(ctx context.Context, w io.Writer) error {
	s, err := p.scene(ctx)
	if err != nil {
		return err
	}
	label := dotText(p.caption()) + `\nsquare: terminal, orange: trap`
	if p.Times != nil {
		label += `\nmean steps to the trap: ` + rounded(s.low) + " (purple) to " + rounded(s.high) + " (green)"
	}
	if p.Weights != nil {
		label += `\n` + s.gauge.legend()
	}
	out := printer{bufio.NewWriter(w)}
	out.line("graph {")
	out.line(`  graph [layout=neato, inputscale=72, outputorder=edgesfirst, fontname=Helvetica, label="%s"]`, label)
	out.line(`  node [shape=circle, style=filled, fixedsize=true, penwidth=0, fontname=Helvetica, label=""]`)
	out.line(`  edge [color="%s"]`, edgeColor)
	for v, at := range s.at {
		out.line(`  %d [pos="%.2f,%.2f!", width=%.3f, fillcolor="%s"]`,
			v, real(at), imag(s.extent-at), s.radius[v]/36, s.color(v))
	}
	for _, m := range p.marks() {
		shape, color := "diamond", trapColor
		if m.terminal {
			shape = "square"
		}
		if !m.trap {
			color = terminalColor
		}
		out.line(`  %d [shape=%s, width=0.18, height=0.18, fillcolor="%s", xlabel="%s"]`,
			m.node, shape, color, dotText(m.name))
	}
	for i, e := range p.Edges {
		if p.Weights == nil {
			out.line("  %d -- %d", e[0], e[1])
		} else {
			out.line(`  %d -- %d [weight="%s", penwidth=%.2f]`,
				e[0], e[1], exactText(p.Weights[i]), s.gauge.width(p.Weights[i]))
		}
	}
	out.line("}")
	return out.Flush()
}

// dotText escapes a label, in which Graphviz reads both \N and &amp;.
func dotText(text string) string {
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(printable(text))
}
