package bridge

import (
	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// Rules is in the pocket of a models.Model. None of it may be changed.
type Rules struct {
	Graphs    []*rule.Graph
	Reduction *rule.Reduction // nil for a model without a graph
	// Minors returns det(L - xI) of the model's graph and, if that has at most
	// four terminals, the same with each set of terminals removed. It returns nil
	// for a model that has no graph or is not ready.
	Minors func() []*recurrence.Expr
}

// Outline is in the pocket of a models.Graph: what a drawing needs besides the edges.
type Outline struct {
	TerminalNames []string // as the rule spells them
	TrapName      string
	Whole         *rule.Part // how the graph is made of copies; nil for a very large one
}
