package compile

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/quantity"
	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// scope says what each name means in one file.
type scope struct {
	index, variable string // variable is empty without a series statement
	params          []syntax.Range
	names           []string          // the sequences, in order of appearance
	sequences       map[string]string // their names in the system
	graphs          graphs
	bound           map[string]*recurrence.Expr // the variables of the sums being compiled
	inManuscript    bool
	notation        notation
	// spectrum is the series whose roots zetaK sums over, or nil.
	spectrum *recurrence.Expr
	// system tells series from numbers. It is nil until the file is compiled.
	system *recurrence.System
}

// notation is what a file's own statements teach the parser.
type notation struct {
	round   map[string]bool
	letters []string
	symbols []*syntax.Symbol
}

func (s *scope) paramNames() []string {
	names := make([]string, len(s.params))
	for i, r := range s.params {
		names[i] = r.Name.Text
	}
	return names
}

func (s *scope) syntax() syntax.Scope {
	names := syntax.Scope{
		Index: s.index, Scalars: append(s.paramNames(), s.variable), Variable: s.variable, Defined: s.defines,
		Measures: s.graphs.measures,
		Customary: map[string]string{
			"N": "nodes", "|V|": "nodes", "E": "edges", "⟨H⟩": "emfpt", "⟨F⟩": "pmfpt", "λ": s.variable,
		},
		Round: s.notation.round, Letters: s.notation.letters, Symbols: s.notation.symbols,
	}
	offer(&names, s.graphs.model, s.owns)
	return names
}

// owns reports whether the file, or the model that it uses, gives a name its meaning.
func (s *scope) owns(name string) bool {
	x, _ := s.scalar(name)
	return x != nil || s.sequences[name] != ""
}

func (s *scope) defines(name string) bool {
	x, _ := s.scalar(name)
	return name != "" && (x != nil || s.has(name))
}

// scalar returns the value of a name that is not a sequence and what to call
// it, or nil.
func (s *scope) scalar(name string) (value *recurrence.Expr, role string) {
	switch {
	case s.bound[name] != nil:
		return s.bound[name], "the variable of a sum"
	case name == s.index:
		return recurrence.Index(), "the generation"
	case name == s.variable:
		return recurrence.X(), "the series variable"
	case findRange(s.params, name) >= 0:
		return recurrence.Param(name), "a parameter"
	}
	return nil, ""
}

// has reports whether there is a sequence of that name. It derives no quantity.
func (s *scope) has(name string) bool {
	return s.sequences[name] != "" || s.zeta(name) != nil || s.graphs.offers(name) || s.graphs.entry(name) != nil
}

// sequence returns name[g], or nil if there is no such sequence. The error says why a
// quantity of the graph cannot be derived.
func (s *scope) sequence(name string) (*recurrence.Expr, error) {
	switch zeta := s.zeta(name); {
	case s.sequences[name] != "":
		return recurrence.Ref(s.sequences[name]), nil
	case zeta != nil:
		return zeta, nil
	case s.graphs.offers(name):
		return s.graphs.quantity(s.graphs.named[s.graphs.model], name)
	}
	return s.graphs.entry(name), nil
}

// isSeries reports whether the named sequence is a series.
func (s *scope) isSeries(name string) bool {
	if inSystem := s.sequences[name]; inSystem != "" {
		return s.system.IsSeries(recurrence.Ref(inSystem))
	}
	q, _ := quantity.Find(name)
	return q != nil && q.Series
}

// bare returns a system that has only the parameters, with some of them set.
func (s *scope) bare(values map[string]*big.Rat) (*recurrence.System, error) {
	system, err := recurrence.NewSystem(s.spec())
	for _, name := range s.paramNames() {
		if err == nil && values[name] != nil {
			system, err = system.BindRat(name, values[name])
		}
	}
	return system, err
}

// spec describes a system that has no sequences yet.
func (s *scope) spec() recurrence.Spec {
	spec := recurrence.Spec{Index: s.index, Variable: s.variable}
	spec.Params, spec.Reals = publish(s.params)
	return spec
}

// zeta returns the sum of the roots of the spectrum S to the power -k, if name
// is zetaK. With S = c (1 - x/r1) (1 - x/r2) ..., the series -S'/S is the sum of
// 1/(r - x) = 1/r + x/r^2 + ... over the roots r, so that is its coefficient of
// x^(k-1).
func (s *scope) zeta(name string) *recurrence.Expr {
	k := zetaOrder(name)
	if s.spectrum == nil || k == 0 {
		return nil
	}
	return s.spectrum.Deriv().Div(s.spectrum).Coeff(k - 1).Neg()
}

// zetaOrder returns the K of zetaK, or 0 for any other name or too high an order.
func zetaOrder(name string) int {
	if q, k := quantity.Find(name); q != nil && q.Name == "zeta" {
		return k
	}
	return 0
}

func (s *scope) quantities() []string {
	names := slices.Clone(s.names)
	for _, name := range append(s.graphs.offered(), "zeta2", "zeta3") {
		if x, _ := s.scalar(name); x == nil && s.has(name) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// unknown reports a name that means nothing, with a guess at what was meant.
func (s *scope) unknown(n *syntax.Name) error {
	const longestList = 40
	if gs := &s.graphs; gs.model != "" && isMeasure(n.Text) {
		return n.Errorf("%s is written as in %s", n.Text, gs.named[gs.model].usage(n.Text))
	}
	known := slices.Concat(s.quantities(), s.paramNames(), []string{s.index}, strings.Fields(s.variable))
	hint := suggest.Hint(n.Text, slices.Concat(known, syntax.Functions()))
	letters := strings.Split(n.Text, "")
	switch {
	case !slices.ContainsFunc(letters, func(l string) bool { return !slices.Contains(known, l) }):
		hint = "; did you mean the product " + strings.Join(letters, " ") + "?"
	case syntax.Example(n.Text) != "":
		hint = "; the function is written as in " + syntax.Example(n.Text)
	case strings.HasPrefix(n.Text, "zeta") && s.spectrum == nil && s.graphs.model == "":
		hint = "; zeta2, zeta3, ... exist when p0 is defined as coeff(S, 0) of a series S"
	case n.Text == "x" && s.variable == "":
		hint = `; declare a series variable with "series x", or a parameter with "real x"`
	case n.Index == nil && len(letters) == 1 && s.system == nil:
		hint += fmt.Sprintf(`; a parameter is declared with "real %s", or "param %[1]s" for an integer`, n.Text)
	}
	if len(known) > longestList {
		known = append(known[:longestList], "...")
	}
	return n.Errorf("unknown name %s (known: %s)%s", n.Text, strings.Join(known, ", "), hint)
}
