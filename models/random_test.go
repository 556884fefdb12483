package models_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/models"
	"github.com/exact/exact/rational"
)

// author writes random rules, many of which are disconnected.
type author struct {
	*rand.Rand
	terminals map[string]int
	counts    []string
	fresh     int
	weighted  bool
	weights   []string // for the statement at hand
}

var terminalNames = []string{"a", "b", "c", "d"}

func (a *author) pick(from ...string) string { return from[a.IntN(len(from))] }

func (a *author) distinct(nodes []string, n int) []string {
	nodes = slices.Clone(nodes)
	a.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	return nodes[:n]
}

// item may copy the given graphs, which are written with their index.
func (a *author) item(nodes, copies []string, depth int) string {
	switch kind := a.IntN(5); {
	case kind == 0 && depth < 2:
		a.fresh++
		nodes = append(slices.Clone(nodes), fmt.Sprint("n", a.fresh))
		return fmt.Sprintf("%s * (%s, %s)%s",
			a.pick(a.counts...), a.item(nodes, copies, depth+1), a.item(nodes, nil, depth+1), a.weight())
	case kind <= 2 && len(copies) > 0:
		return a.copy(nodes, a.pick(copies...))
	}
	return strings.Join(a.distinct(nodes, min(len(nodes), 2+a.IntN(2))), "-") + a.weight()
}

func (a *author) weight() string {
	if !a.weighted || a.IntN(2) == 0 {
		return ""
	}
	return " @ " + a.pick(a.weights...)
}

func (a *author) copy(nodes []string, of string) string {
	n := a.terminals[of[:1]]
	text := of + "(" + strings.Join(a.distinct(nodes, n), ", ") + ")"
	if n == 2 {
		text += a.pick("", "", "", "^2", "^(m+1)")
	}
	return text + a.weight()
}

func (a *author) statement(head string, copies ...string) string {
	a.counts, a.weights = []string{"2", "m", "(m-1)"}, []string{"3", "1/2", "m/3 + 1"}
	if strings.Contains(head, "[") {
		a.counts, a.weights = append(a.counts, "g", "(g+1)"), append(a.weights, "2^g")
	}
	own := terminalNames[:a.terminals[head[:1]]]
	nodes := append(slices.Clone(own), "x")
	for _, of := range copies {
		for len(nodes) < a.terminals[of[:1]] {
			nodes = append(nodes, fmt.Sprint("y", len(nodes)))
		}
	}
	var items []string
	for _, of := range copies {
		items = append(items, a.copy(nodes, of))
	}
	for range 1 + a.IntN(3) {
		items = append(items, a.item(nodes, copies, 0))
	}
	return fmt.Sprintf("graph %s(%s) = %s\n", head, strings.Join(own, ", "), strings.Join(items, ", "))
}

func (a *author) file() string {
	src := "param m >= 1\n"
	switch a.IntN(4) {
	case 0:
		src += a.statement("H[0]") + a.statement("H[g+1]", "T[g]") + a.statement("T[0]") + a.statement("T[g+1]", "H[g+1]", "H[g]")
	case 1:
		src += a.statement("H") + a.statement("T[0]", "H") + a.statement("T[g+1]", "T[g]", "H")
	case 2:
		src += a.statement("H[0]") + a.statement("H[g+1]", "H[g]") + a.statement("T[g]", "H[g]")
	default:
		src += a.statement("T[0]") + a.statement("T[g+1]", "T[g]")
	}
	last := terminalNames[a.terminals["T"]-1]
	return src + a.pick("", "trap x", "trap "+last, "trap x, "+last, "trap "+strings.Join(terminalNames[:a.terminals["T"]], ", "))
}

// randomRule returns the first valid rule that a seed gives.
func randomRule(t *testing.T, seed int) subject {
	t.Helper()
	a := &author{Rand: rand.New(rand.NewPCG(uint64(seed), 4)), weighted: seed%3 == 0}
	for {
		a.terminals = map[string]int{"T": 1 + seed%4, "H": 1 + a.IntN(4)}
		src := a.file()
		m, err := models.Parse("random.exact", []byte(src))
		if err == nil {
			m, err = m.Bind(set("m", 1+a.IntN(2)))
		}
		if err == nil {
			t.Log("\n" + src)
			return bind(t, m, nil)
		}
		require.Regexp(t, "disconnected|cannot be the trap|names no node|is a trap", err.Error(), src)
	}
}

func TestRandomRulesAgainstLinearAlgebra(t *testing.T) {
	t.Parallel()
	const rules, mostNodes = 200, 14
	for seed := range rules {
		if testing.Short() && seed >= rules/5 {
			break
		}
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			s := randomRule(t, seed)
			for g := range 4 {
				built, err := s.Graph(t.Context(), g, mostNodes)
				if err != nil {
					var limit *rational.LimitError
					require.ErrorAs(t, err, &limit)
				} else if built.Nodes > 1 {
					s.equalsBuilt(built, g, seed%3 == 0 || seed < 20)
				}
			}
		})
	}
}

