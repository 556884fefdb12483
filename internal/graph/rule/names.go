package rule

// A derived sequence has a name that a file could have given it, such as
// F_conductance_ab, so that a printed system can be looked into and evaluated.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// Entry says what one entry of a state is.
type Entry struct {
	// Name follows that of the graph in the name of the sequence. See [Spell].
	Name string
	// Description is in words, as in "the conductance between a and b".
	Description string
	// Absent is the value in a state that lacks the entry. It is 0 if nil.
	Absent *recurrence.Expr
	// Coefficient is nil for a number. For a series it describes the coefficient
	// of x^k, whose name is that of the series with _k added.
	Coefficient func(k int) string
}

// Spell returns a word and some nodes as one name: mass_a, conductance_ab, or
// conductance_top_left if any name has more than one letter.
func Spell(word string, nodes ...string) string {
	if len(nodes) == 0 {
		return word
	}
	between := ""
	if slices.ContainsFunc(nodes, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		between = "_"
	}
	return word + "_" + strings.Join(nodes, between)
}

// List returns names as in "a, b and c".
func List(names ...string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Member is the sequence of an entry in the state of a graph.
type Member struct {
	Name     string
	Graph    *Graph
	Transfer string // its name

	keys  any // a []K
	entry Entry
}

// Keys returns the keys of the entries that a symmetry makes equal to m, or nil if
// they are of another type. The rule of m is that of the first.
func Keys[K comparable](m Member) []K {
	keys, _ := m.keys.([]K)
	return slices.Clone(keys)
}

type names struct {
	taken   map[string]bool
	members map[string]Member
}

func newNames() names { return names{map[string]bool{}, map[string]Member{}} }

// Reserve keeps derived sequences from being given these names.
func (r *Reduction) Reserve(names ...string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, name := range names {
		r.taken[name] = true
	}
}

// Prefix returns how the names of the sequences of gr begin.
func (gr *Graph) Prefix() string { return identifier(gr.Name) + "_" }

func identifier(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsMark(c) || '0' <= c && c <= '9' {
			return c
		}
		return '_'
	}, text)
}

// newName returns a name for the sequence of e that, like those of its coefficients, is free.
func (n names) newName(gr *Graph, e Entry) string {
	name := gr.Prefix() + identifier(e.Name)
	for slices.ContainsFunc(e.spellings(name), func(s string) bool { return n.taken[s] }) {
		name += "_"
	}
	for _, s := range e.spellings(name) {
		n.taken[s] = true
	}
	return name
}

// release undoes newName.
func (n names) release(name string, e Entry) {
	for _, s := range e.spellings(name) {
		delete(n.taken, s)
	}
}

func (e Entry) spellings(name string) []string {
	list := []string{name}
	for k := 0; e.Coefficient != nil && k <= program.MaxExpansion; k++ {
		list = append(list, coefficientName(name, k))
	}
	return list
}

func coefficientName(series string, k int) string { return series + "_" + strconv.Itoa(k) }

func (e Entry) label(name string) func(k int) program.Label {
	return func(k int) program.Label {
		if e.Coefficient == nil {
			return program.Label{Name: name, Description: e.Description}
		}
		return program.Label{Name: coefficientName(name, k), Description: e.Coefficient(k)}
	}
}

// Member returns the entry whose sequence has the given name.
func (r *Reduction) Member(name string) (Member, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	m, known := r.members[name]
	return m, known
}

// Members returns the entries of one transfer for gr, as far as they are derived, by name.
func (r *Reduction) Members(gr *Graph, transfer string) []Member {
	r.mu.Lock()
	defer r.mu.Unlock()
	var list []Member
	for _, m := range r.members {
		if m.Graph == gr && m.Transfer == transfer {
			list = append(list, m)
		}
	}
	slices.SortFunc(list, func(a, b Member) int { return strings.Compare(a.Name, b.Name) })
	return list
}

// Find returns the entry, or the coefficient of one, that has the given name. It
// returns nil if none has been derived.
func (r *Reduction) Find(name string) *recurrence.Expr {
	if _, known := r.Member(name); known {
		return recurrence.Ref(name)
	}
	cut := strings.LastIndex(name, "_")
	k, err := strconv.Atoi(name[cut+1:])
	if cut < 0 || err != nil {
		return nil
	}
	series, known := r.Member(name[:cut])
	if !known || series.entry.Coefficient == nil || coefficientName(series.Name, k) != name {
		return nil
	}
	return recurrence.Ref(series.Name).Coeff(k)
}
