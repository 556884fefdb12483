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
	return startVerdicts(w, f, index, explain)
}

func startVerdicts(w io.Writer, f Format, index string, explain bool, moreColumns ...string) *Verdicts {
	v := &Verdicts{newDocument(w, f), index, explain}
	switch f {
	case JSON:
		v.startList("claims")
	case CSV:
		v.startTable(append([]string{"label", "claim", "verdict", "range", "method",
			"counterexample", "left", "right", "holds_from", "correct", "limit", "notes", "proof"}, moreColumns...)...)
	case LaTeX, Markdown:
		v.startTable("label", "verdict", "claim")
	case Text:
	}
	return v
}

type verdict struct {
	Label          string          `json:"label"`
	File           string          `json:"file,omitempty"`
	Line           int             `json:"line,omitempty"`
	Claim          string          `json:"claim"`
	Verdict        string          `json:"verdict"`
	Skipped        string          `json:"skipped,omitempty"`
	Expected       string          `json:"expected,omitempty"`
	Range          string          `json:"range,omitempty"`
	Method         string          `json:"method,omitempty"`
	Counterexample *counterexample `json:"counterexample,omitempty"`
	HoldsFrom      string          `json:"holds_from,omitempty"`
	Correct        string          `json:"correct,omitempty"`
	Limit          string          `json:"limit,omitempty"`
	Notes          []string        `json:"notes,omitempty"`
	Proof          []string        `json:"proof,omitempty"`
	Steps          []verdict       `json:"steps,omitempty"`

	place string // in a manuscript, as in "line 12"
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
		maps.Copy(out.Counterexample.Params, c.Values)
	}
	for _, result := range r.Steps {
		step := v.describe(result)
		step.Line = result.Line
		out.Line, out.Steps = r.Line, append(out.Steps, step)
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

// links returns a line for each link of a chain. Only one that is not proved is
// written out again, and the first false one is marked: the details are about it.
func (r verdict) links() (lines []detail) {
	firstFalse := slices.IndexFunc(r.Steps, func(step verdict) bool { return step.Verdict == string(proofs.Refuted) })
	for i, step := range r.Steps {
		text := step.Verdict
		if i == firstFalse {
			text += ", the first false link"
		}
		if step.Line > 0 {
			text += ", line " + strconv.Itoa(step.Line)
		}
		if step.Verdict == string(proofs.Refuted) || step.Verdict == string(proofs.Undecided) {
			text += ": " + step.Claim
		}
		lines = append(lines, detail{"link " + strconv.Itoa(i+1), wordsCell(text)})
	}
	return lines
}

func (v *Verdicts) details(r verdict) []detail {
	method := detail{"method", wordsCell(r.Method)}
	if r.Skipped != "" {
		method.name = "reason"
	}
	lines := append(r.links(), detail{"range", wordsCell(r.Range)}, method)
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

// heading returns the label, with the place in a manuscript.
func (r verdict) heading() string {
	if r.Label == "" || r.place == "" {
		return r.Label + r.place
	}
	return r.Label + ", " + r.place
}

func (r verdict) title() string {
	if r.heading() == "" || r.Label == r.Claim {
		return r.Claim
	}
	return r.heading() + ": " + r.Claim
}

func (v *Verdicts) addText(r verdict) {
	v.printf("%-9s  %s\n", r.Verdict, oneLine(r.title()))
	for _, d := range v.details(r) {
		v.printf("  %-11s  %s\n", d.name, d.value.Text)
	}
}

func (v *Verdicts) addRows(r verdict) {
	v.table.row(wordsCells(r.heading(), r.Verdict, r.Claim)...)
	for _, d := range v.details(r) {
		v.table.row(Cell{}, wordsCell(d.name), d.value)
	}
}

func (v *Verdicts) addCSV(r verdict) {
	var c counterexample
	if r.Counterexample != nil {
		c = *r.Counterexample
	}
	var notes []string
	for _, link := range r.links() {
		notes = append(notes, link.name+" is "+string(link.value.Text))
	}
	row := append(wordsCells(r.Label, r.Claim, r.Verdict, r.Range, r.Method, v.place(&c)),
		sideCell(c.Left), sideCell(c.Right), exactCell(r.HoldsFrom), formulaCell(r.Correct), formulaCell(r.Limit),
		wordsCell(strings.Join(append(notes, r.Notes...), "; ")), wordsCell(strings.Join(r.Proof, "\n")))
	if r.place != "" {
		row = append(row, wordsCell(r.File), exactCell(strconv.Itoa(r.Line)))
	}
	v.table.row(row...)
}