func TestCatalogueAgainstLinearAlgebra(t *testing.T) {
	t.Parallel()
	for _, name := range models.Names() {
		s := builtIn(t, name, nil)
		for i, r := range s.System().Params() {
			s = bind(t, s.Model, set(r.Name, int(r.Min.Int64())+1+i))
		}
		for _, r := range s.System().Reals() {
			s = bindRat(t, s.Model, map[string]*big.Rat{r.Name: big.NewRat(2, 3)})
		}
		first := s.System().First(s.expr("nodes"))
		built, err := s.Graph(t.Context(), max(first, 1), 100)
		require.NoError(t, err)
		s.equalsBuilt(built, max(first, 1), true)
	}
}

// equalsBuilt compares the usual quantities and all minors with those of an explicit graph,
// and if it is to be thorough the other quantities too.
func (s subject) equalsBuilt(built *models.Graph, g int, thorough bool) {
	s.t.Helper()
	dense := explicit.Graph{Nodes: built.Nodes, Edges: built.Edges, Weights: built.Weights}
	require.NotContains(s.t, dense.Parents(0)[1:], -1, "disconnected at %d", g)
	wants := measure(dense, built.Traps)
	if thorough {
		maps.Copy(wants, s.between(dense, built, g))
	} else {
		maps.DeleteFunc(wants, func(name string, _ *big.Rat) bool { return strings.HasPrefix(name, "kirchhoff_") || name == "pmfpt2" })
	}
	if !thorough || len(built.Terminals) > 2 {
		delete(wants, "pmfpt3")
	}
	for name, want := range wants {
		assert.Equal(s.t, want.RatString(), s.iterate(name, g), "%s at %d", name, g)
	}
	for set, minor := range (*compile.Model)(s.Model).Minors() {
		removed := slices.DeleteFunc(slices.Clone(built.Terminals), func(v int) bool { return set>>v&1 == 0 })
		got, err := s.engine.Polynomial(s.t.Context(), minor, big.NewInt(int64(g)))
		require.NoError(s.t, err)
		assert.Equal(s.t, texts(dense.Minor(removed, removed)), texts(got), "without %v at %d", removed, g)
	}
}

// between computes the quantities from the last terminal to the first trap.
func (s subject) between(dense explicit.Graph, built *models.Graph, g int) map[string]*big.Rat {
	from := built.Terminals[len(built.Terminals)-1]
	if built.Trap < 0 || built.Trap == from {
		return nil
	}
	outline, err := (*compile.Model)(s.Model).Graph(s.t.Context(), g, built.Nodes)
	require.NoError(s.t, err)
	ends := fmt.Sprintf("(%s, %s)", outline.TerminalNames[from], outline.TrapNames[0])
	return map[string]*big.Rat{
		"resistance" + ends: dense.Resistances()[from][built.Trap],
		"mfpt" + ends:       dense.PassageTimes(built.Trap)[from],
		"mfpt2" + ends:      dense.Moments(2, built.Trap)[from],
	}
}

// measure computes each quantity from its definition.
func measure(dense explicit.Graph, traps []int) map[string]*big.Rat {
	n, degrees := int64(dense.Nodes), dense.Degrees()
	inverse, spectrum := dense.PseudoInverse(), dense.Minor(nil, nil)
	q := map[string]*big.Rat{
		"nodes": big.NewRat(n, 1), "edges": big.NewRat(int64(len(dense.Edges)), 1), "p0": spectrum[1], "p1": spectrum[2],
		"trees": dense.Laplacian().Without([]int{0}, []int{0}).Det(), "zeta2": inverse.Mul(inverse).Trace(),
	}
	add := func(name string, factors ...*big.Rat) {
		term := big.NewRat(1, 1)
		for _, factor := range factors {
			term.Mul(term, factor)
		}
		if q[name] != nil {
			term.Add(term, q[name])
		}
		q[name] = term
	}
	half, volume := big.NewRat(1, 2), new(big.Rat)
	for _, d := range degrees {
		volume.Add(volume, d)
	}
	for to, resistances := range dense.Resistances() {
		times := dense.PassageTimes(to)
		add("kemeny", times[0], degrees[to], new(big.Rat).Inv(volume))
		for from, time := range times {
			add("kirchhoff", resistances[from], half)
			add("kirchhoff_add", resistances[from], degrees[from])
			add("kirchhoff_mul", resistances[from], degrees[from], degrees[to], half)
			add("emfpt", time, big.NewRat(1, n*(n-1)))
		}
	}
	for k := 1; k <= 3 && 0 < len(traps) && len(traps) < dense.Nodes; k++ {
		for _, moment := range dense.Moments(k, traps...) {
			add([]string{1: "pmfpt", "pmfpt2", "pmfpt3"}[k], moment, big.NewRat(1, n-int64(len(traps))))
		}
	}
	return q
}
