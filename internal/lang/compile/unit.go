package compile

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
)

// unit is a file whose names have been resolved.
type unit struct {
	name, summary string
	library       Library
	scope         *scope
	file          *syntax.File
	body          *syntax.Body
	drafts        []*draft // of its own sequences, and of those that help to define them
	unsolvable    error
	draftOf       map[string]*draft
	inherited     int      // how many of its symbols are those of the used model
	own           []string // the sequences that the file itself defines
	used          *unit    // the built-in model that it uses, or nil
	// The length of a chain of copies has to be a number. Those that involve
	// parameters take them from values, or else list them as waiting.
	values  map[string]*big.Rat
	waiting []string
}

func readUnit(library Library, name string, src []byte, values map[string]*big.Rat) (*unit, error) {
	file, err := syntax.ParseFile(name, src)
	if err != nil {
		return nil, err
	}
	u := &unit{name: name, summary: file.Summary, file: file, library: library, values: values}
	u.scope = &scope{sequences: map[string]string{}}
	for _, step := range []func(*syntax.File) error{
		u.use, u.declareParams, u.declareVariables, u.nameVariable, u.declareSequences, u.defineGraphs,
	} {
		if err := step(file); err != nil {
			return nil, err
		}
	}
	u.inherit()
	return u, nil
}

// single returns the name that some declarations agree on, or nil if there are none.
func single(keyword string, names []*syntax.Name) (*syntax.Name, error) {
	var first *syntax.Name
	for _, n := range names {
		if first == nil {
			first = n
		} else if n.Text != first.Text {
			return nil, n.Errorf(`line %d already says "%s %s", and a file can have only one`,
				first.Line(), keyword, first.Text)
		}
	}
	return first, nil
}

func (u *unit) use(file *syntax.File) error {
	n, err := single("use", file.Uses)
	if n == nil {
		return err
	}
	src, err := u.library(n.Text)
	if err != nil {
		return n.Errorf("%w", err)
	}
	u.used, err = readUnit(u.library, n.Text, []byte(src), u.values)
	if err == nil {
		u.waiting = u.used.waiting
	}
	return err
}

// declareParams lets a file restate or narrow the range of a parameter that it
// inherits. It may not widen one: the built-in model holds only there.
func (u *unit) declareParams(file *syntax.File) error {
	s := u.scope
	if u.used != nil {
		s.params = slices.Clone(u.used.scope.params)
	}
	if err := checkKinds(slices.Concat(s.params, file.Params)); err != nil {
		return err
	}
	declared := &scope{params: file.Params}
	own, err := mergeRanges(file.Params, declared.isReal)
	if err != nil {
		return err
	}
	for _, r := range own {
		switch i := findRange(s.params, r.Name.Text); {
		case i < 0:
			s.params = append(s.params, r)
		case domain(r).Meet(domain(s.params[i])).String() != domain(r).String():
			return r.Name.Errorf("%s needs %v; a file can narrow that range but not widen it",
				u.used.name, domain(s.params[i]))
		default:
			s.params[i] = r
		}
	}
	return nil
}

func (u *unit) declareVariables(file *syntax.File) error {
	s := u.scope
	if err := s.declare(&s.index, "index", file.Index); err != nil {
		return err
	}
	if s.index == "" && len(file.Letters) > 0 && !slices.Contains(file.Letters, "g") {
		s.index = file.Letters[0]
	}
	if s.index == "" {
		if i := findRange(s.params, "g"); i >= 0 {
			return s.params[i].Name.Errorf(`g is the generation; call that something else first, as in "index n"`)
		}
		s.index = "g"
	}
	return s.declare(&s.variable, "series", file.Series)
}

// declare sets the name of the generation or of the series variable.
func (s *scope) declare(target *string, keyword string, names []*syntax.Name) error {
	n, err := single(keyword, names)
	if n == nil {
		return err
	}
	if _, role := s.scalar(n.Text); role != "" {
		return n.Errorf("%s is already %s", n.Text, role)
	}
	*target = n.Text
	return nil
}

