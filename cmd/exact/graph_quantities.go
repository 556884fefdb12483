package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/models/network"
)

// A question is what a quantity of a graph may depend on.
type question struct {
	*subject
	order    int // of a moment, or of zeta
	from, to int
	traps    []int
}

// A need says which flags a quantity takes its nodes from.
type need int

const (
	noNodes need = iota
	trapNodes
	twoNodes
)

// A graphQuantity is one that the graph command measures.
type graphQuantity struct {
	name    string
	needs   need
	ordered bool // a number may follow its name
	measure func(context.Context, question) (*big.Rat, error)
}

func graphQuantities() []graphQuantity {
	whole := func(name string, measure func(*network.Network, context.Context) (*big.Rat, error)) graphQuantity {
		return graphQuantity{name: name, measure: func(ctx context.Context, q question) (*big.Rat, error) {
			return measure(q.Network, ctx)
		}}
	}
	return []graphQuantity{
		{name: "nodes", measure: func(_ context.Context, q question) (*big.Rat, error) {
			return big.NewRat(int64(q.Nodes()), 1), nil
		}},
		{name: "edges", measure: func(_ context.Context, q question) (*big.Rat, error) { return q.edges, nil }},
		whole("p0", (*network.Network).P0),
		whole("p1", (*network.Network).P1),
		whole("emfpt", (*network.Network).EMFPT),
		whole("kirchhoff", (*network.Network).Kirchhoff),
		whole("kirchhoff_add", (*network.Network).KirchhoffAdd),
		whole("kirchhoff_mul", (*network.Network).KirchhoffMul),
		whole("kemeny", (*network.Network).Kemeny),
		whole("trees", (*network.Network).Trees),
		whole("wiener", (*network.Network).Wiener),
		whole("diameter", (*network.Network).Diameter),
		{"zeta", noNodes, true, func(ctx context.Context, q question) (*big.Rat, error) {
			return q.Zeta(ctx, q.order)
		}},
		{"pmfpt", trapNodes, true, func(ctx context.Context, q question) (*big.Rat, error) {
			return q.PMFPTMoment(ctx, q.order, q.traps...)
		}},
		{"mfpt", twoNodes, true, func(ctx context.Context, q question) (*big.Rat, error) {
			return q.PassageMoment(ctx, q.order, q.from, q.to)
		}},
		{"resistance", twoNodes, false, func(ctx context.Context, q question) (*big.Rat, error) {
			return q.Resistance(ctx, q.from, q.to)
		}},
		{"distance", twoNodes, false, func(ctx context.Context, q question) (*big.Rat, error) {
			return q.Distance(ctx, q.from, q.to)
		}},
	}
}

// A measurement is a quantity that was asked for.
type measurement struct {
	graphQuantity
	written string
	order   int
}

func findMeasurement(name string) (measurement, error) {
	var known []string
	for _, q := range graphQuantities() {
		rest, ok := strings.CutPrefix(name, q.name)
		order, err := strconv.Atoi(rest)
		switch {
		case ok && rest == "" && q.name != "zeta":
			return measurement{q, name, 1}, nil
		case ok && q.ordered && err == nil && order >= 1:
			return measurement{q, name, order}, nil
		case ok && q.needs == twoNodes && strings.Contains(rest, "("):
			return measurement{}, errors.New("name the two nodes with flags, as in: " + q.name + " --from a --to b")
		case q.name != "zeta":
			known = append(known, q.name)
		}
	}
	slices.Sort(known)
	known = append(known, "mfpt2", "pmfpt2", "zeta2", "zeta3")
	return measurement{}, fmt.Errorf("unknown quantity %q%s\nA graph has %s and so on",
		name, suggest.Hint(name, known), strings.Join(known, ", "))
}
