package rule

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/recurrence"
)

// degrees is a transfer whose key is a node, and whose entry is its degree.
type degrees struct{ mostNodes int }

var errTooWide = errors.New("too wide")

func (degrees) Name() string               { return "degrees" }
func (degrees) Node(v int) *State[int]     { return NewState[int](v) }
func (degrees) Move(v int, onto []int) int { return onto[v] }

func (degrees) Describe(v int, names []string) Entry {
	return Entry{Name: Spell("degree", names[v]), Description: "the degree of " + names[v]}
}

func (degrees) Edge(a, b int, _ expr) *State[int] {
	s := NewState[int](a, b)
	s.Set(a, One)
	s.Set(b, One)
	return s
}

func (d degrees) Glue(s, t *State[int]) (*State[int], error) {
	both := s.Union(t)
	if len(both.Nodes) > d.mostNodes {
		return nil, errTooWide
	}
	for _, v := range both.Nodes {
		both.Set(v, Plus(s.Get(v), t.Get(v)))
	}
	return both, nil
}

func (degrees) Repeat(s *State[int], count expr) (*State[int], error) {
	all := NewState[int](s.Nodes...)
	for v, e := range s.All() {
		all.Set(v, Times(count, e))
	}
	return all, nil
}

func (degrees) Forget(s *State[int], v int) (*State[int], error) {
	rest := s.Without(v)
	for _, u := range rest.Nodes {
		rest.Set(u, s.Get(u))
	}
	return rest, nil
}

func degreeOf(t degrees) *Quantity {
	return &Quantity{Name: "degree", Derive: func(r *Reduction, q Request) (recurrence.Sequence, error) {
		return Measure(r, t, q.Graph, q.Nodes, func(s *State[int]) (expr, error) { return Or(s.Get(0), 0), nil })
	}}
}

// reduced returns a reduction of gr, and a system that was made before anything is derived.
func reduced(t *testing.T, gr *Graph) (*Reduction, *recurrence.System) {
	t.Helper()
	params, err := recurrence.NewSystem(recurrence.Spec{})
	require.NoError(t, err)
	_, err = Check(gr.Closure(), params)
	require.NoError(t, err)
	r := NewReduction()
	r.Admit(gr.Closure(), params)
	system, err := r.Library().NewSystem(recurrence.Spec{})
	require.NoError(t, err)
	return r, system
}

// web replaces an edge by g parallel edges, a chain of three, and a path through c with two leaves.
func web() *Graph {
	return family(2, body(2, edge(0, 1)), func(gr *Graph) *Body {
		chain := previous(gr, 0, 1)
		chain.Chain = 3
		return body(4, Repeat{recurrence.Index(), []Item{edge(0, 1)}}, chain, previous(gr, 0, 2), edge(2, 1),
			Repeat{recurrence.Int(2), []Item{previous(gr, 2, 3)}})
	})
}

func TestATransferAgreesWithTheBuiltGraph(t *testing.T) {
	gr := web()
	r, system := reduced(t, gr)
	engine := recurrence.NewEngine(system, recurrence.Limits{})
	at := func(e expr, g int) int {
		x, err := engine.Iterate(t.Context(), e, g)
		require.NoError(t, err)
		return int(x.Num().Int64())
	}
	for _, node := range []string{"a", "b", "c"} {
		degree, err := r.Ask(Request{Quantity: degreeOf(degrees{9}), Graph: gr, Nodes: []string{node}})
		require.NoError(t, err)
		assert.Equal(t, node == "c", system.First(degree) == 1, "only the rule names c")
		for g := 1; g <= 3; g++ {
			built, err := Build(t.Context(), engine, gr, g, []string{node}, 1000)
			require.NoError(t, err)
			assert.Len(t, built.Neighbours()[built.Traps[0]], at(degree, g), "%s at %d", node, g)
			assert.Equal(t, built.Nodes, at(r.Size(gr).Nodes, g))
			assert.Len(t, built.Edges, at(r.Size(gr).Edges, g))
		}
	}
}

func TestEntriesAreDerivedOnDemandAndMergedBySymmetry(t *testing.T) {
	gr := gasket(triangle)
	r, _ := reduced(t, gr)
	r.Reserve("T_degree_a")
	assert.Empty(t, r.Members(gr, "degrees"))

	request := Request{Quantity: degreeOf(degrees{9}), Graph: gr, Nodes: []string{"b"}}
	_, err := r.Ask(request)
	require.NoError(t, err)
	members := r.Members(gr, "degrees")
	require.Len(t, members, 1)
	assert.Equal(t, "T_degree_a_", members[0].Name)
	assert.ElementsMatch(t, []int{0, 1, 2}, Keys[int](members[0]))
	assert.NotNil(t, r.Find("T_degree_a_"))
	assert.Nil(t, r.Find("T_degree_a__0"), "a number has no coefficients")
	assert.Empty(t, r.Members(gr, Totals))

	asked, known := r.Asked("degree(T, b)")
	assert.True(t, known)
	assert.Equal(t, request, asked)
}

func TestARefusalLeavesNothingBehind(t *testing.T) {
	gr := gasket(triangle)
	r, _ := reduced(t, gr)
	_, err := r.Ask(Request{Quantity: degreeOf(degrees{4}), Graph: gr, Nodes: []string{"a"}})
	require.ErrorIs(t, err, errTooWide)
	assert.Empty(t, r.Members(gr, "degrees"))

	_, err = r.Ask(Request{Quantity: degreeOf(degrees{6}), Graph: gr, Nodes: []string{"a"}})
	require.NoError(t, err)
	assert.NotNil(t, r.Find("T_degree_a"))
}

func TestOrdersInNames(t *testing.T) {
	moment, zeta := &Quantity{Name: "mfpt", Orders: 9}, &Quantity{Name: "zeta", Orders: 9, NeedsOrder: true}
	for name, order := range map[string]int{"mfpt": 1, "mfpt1": 1, "mfpt9": 9, "mfpt10": 0, "mfpt0": 0, "mfpt02": 0, "mfpt+2": 0, "2": 0} {
		assert.Equal(t, order, moment.Order(name), name)
	}
	assert.Zero(t, zeta.Order("zeta"))
	assert.Equal(t, 2, zeta.Order("zeta2"))
}

func TestFirstGenerationAboveASize(t *testing.T) {
	for nodes, want := range map[int]int{2: 0, 3: 1, 6: 2, 15: 3} {
		g, found := gasket(triangle).FirstAbove(nodes)
		assert.True(t, found)
		assert.Equal(t, want, g, nodes)
	}
	thickening := family(2, body(2, edge(0, 1)), func(gr *Graph) *Body { return body(2, previous(gr, 0, 1), edge(0, 1)) })
	_, found := thickening.FirstAbove(2)
	assert.False(t, found)
}