// nameVariable gives a file with graphs a series variable if it declares none: that
// of the used model, or x, with as many primes as it takes to be a new name.
func (u *unit) nameVariable(file *syntax.File) error {
	s, name := u.scope, "x"
	if s.variable != "" || u.used == nil && len(file.Graphs) == 0 {
		return nil
	}
	if u.used != nil {
		name = u.used.scope.variable
	}
	for s.defines(name) || file.Defines(name) {
		name += "'"
	}
	s.variable = name
	return nil
}

func (u *unit) declareSequences(file *syntax.File) (err error) {
	s := u.scope
	names := s.syntax()
	names.Measures = func(name, of string) bool {
		return slices.Contains(file.Graphs, of) && isMeasure(name) ||
			name == charpoly && len(file.Graphs) > 0 && !file.Defines(name) ||
			u.used != nil && u.used.scope.graphs.measures(name, of)
	}
	offer(&names, u.modelGraph(file), func(name string) bool {
		return s.owns(name) || file.Defines(name) || len(file.Graphs) == 0 && u.used != nil && u.used.scope.owns(name)
	})
	names.Defined = func(name string) bool { return u.willDefine(file, name) }
	names.Round, names.Letters = file.Round, file.Letters
	if u.used != nil && len(file.Graphs) == 0 {
		// The used model's symbols are read anew, as the generation may have another name.
		if inheriting, err := u.used.file.ParseSymbols(names); err == nil {
			names.Symbols = inheriting.Symbols
		}
	}
	u.inherited = len(names.Symbols)
	names, err = file.ParseSymbols(names)
	if err != nil {
		return err
	}
	s.notation = notation{names.Round, names.Letters, names.Symbols}
	u.body, err = file.ParseBody(names)
	if err != nil {
		return err
	}
	if err := u.solveImplicit(file); err != nil {
		return err
	}
	return u.gather()
}

// modelGraph returns the name of the graph that the model is going to have, or "".
func (u *unit) modelGraph(file *syntax.File) string {
	switch {
	case len(file.Graphs) > 0:
		return file.Graphs[len(file.Graphs)-1]
	case u.used != nil:
		return u.used.scope.graphs.model
	}
	return ""
}

// willDefine reports whether a name is going to be in scope once the file is read.
func (u *unit) willDefine(file *syntax.File, name string) bool {
	has := func(name string) bool {
		return file.Defines(name) || u.used != nil && u.used.scope.sequences[name] != ""
	}
	return u.scope.defines(name) || has(name) || zetaOrder(name) > 0 && has("p0") ||
		isMeasure(name) && u.modelGraph(file) != ""
}

// inherit brings in the sequences of the used model. One whose name the file
// has taken stays in the system under a name that no file can write, and the
// used model goes on reading it there.
func (u *unit) inherit() {
	s := u.scope
	if u.used != nil {
		for _, name := range u.used.scope.names {
			if x, _ := s.scalar(name); x != nil || s.sequences[name] != "" {
				u.used.hide(name)
			} else if !u.measuresAnew(name) {
				s.sequences[name], s.names = name, append(s.names, name)
			}
		}
	}
	s.names = append(s.names, u.own...)
}

// measuresAnew reports whether the file's own graph or trap gives a name that the
// used model defines another meaning. A new graph has no known diameter.
func (u *unit) measuresAnew(name string) bool {
	return len(u.body.Graphs) > 0 && (isMeasure(name) || name == "diameter") || len(u.body.Traps) > 0 && name == "pmfpt"
}

func (u *unit) hide(name string) {
	if !slices.Contains(u.own, name) {
		u.used.hide(name)
		u.scope.sequences[name] = u.used.scope.sequences[name]
		return
	}
	u.scope.sequences[name] = u.name + "." + name
}
