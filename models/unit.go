package models

import (
	"slices"

	"github.com/exact/exact/internal/syntax"
)

// unit is a file whose names have been resolved.
type unit struct {
	name, summary string
	scope         *scope
	body          *syntax.Body
	own           []string // the sequences that the file itself defines
	used          *unit    // the built-in model that it uses, or nil
}

func readUnit(name string, src []byte) (*unit, error) {
	file, err := syntax.ParseFile(name, src)
	if err != nil {
		return nil, err
	}
	u := &unit{name: name, summary: file.Summary, scope: &scope{sequences: map[string]string{}}}
	for _, step := range []func(*syntax.File) error{u.use, u.declareParams, u.declareVariables, u.declareSequences} {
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
			return nil, n.Errorf(`line %d already says "%s %s", and a file can have only one`, first.Line(), keyword, first.Text)
		}
	}
	return first, nil
}

func (u *unit) use(file *syntax.File) error {
	n, err := single("use", file.Uses)
	if n == nil {
		return err
	}
	src, err := Source(n.Text)
	if err != nil {
		return n.Errorf("%w", err)
	}
	u.used, err = readUnit(n.Text, []byte(src))
	return err
}

// declareParams lets a file restate or narrow the range of a parameter that it
// inherits. It may not widen one: the built-in model holds only there.
func (u *unit) declareParams(file *syntax.File) error {
	own, err := mergeRanges(file.Params)
	if err != nil {
		return err
	}
	s := u.scope
	if u.used != nil {
		s.params = slices.Clone(u.used.scope.params)
	}
	for _, r := range own {
		switch i := findRange(s.params, r.Name.Text); {
		case i < 0:
			s.params = append(s.params, r)
		case r.Intersect(s.params[i]) != r:
			return r.Name.Errorf("%s needs %v; a file can narrow that range but not widen it", u.used.name, toRange(s.params[i]))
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

func (u *unit) declareSequences(file *syntax.File) (err error) {
	s := u.scope
	if u.used != nil && s.variable == "" && !file.Defines(u.used.scope.variable) {
		if x, _ := s.scalar(u.used.scope.variable); x == nil {
			s.variable = u.used.scope.variable
		}
	}
	names := s.syntax()
	names.Defined = func(name string) bool { return u.willDefine(file, name) }
	if u.body, err = file.ParseBody(names); err != nil {
		return err
	}
	for _, eq := range u.body.Equations {
		name := eq.Left.Text
		if _, role := s.scalar(name); role != "" {
			return eq.Left.Errorf("%s is %s, so it cannot be a sequence", name, role)
		}
		if s.sequences[name] == "" {
			s.sequences[name], u.own = name, append(u.own, name)
		}
	}
	return nil
}

// willDefine reports whether a name is going to be in scope once the file is read.
func (u *unit) willDefine(file *syntax.File, name string) bool {
	has := func(name string) bool {
		return file.Defines(name) || u.used != nil && u.used.scope.sequences[name] != ""
	}
	return u.scope.defines(name) || has(name) || zetaOrder(name) > 0 && has("p0")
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
			} else {
				s.sequences[name], s.names = name, append(s.names, name)
			}
		}
	}
	s.names = append(s.names, u.own...)
}

func (u *unit) hide(name string) {
	if !slices.Contains(u.own, name) {
		u.used.hide(name)
		u.scope.sequences[name] = u.used.scope.sequences[name]
		return
	}
	u.scope.sequences[name] = u.name + "." + name
}
