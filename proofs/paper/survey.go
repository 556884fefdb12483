package paper

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/proofs"
)

// A survey says where claims are compared with built graphs: at which sites, in
// every generation of some families that has at most maxNodes nodes.
type survey struct {
	method   string
	families []family
	maxNodes int
	sites    func(*specimen) []site
}

// A site is two nodes. Nodes keep their numbers as a T-fractal grows.
type site struct{ u, v int }

var (
	tfractals = []family{{tfractal, 1}, {tfractal, 2}, {tfractal, 3}}
	vicsek3   = []family{{vicsek, 3}}
	sftrees   = []family{{sftree, 1}, {sftree, 2}, {sftree, 3}}
	rings     = []family{{ring, 1}, {ring, 2}, {ring, 3}}
)

// surveys are those that rows.tsv may name.
var surveys = map[string]*survey{
	"tree edges": {
		"at every edge of built T-fractals and Vicsek fractals", slices.Concat(tfractals, vicsek3), 30, edgeSites,
	},
	"edges": {"at every edge of built T-fractals", tfractals, 30, edgeSites},
	"pairs": {"at every pair of nodes of built T-fractals", tfractals, 30, pairSites},
	"middle nodes": {
		"at the newest middle nodes of built T-fractals", tfractals, mostNodes, towardsTrap((*specimen).middles),
	},
	"leaves":   {"at the newest leaves of built T-fractals", tfractals, mostNodes, towardsTrap((*specimen).leaves)},
	"trapping": {"on built T-fractals", tfractals, mostNodes, wholeGraph},
	"tfractal": {"on built T-fractals", tfractals, 30, wholeGraph},
	"with cycles": {
		"on built T-fractals, also with their ends joined", slices.Concat(tfractals, rings), 30, wholeGraph,
	},
	"sftree": {"on built scale-free trees", sftrees, 70, wholeGraph},
	"vicsek": {"on built Vicsek fractals", vicsek3, 64, wholeGraph},
}

func wholeGraph(*specimen) []site { return []site{{}} }

func edgeSites(s *specimen) (sites []site) {
	for _, e := range s.Edges {
		sites = append(sites, site{e[0], e[1]}, site{e[1], e[0]})
	}
	return sites
}

func pairSites(s *specimen) (sites []site) {
	for u := range s.Nodes {
		for v := range u {
			sites = append(sites, site{u, v}, site{v, u})
		}
	}
	return sites
}

func towardsTrap(nodes func(*specimen) []int) func(*specimen) []site {
	return func(s *specimen) (sites []site) {
		for _, u := range nodes(s) {
			sites = append(sites, site{u, s.trap})
		}
		return sites
	}
}

// compare evaluates the entry's claims all over its survey. The range that it
// reports holds only generations at which every claim was evaluated.
func (e entry) compare(ctx context.Context, shelf *shelf) (*proofs.Result, error) {
	var spans []span
	for _, f := range e.survey.families {
		lineage, err := shelf.get(ctx, f)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.label, err)
		}
		var covered []int
		for _, s := range lineage {
			if s.Nodes > e.survey.maxNodes {
				break
			}
			at := point{ctx: ctx, file: e.file, maxNodes: e.survey.maxNodes, specimen: s}
			counterexample, err := e.compareAt(at)
			switch {
			case errors.Is(err, errOutside):
			case err != nil:
				return nil, fmt.Errorf("%s: %w", e.label, err)
			case counterexample != nil:
				return &proofs.Result{
					Verdict:        proofs.Refuted,
					Method:         e.survey.method,
					Counterexample: counterexample,
				}, nil
			default:
				covered = append(covered, s.g)
			}
		}
		spans = extend(spans, f, covered)
	}
	if len(spans) == 0 {
		return &proofs.Result{Verdict: proofs.Undecided, Method: "no built graph is in its range"}, nil
	}
	return &proofs.Result{Verdict: proofs.Checked, Range: describe(spans), Method: e.survey.method}, nil
}

// compareAt returns a counterexample in one generation, if there is one.
func (e entry) compareAt(at point) (*proofs.Counterexample, error) {
	sites := e.survey.sites(at.specimen)
	for _, c := range e.claims {
		if len(sites) == 0 || !at.within(c.Ranges) {
			return nil, errOutside
		}
		for _, at.site = range sites {
			sides, err := at.evalAll(c.Left, c.Right)
			if err != nil {
				return nil, err
			}
			if !sides[0].Equal(sides[1]) {
				return &proofs.Counterexample{
					G:      big.NewInt(int64(at.g)),
					Params: map[string]*big.Int{at.paramName(): big.NewInt(int64(at.param))},
					Left:   sides[0].String(),
					Right:  sides[1].String(),
				}, nil
			}
		}
	}
	return nil, nil
}

func (p point) within(ranges []syntax.Range) bool {
	values := map[string]int{"g": p.g, p.paramName(): p.param}
	return !slices.ContainsFunc(ranges, func(r syntax.Range) bool {
		return !r.Contains(big.NewRat(int64(values[r.Name.Text]), 1))
	})
}

// A span is the generations that were compared, for some values of a parameter.
type span struct {
	first, last int
	name        string
	values      []string
}

// extend adds a family's generations, to a span that has the same ones if there is one.
func extend(spans []span, f family, gs []int) []span {
	if len(gs) == 0 {
		return spans
	}
	next := span{gs[0], gs[len(gs)-1], f.paramName(), []string{strconv.Itoa(f.param)}}
	for i, s := range spans {
		if s.first == next.first && s.last == next.last && s.name == next.name {
			if !slices.Contains(s.values, next.values[0]) {
				spans[i].values = append(s.values, next.values[0])
			}
			return spans
		}
	}
	return append(spans, next)
}

// describe returns spans as in "g = 0..3 (m = 1), 0..2 (m = 2, 3)".
func describe(spans []span) string {
	parts := make([]string, len(spans))
	for i, s := range spans {
		gs := strconv.Itoa(s.first)
		if s.last > s.first {
			gs += ".." + strconv.Itoa(s.last)
		}
		parts[i] = fmt.Sprintf("%s (%s = %s)", gs, s.name, strings.Join(s.values, ", "))
	}
	return "g = " + strings.Join(parts, ", ")
}
