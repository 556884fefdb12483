package render

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/exact/exact/proofs"
)

// Verdicts writes the results of checking claims.
type Verdicts struct {
	document
	index   string
	explain bool
}

// NewVerdicts starts the output of verdicts, with their proofs if explain is set.
func NewVerdicts(w io.Writer, f Format, index string, explain bool) *Verdicts {
	v := &Verdicts{newDocument(w, f), index, explain}
	switch f {
	case JSON:
		v.startList("claims")
	case CSV:
		v.startTable("label", "claim", "verdict", "range", "method",
			"counterexample", "left", "right", "holds_from", "correct", "limit", "notes", "proof")
	case LaTeX, Markdown:
		v.startTable("label", "verdict", "claim")
	}
	return v
}

type verdict struct {
	Label          string          `json:"label"`
	Claim          string          `json:"claim"`
	Verdict        string          `json:"verdict"`
	Expected       string          `json:"expected,omitempty"`
	Range          string          `json:"range,omitempty"`
	Method         string          `json:"method,omitempty"`
	Counterexample *counterexample `json:"counterexample,omitempty"`
	HoldsFrom      string          `json:"holds_from,omitempty"`
	Correct        string          `json:"correct,omitempty"`
	Limit          string          `json:"limit,omitempty"`
	Notes          []string        `json:"notes,omitempty"`
	Proof          []string        `json:"proof,omitempty"`
}

type counterexample struct {
	G      string            `json:"g,omitempty"`
	Params map[string]string `json:"params"`
	Left   string            `json:"left"`
	Right  string            `json:"right"`
}

// Add writes one result.
func (v *Verdicts) Add(result *proofs.Result) error {
	v.add(v.describe(result))
	return v.flush()
}

func (v *Verdicts) add(r verdict) {
	switch v.format {
	case JSON:
		v.list.next()
		v.json(r)
	case CSV:
		v.addCSV(r)
	case LaTeX, Markdown:
		v.addRows(r)
	case Text:
		v.addText(r)
	}
}

func (v *Verdicts) describe(r *proofs.Result) verdict {
	out := verdict{
		Label: r.Label, Claim: r.Claim, Verdict: string(r.Verdict), Range: r.Range,
		Method: r.Method, Correct: r.Correct, Limit: r.Limit, Notes: r.Notes,
	}
	if v.explain {
		out.Proof = r.Proof
	}
	if r.HoldsFrom != nil {
		out.HoldsFrom = strconv.Itoa(*r.HoldsFrom)
	}
	if c := r.Counterexample; c != nil {
		out.Counterexample = &counterexample{Params: map[string]string{}, Left: c.Left, Right: c.Right}
		if c.G != nil {
			out.Counterexample.G = c.G.String()
		}
		for name, value := range c.Params {
			out.Counterexample.Params[name] = value.String()
		}
	}
	return out
}

// place returns where a claim fails, as in "g = 1, m = 2".
func (v *Verdicts) place(c *counterexample) string {
	var parts []string
	if c.G != "" {
		parts = append(parts, v.index+" = "+c.G)
	}
	for _, name := range slices.Sorted(maps.Keys(c.Params)) {
		parts = append(parts, name+" = "+c.Params[name])
	}
	return strings.Join(parts, ", ")
}

// A detail is one line under a verdict.
type detail struct {
	name  string
	value Cell
}

func (v *Verdicts) details(r verdict) []detail {
	lines := []detail{{"range", wordsCell(r.Range)}, {"method", wordsCell(r.Method)}}
	if c := r.Counterexample; c != nil {
		lines = append(lines, detail{"fails at", wordsCell(v.place(c))},
			detail{"left side", sideCell(c.Left)}, detail{"right side", sideCell(c.Right)})
	}
	if r.HoldsFrom != "" {
		lines = append(lines, detail{"holds for", wordsCell(v.index + " >= " + r.HoldsFrom)})
	}
	lines = append(lines, detail{"correct", formulaCell(r.Correct)}, detail{"ratio limit", formulaCell(r.Limit)})
	for _, note := range r.Notes {
		lines = append(lines, detail{"note", wordsCell(note)})
	}
	name := "proof"
	for _, step := range r.Proof {
		lines, name = append(lines, detail{name, wordsCell(step)}), ""
	}
	return slices.DeleteFunc(lines, func(d detail) bool { return len(d.value.Text) == 0 })
}

// sideCell holds one side of a counterexample: a number, or words about one.
func sideCell(s string) Cell {
	if strings.Trim(s, "-/0123456789") == "" {
		return exactCell(s)
	}
	return wordsCell(s)
}

func (r verdict) title() string {
	if r.Label == "" || r.Label == r.Claim {
		return r.Claim
	}
	return r.Label + ": " + r.Claim
}

func (v *Verdicts) addText(r verdict) {
	v.printf("%-9s  %s\n", r.Verdict, oneLine(r.title()))
	for _, d := range v.details(r) {
		v.printf("  %-11s  %s\n", d.name, d.value.Text)
	}
}

func (v *Verdicts) addRows(r verdict) {
	v.table.row(wordsCells(r.Label, r.Verdict, r.Claim)...)
	for _, d := range v.details(r) {
		v.table.row(Cell{}, wordsCell(d.name), d.value)
	}
}

func (v *Verdicts) addCSV(r verdict) {
	var c counterexample
	if r.Counterexample != nil {
		c = *r.Counterexample
	}
	v.table.row(append(wordsCells(r.Label, r.Claim, r.Verdict, r.Range, r.Method, v.place(&c)),
		sideCell(c.Left), sideCell(c.Right), exactCell(r.HoldsFrom), formulaCell(r.Correct), formulaCell(r.Limit),
		wordsCell(strings.Join(r.Notes, "; ")), wordsCell(strings.Join(r.Proof, "\n")))...)
}
