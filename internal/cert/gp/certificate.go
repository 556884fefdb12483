// Package gp writes proofs as PARI/GP scripts that check them afresh.
//
// A script restates the model and the claims. What the solver found, closed forms
// and lemmas, goes in only as statements to be proved: the embedded GP code does
// the algebra, and shares nothing with the algebra of this module.
package gp

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/exact/exact/models"
)

var (
	//go:embed algebra.gp
	algebra string
	//go:embed induction.gp
	inductions string
	//go:embed graph.gp
	graphs string
)

// The script is one expression, so that one cut short is a syntax error. With
// recover off, any error ends gp with status 1.
const (
	opening = `default(recover, 0); default(debugmem, 0); default(realprecision, 100); default(parisizemax, 2^31);
{if (1,
\\ A certificate written by exact, for PARI/GP 2.15 or later. Run it with
\\     gp -q FILE </dev/null
\\ It exits 0 if every check holds, and 1 otherwise. It prints ASSUMED before whatever
\\ it leaves to the reader. The general tools come first; the models and the claims
\\ follow the line "The claims". There the model's own names end in an underscore, the
\\ generation is g, the series variable is x, pw(b, e) is b^e, and nz(d) is the divisor d.
`
	closing = "\nconclude(%d, %d))}\n"
)

// Part is the check of one claim on one part of its range.
type Part struct {
	model      *models.Model
	needs      []string // the sequences that it reads
	title      string   // the range of the parameters
	setting    string   // GP that sets them
	order      int      // of the series; whole keeps them whole
	lemmas     string
	statements map[string]statement // by sequence
	from       int                  // the least generation for the induction step
	check      string
}

// statement is what is said of the first coefficients of a sequence.
type statement struct {
	order int
	text  string
}

const whole = 0

// Write writes one script for the parts. The omitted claims are named in comments.
func Write(w io.Writer, parts []*Part, omitted []string) error {
	var body strings.Builder
	for _, text := range omitted {
		fmt.Fprintf(&body, "\\\\ Not certified: %s\n", inert(text))
	}
	hasGraphs := false
	for _, ofModel := range groups(parts, func(p *Part) *models.Model { return p.model }) {
		var needs []string
		for _, p := range ofModel {
			needs = append(needs, p.needs...)
		}
		p := newPrinter(ofModel[0].model)
		if hasGraphs = p.restate(&body, needs) || hasGraphs; p.written > mostOperations {
			return errors.New("the model is too long to write out in a certificate")
		}
		for _, section := range groups(ofModel, (*Part).premises) {
			writeSection(&body, section)
		}
	}
	tools := []string{opening, algebra, inductions}
	if hasGraphs {
		tools = append(tools, graphs)
	}
	_, err := fmt.Fprintf(w, "%s\n\\\\ ==== The claims ====\n%s"+closing, strings.Join(tools, "\n"), &body, len(parts), len(omitted))
	return err
}

// premises is the same for parts that can share one induction.
func (p *Part) premises() string {
	return fmt.Sprint(p.setting, p.lemmas, p.order == whole, p.statements == nil)
}

func writeSection(b *strings.Builder, parts []*Part) {
	all := *parts[0]
	all.statements = map[string]statement{}
	for _, p := range parts {
		all.order, all.from = max(all.order, p.order), max(all.from, p.from)
		for name, s := range p.statements {
			if s.order >= all.statements[name].order {
				all.statements[name] = s
			}
		}
	}
	fmt.Fprintf(b, "\nsection(%s, %s);\n%s", quote(all.title), orderText(all.order), all.setting)
	for _, name := range slices.Sorted(maps.Keys(all.statements)) {
		b.WriteString(all.statements[name].text)
	}
	if len(all.statements) > 0 {
		fmt.Fprintf(b, "induction(%d);\n", all.from)
	}
	for _, p := range parts {
		b.WriteString(p.check)
	}
}

func orderText(order int) string {
	if order == whole {
		return "oo"
	}
	return fmt.Sprint(order)
}

// groups gathers the parts with equal keys, in order of appearance.
func groups[K comparable](parts []*Part, key func(*Part) K) [][]*Part {
	var all [][]*Part
	index := map[K]int{}
	for _, p := range parts {
		k := key(p)
		if _, seen := index[k]; !seen {
			index[k], all = len(all), append(all, nil)
		}
		all[index[k]] = append(all[index[k]], p)
	}
	return all
}
