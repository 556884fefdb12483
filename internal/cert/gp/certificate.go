// Package gp prints proofs as PARI/GP scripts that check them afresh. The algebra is
// done by the GP code in tools, which shares nothing with that of this module.
package gp

import (
	"embed"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
)

//go:embed tools
var tools embed.FS

// The script is one expression, so that one cut short is a syntax error. With
// recover off, any error ends gp with status 1. The stack may grow to 2 GB, unless
// the user allows it more. There is one thread, since several cannot be interrupted safely.
const (
	opening = `default(recover, 0); default(debugmem, 0); default(nbthreads, 1);
if (max(default(parisize), default(parisizemax)) < 2^31, default(parisizemax, 2^31));
{if (1,
\\ A certificate written by exact, for PARI/GP 2.15 or later. Run it with
\\     gp -q FILE </dev/null
\\ It exits 0 if every claim is verified, 1 if a check fails, 2 if a claim holds only
\\ under assumptions, which it prints, and 3 if it cannot follow a proof. The general tools
\\ come first, the same in every certificate; the models and the claims follow the line
\\ "The claims". There the model's own names end in an underscore, the generation is g,
\\ the series variable is x, pw(b, e) is b^e, and nz(d) is the divisor d.
`
	closing = "\nconclude(%d, %d))}\n"
)

// Script is a [cert.Certificate] for PARI/GP. The zero value is empty.
type Script struct {
	models []*model
	claims int
}

// model is the part of a script about one model.
type model struct {
	*printer
	needs    []string // the sequences that its claims and statements read
	claims   []claim
	sections []*section
}

// claim is a theorem as the script states it.
type claim struct {
	setting, text string
}

// Add includes all of the theorems, or says why it can include none.
func (s *Script) Add(theorems ...cert.Theorem) error {
	cases := make([][]*section, len(theorems))
	for i, t := range theorems {
		for _, proof := range cert.Cases(t.Proof) {
			drafted, err := s.model(t).draft(s.claims+i+1, proof)
			if err != nil {
				return err
			}
			cases[i] = append(cases[i], drafted)
		}
	}
	for i, t := range theorems {
		s.claims++
		s.model(t).add(s.claims, t, cases[i])
	}
	return nil
}

func (s *Script) model(t cert.Theorem) *model {
	for _, m := range s.models {
		if m.Model.Model == t.Model {
			return m
		}
	}
	s.models = append(s.models, &model{printer: newPrinter(cert.NewModel(t.Model))})
	return s.models[len(s.models)-1]
}

// add states claim n, and puts each of its cases into a section that it can share.
func (m *model) add(n int, t cert.Theorem, cases []*section) {
	last := 0
	for _, drafted := range cases {
		i := slices.IndexFunc(m.sections, drafted.fits)
		if i < 0 {
			i, m.sections = len(m.sections), append(m.sections, drafted)
		} else {
			m.sections[i].absorb(drafted)
		}
		last, m.needs = max(last, i), append(m.needs, drafted.needs...)
	}
	left, right := m.Restate(t.Claim.Left), m.Restate(t.Claim.Right)
	_, setting := m.setting(t.Claim.System, t.Unless())
	side := m.function
	if t.Claim.Asymptotic {
		side = func(e *program.Expr) string { return "g -> " + m.leading(e) }
	}
	text := fmt.Sprintf("\\\\ %s for %s\n", inert(t.Text), inert(t.Claim.String()))
	text += fmt.Sprintf("claim(%d, %s, %d, %s,\n", n, quote(t.Label), t.Claim.From, lastText(t.Claim.To))
	text += fmt.Sprintf("  %s,\n  %s);\n", side(left), side(right))
	m.claims = append(m.claims, claim{setting, text})
	m.sections[last].checks = append(m.sections[last].checks, m.verdict(n, t, cert.Reads(left, right)))
}

// Write writes the script. The omitted claims are named in comments.
func (s *Script) Write(w io.Writer, omitted []string) error {
	var body strings.Builder
	for _, text := range omitted {
		fmt.Fprintf(&body, "\\\\ Not certified: %s\n", inert(text))
	}
	names := []string{"algebra", "enclosure", "sign", "operations", "growth", "attempt", "induction", "claims"}
	for _, m := range s.models {
		if m.write(&body) && !slices.Contains(names, "graph") {
			names = append(names, "graph")
		}
	}
	parts := []string{opening}
	for _, name := range names {
		text, err := tools.ReadFile("tools/" + name + ".gp")
		if err != nil {
			return err
		}
		parts = append(parts, string(text))
	}
	parts = append(parts, `\\ ==== The claims ====`, body.String())
	_, err := fmt.Fprintf(w, "%s"+closing, strings.Join(parts, "\n"), s.claims, len(omitted))
	return err
}

// write writes the model, its claims and their proofs, and reports whether it has a graph.
func (m *model) write(b *strings.Builder) (hasGraphs bool) {
	if m.claims == nil {
		return false
	}
	hasGraphs = m.restate(b, m.needs)
	for i, c := range m.claims {
		if i == 0 || c.setting != m.claims[i-1].setting {
			b.WriteString("\nrange();\n" + c.setting)
		}
		b.WriteString(c.text)
	}
	for _, s := range m.sections {
		fmt.Fprintf(b, "\nsection(%s, %s);\n%s", quote(s.title), orderText(s.order), s.setting)
		m.writeInductions(b, s, slices.Sorted(maps.Keys(s.statements)))
		b.WriteString(strings.Join(s.checks, ""))
	}
	return hasGraphs
}
