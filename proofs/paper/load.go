package paper

import (
	"embed"
	"encoding/csv"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

//go:embed rows.tsv algebra/*.exact structure/*.exact
var files embed.FS

// notation is what all the files have in common. The audit measures names such as
// P and never reads their definitions, so charpoly only has to parse.
var notation = syntax.Scope{
	Index: "g", Scalars: []string{"m", "x"},
	IsMeasure: func(name string) bool { return name == "charpoly" },
	Measures:  func(name, _ string) bool { return name == "charpoly" },
}

// A file is one .exact file.
type file struct {
	body  *syntax.Body
	model *models.Model // nil in structure/, where no recurrence defines the names
}

// An entry is a row yet to be decided.
type entry struct {
	label, note string
	expected    proofs.Verdict
	survey      *survey // nil if no finite graph can test it
	file        *file
	claims      []syntax.Claim // one for each line of the equation
}

// load returns the entries in the order of rows.tsv, which must name every claim.
func load(fsys fs.FS) ([]entry, error) {
	byLabel, err := readClaims(fsys)
	if err != nil {
		return nil, err
	}
	records, err := readRows(fsys)
	if err != nil {
		return nil, err
	}
	var entries []entry
	for _, record := range records {
		e, ok := byLabel[record[0]]
		if !ok || len(record) < 3 {
			return nil, fmt.Errorf("rows.tsv: %q needs a claim, a verdict and a survey", record[0])
		}
		delete(byLabel, e.label)
		e.expected, e.survey, e.note = proofs.Verdict(record[1]), surveys[record[2]], strings.Join(record[3:], " ")
		if e.survey == nil && (record[2] != "none" || e.file.model == nil) {
			return nil, fmt.Errorf("rows.tsv: %s: there is no survey %q", e.label, record[2])
		}
		entries = append(entries, e)
	}
	if len(byLabel) > 0 {
		return nil, fmt.Errorf("rows.tsv has no row for %q", slices.Sorted(maps.Keys(byLabel)))
	}
	return entries, nil
}

func readRows(fsys fs.FS) ([][]string, error) {
	text, err := fs.ReadFile(fsys, "rows.tsv")
	if err != nil {
		return nil, err
	}
	r := csv.NewReader(strings.NewReader(string(text)))
	r.Comma, r.Comment, r.FieldsPerRecord = '\t', '#', -1
	return r.ReadAll()
}

func readClaims(fsys fs.FS) (map[string]entry, error) {
	names, err := fs.Glob(fsys, "*/*.exact")
	if err != nil {
		return nil, err
	}
	byLabel := map[string]entry{}
	for _, name := range names {
		f, err := readFile(fsys, name)
		if err != nil {
			return nil, err
		}
		for _, c := range f.body.Claims {
			e := byLabel[c.Label]
			if e.file != nil && e.file != f {
				return nil, fmt.Errorf("%s: %s is in another file too", name, c.Label)
			}
			byLabel[c.Label] = entry{label: c.Label, file: f, claims: append(e.claims, c)}
		}
	}
	return byLabel, nil
}

func readFile(fsys fs.FS, name string) (*file, error) {
	src, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, err
	}
	parsed, err := syntax.ParseFile(name, src)
	if err != nil {
		return nil, err
	}
	f := new(file)
	f.body, err = parsed.ParseBody(notation)
	if err == nil && path.Dir(name) == "algebra" {
		f.model, err = models.Parse(name, src)
	}
	return f, err
}
