package count

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// Quantities are the counts and optimal sizes.
var Quantities = slices.Concat(
	[]*rule.Quantity{
		all("matchings", "matchings", matching(false, one)),
		all("perfect_matchings", "perfect matchings", matching(true, one)),
	},
	best("maximum_matchings", "matching_number", "matchings", matching(false, member), largest),
	[]*rule.Quantity{all("independent_sets", "independent sets", independence(one))},
	best("maximum_independent_sets", "independence_number", "independent sets", independence(member), largest),
	[]*rule.Quantity{all("dominating_sets", "dominating sets", domination(one))},
	best("minimum_dominating_sets", "domination_number", "dominating sets", domination(member), smallest),
	[]*rule.Quantity{
		{
			Name: "tutte", Description: "the value of the Tutte polynomial",
			Takes: rule.SomeNumbers, Numbers: []string{"x", "y"}, Derive: tutte,
		},
		{
			Name: "colorings", Description: "the number of proper colorings",
			Takes: rule.SomeNumbers, Numbers: []string{"q"}, Derive: colorings,
		},
		evaluation("forests", "spanning forests", "the number of spanning forests", 2, 1),
		evaluation("connected_subgraphs", "connected spanning subgraphs",
			"the number of sets of edges that join every node to a terminal,", 1, 2),
		evaluation("acyclic_orientations", "acyclic orientations", tutteWords("2", "0"), 2, 0),
	},
)

type derivation = func(*rule.Reduction, rule.Request) (recurrence.Sequence, error)

// row returns a quantity without arguments, whose entries begin with its name.
func row(name, description string, derive derivation) *rule.Quantity {
	q := &rule.Quantity{Name: name, Description: description, Derive: derive}
	q.Entries = func(r *rule.Reduction, gr *rule.Graph, entry string) {
		if strings.HasPrefix(entry, name+"_") {
			_, _ = derive(r, rule.Request{Quantity: q, Graph: gr}) // if it is refused, the name stays unknown
		}
	}
	return q
}

// all is the quantity that counts all configurations of a problem.
func all(name, things string, p nodewise) *rule.Quantity {
	w := wording{countName: name, countWords: "the number of " + things + p.proviso()}
	return row(name, "the number of "+things, func(r *rule.Reduction, q rule.Request) (recurrence.Sequence, error) {
		return measure(r, newTransfer(r, p, anySize, w, newVariables()), q, nil, false)
	})
}

// best returns two quantities: the number of optimal configurations, and their size.
func best(countName, sizeName, things string, p nodewise, g goal) []*rule.Quantity {
	things = map[goal]string{largest: "largest ", smallest: "smallest "}[g] + things
	size := "the size"
	if p.roles[chosen].lone { // a set of nodes
		size = "the size, without terminals,"
	}
	w := wording{
		countName: countName, countWords: "the number of the " + things + p.proviso(),
		sizeName: sizeName, sizeWords: size + " of the " + things + p.proviso(),
	}
	derive := func(r *rule.Reduction, q rule.Request) (recurrence.Sequence, error) {
		return measure(r, newTransfer(r, p, g, w, newVariables()), q, nil, q.Quantity.Name == sizeName)
	}
	return []*rule.Quantity{
		row(countName, "the number of the "+things, derive),
		row(sizeName, "the size of the "+things, derive),
	}
}

// proviso is the end of a description that frees the terminals from a demand on every node.
func (p nodewise) proviso() string {
	if p.roles[blank].final.isZero() {
		return " of the inner nodes"
	}
	return ""
}

// measure returns the one count, or size, that is left when all other nodes are forgotten.
func measure(r *rule.Reduction, t transfer, q rule.Request, kept []string, size bool) (recurrence.Sequence, error) {
	t.quantity = q.Quantity.Name
	return rule.Measure(r, t, q.Graph, kept, func(s *state) (expr, error) {
		for k, e := range s.All() {
			if k.size == size {
				return e, nil
			}
		}
		return recurrence.Int(0), nil
	})
}

// spanning sums over sets of edges. The component of the first terminal is kept, so it
// brings no factor.
func spanning(r *rule.Reduction, q rule.Request, p cluster, w wording, vs *variables) (recurrence.Sequence, error) {
	return measure(r, newTransfer(r, p, anySize, w, vs), q, q.Graph.TerminalNames()[:1], false)
}

func tutteWords(x, y string) string {
	return fmt.Sprintf("the part of T(%s, %s) from the sets of edges", x, y)
}

func tutte(r *rule.Reduction, q rule.Request) (recurrence.Sequence, error) {
	vs, x, y := newVariables(), q.Numbers[0], q.Numbers[1]
	perCycle := y.Value.Sub(rule.One)
	p := cluster{perEdge: one, perCycle: vs.number(perCycle), perComponent: vs.number(x.Value.Sub(rule.One))}
	_, isNumber := rule.Constant(perCycle)
	if !isNumber && !r.Params().ProvesPositive(perCycle) && !r.Params().ProvesPositive(perCycle.Neg()) {
		p.acyclic = y.Value.Equals(rule.One)
	}
	return spanning(r, q, p, wording{countName: "tutte", countWords: tutteWords(x.Text, y.Text)}, vs)
}

func colorings(r *rule.Reduction, q rule.Request) (recurrence.Sequence, error) {
	vs, colors := newVariables(), q.Numbers[0]
	p := cluster{perEdge: minusOne, perCycle: one, perComponent: vs.number(colors.Value)}
	words := "the sum of (-1)^edges " + bracketed(colors) + "^(components without a terminal) over the sets of edges"
	s, err := spanning(r, q, p, wording{countName: "colorings", countWords: words}, vs)
	s.Rule = rule.Times(colors.Value, s.Rule)
	return s, err
}

func bracketed(n rule.Number) string {
	if _, whole := new(big.Int).SetString(n.Text, 10); whole && n.Text[0] != '-' || len(n.Text) == 1 {
		return n.Text
	}
	return "(" + n.Text + ")"
}

// evaluation is the quantity that T(x, y) counts.
func evaluation(name, things, words string, x, y int64) *rule.Quantity {
	p := cluster{perEdge: one, perCycle: whole(big.NewInt(y - 1)), perComponent: whole(big.NewInt(x - 1))}
	return row(name, "the number of "+things, func(r *rule.Reduction, q rule.Request) (recurrence.Sequence, error) {
		return spanning(r, q, p, wording{countName: name, countWords: words}, newVariables())
	})
}
