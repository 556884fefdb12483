package compile

// The numbers in a graph statement: lengths of chains, counts and weights.

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// chain returns the length of a chain. If that waits for parameters, it records
// them and returns 1, which lets the rest of the file be checked.
func (st *statement) chain(tree syntax.Copy) (int, error) {
	place := tree.Chain.Start()
	if len(tree.Nodes) != 2 {
		return 0, place.Errorf("only copies of a graph with 2 terminals can be joined end to end")
	}
	length, err := st.plain("count", tree.Chain)
	if err != nil {
		return 0, err
	}
	if st.moves(tree.Chain) {
		return 0, place.Errorf("the length of a chain cannot depend on the generation")
	}
	system, err := st.counts.bare(st.unit.values)
	if err != nil {
		return 0, err
	}
	if needs := system.Needs(length); len(needs) > 0 {
		st.unit.waiting = append(st.unit.waiting, needs...)
		return 1, nil
	}
	engine := recurrence.NewEngine(system, recurrence.Limits{Digits: maxInteger})
	n, err := engine.Iterate(context.Background(), length, 0)
	if err != nil || !n.IsInt() || n.Sign() <= 0 || n.Cmp(big.NewRat(maxChain, 1)) > 0 {
		return 0, place.Errorf("the length of a chain must be a whole number from 1 to %d", maxChain)
	}
	return int(n.Num().Int64()), nil
}

// plain compiles a count or a weight as it is written.
func (st *statement) plain(kind string, tree syntax.Expr) (*recurrence.Expr, error) {
	x, err := st.counts.compile(tree)
	if err != nil {
		declared := map[string]string{"count": "param m >= 1", "weight": "real r > 0"}[kind]
		return nil, fmt.Errorf("%w\na %s can use only numbers, the generation, and parameters declared as in %q",
			err, kind, declared)
	}
	return x, nil
}

// amount compiles a count or a weight, in terms of the generation that the statement
// gives. It returns nil for none.
func (st *statement) amount(kind string, tree syntax.Expr) (*recurrence.Expr, error) {
	if tree == nil {
		return nil, nil
	}
	text := kind + " " + syntax.Text(tree)
	if x := st.written[text]; x != nil {
		return x, nil
	}
	x, err := st.plain(kind, tree)
	switch {
	case err != nil:
		return nil, err
	case st.at.relative():
		x = x.Shift(-st.at.offset)
	case st.head.Index != nil:
		x = x.At(st.at.offset)
	case st.moves(tree):
		return nil, tree.Start().Errorf("%s has no index, so its %ss cannot depend on the generation", st, kind)
	}
	st.written[text], st.amounts[x] = x, tree.Start()
	return x, nil
}

// moves reports whether a count involves the generation: without that, it has no meaning.
func (st *statement) moves(count syntax.Expr) bool {
	_, err := (&scope{params: st.counts.params}).compile(count)
	return err != nil
}

func (st *statement) repeat(tree syntax.Repeat, weight syntax.Expr) ([]rule.Item, error) {
	count, err := st.amount("count", tree.Count)
	if err != nil {
		return nil, err
	}
	items, err := st.items(tree.Items, weight)
	if err == nil && len(items) == 0 {
		err = tree.Count.Start().Errorf("a repeated part needs an edge or a copy, as in m * a-b")
	}
	return []rule.Item{rule.Repeat{Count: count, Items: items}}, err
}
