package rule

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

const (
	deepestBuild = 100_000 // generations
	// A graph may have this many edges for each node that it may have.
	edgesPerNode = 100
	// The parts of a graph with more edges than this are not recorded.
	mostOutlined = 100_000
)

// Built is one generation of a graph. Its terminals are its first nodes.
type Built struct {
	explicit.Graph
	Traps []int // nil if the generation lacks one of them
	Whole *Part // nil for a very large graph
}

// Part is one use of a statement in a built graph.
type Part struct {
	Terminals []int
	Nodes     []int    // those that the statement itself adds
	Edges     [][2]int // likewise
	Parts     []*Part  // the copies that it makes
}

// size counts the nodes that are no terminals, and the edges. It only has to be
// exact for graphs that can be built.
type size struct{ inner, edges float64 }

func (s size) plus(count float64, t size) size {
	if count == 0 || t.edges == 0 {
		return s
	}
	if t.inner > 0 { // count may be infinite
		s.inner += count * t.inner
	}
	return size{s.inner, s.edges + count*t.edges}
}

type builder struct {
	engine *recurrence.Engine
	sizes  map[instance]size
	counts map[amountAt]float64
	// weights has the value of each weight that is written, or is nil for a graph without any.
	weights map[amountAt]*big.Rat
	built   explicit.Graph
	part    *Part // the one being placed, if parts are recorded
}

// amountAt is a count or a weight at one generation.
type amountAt struct {
	amount expr
	g      int
}

// Build returns generation g of a valid graph, which must exist.
// The engine evaluates the counts. A graph that is too large is refused before any
// of it is built.
func Build(
	ctx context.Context, engine *recurrence.Engine, gr *Graph, g int, traps []string, maxNodes int,
) (*Built, error) {
	if g > deepestBuild {
		return nil, fmt.Errorf("graphs are built up to generation %d at most (no flag raises that)", deepestBuild)
	}
	b := &builder{engine: engine, sizes: map[instance]size{}, counts: map[amountAt]float64{}}
	if gr.Weighted() {
		b.weights = map[amountAt]*big.Rat{}
	}
	whole := instance{gr, g}
	s, err := b.size(ctx, whole)
	switch nodes := s.inner + float64(gr.Terminals); {
	case err != nil:
		return nil, err
	case nodes > float64(maxNodes):
		return nil, tooLarge(nodes, "nodes", maxNodes)
	case s.edges > edgesPerNode*float64(maxNodes):
		return nil, tooLarge(s.edges, "edges", edgesPerNode*maxNodes)
	}
	b.built = explicit.Graph{
		Nodes:     gr.Terminals,
		Terminals: span(0, gr.Terminals),
		Edges:     make([][2]int, 0, int(s.edges)),
	}
	if s.edges <= mostOutlined {
		b.part = new(Part)
	}
	numbers := b.place(ctx, whole, b.built.Terminals, big.NewRat(1, 1))
	built := &Built{Graph: b.built}
	for _, v := range gr.Numbers(gr.Body(g), traps) {
		built.Traps = append(built.Traps, numbers[v])
	}
	if b.part != nil {
		built.Whole = b.part.Parts[0]
	}
	return built, ctx.Err()
}

func tooLarge(n float64, what string, limit int) error {
	amount := fmt.Sprintf("%.15g", n)
	if math.IsInf(n, 1) {
		amount = "over 1e308"
	}
	return &rational.LimitError{
		What: "the graph would have", Size: amount + " " + what, Limit: int64(limit), Flag: "--max-nodes",
	}
}

// own returns the nodes that the items own, without those of their repeated parts.
func (in instance) own(items []Item) []int {
	body := in.Body(in.g)
	nodes := body.Owned(items, in.Terminals)
	for _, item := range items {
		if repeat, ok := item.(Repeat); ok {
			inner := body.Owned(repeat.Items, in.Terminals)
			nodes = slices.DeleteFunc(nodes, func(v int) bool { return slices.Contains(inner, v) })
		}
	}
	return nodes
}

func (b *builder) size(ctx context.Context, in instance) (size, error) {
	if s, known := b.sizes[in]; known {
		return s, nil
	}
	s, err := b.sizeOf(ctx, in, in.Body(in.g).Items)
	b.sizes[in] = s
	return s, err
}

func (b *builder) sizeOf(ctx context.Context, in instance, items []Item) (size, error) {
	total := size{inner: float64(len(in.own(items)))}
	for _, item := range items {
		if err := b.evaluate(ctx, amountAt{weightOf(item), in.g}); err != nil {
			return size{}, err
		}
		count, part, err := 1.0, size{edges: 1}, ctx.Err()
		switch item := item.(type) {
		case Copy:
			count = float64(max(item.Chain, 1))
			total.inner += count - 1
			part, err = b.size(ctx, item.instance(in.g))
		case Repeat:
			part, err = b.sizeOf(ctx, in, item.Items)
			if err == nil && part.edges > 0 {
				count, err = b.count(ctx, amountAt{item.Count, in.g})
			}
		}
		if err != nil {
			return size{}, err
		}
		total = total.plus(count, part)
	}
	return total, nil
}

// count evaluates a count, and keeps it for when the graph is built.
func (b *builder) count(ctx context.Context, at amountAt) (float64, error) {
	value, err := b.engine.Iterate(ctx, at.amount.At(at.g), 0)
	if err != nil {
		return 0, err
	}
	b.counts[at], _ = value.Float64()
	return b.counts[at], nil
}

// evaluate does likewise for a weight, if there is one.
func (b *builder) evaluate(ctx context.Context, at amountAt) (err error) {
	if at.amount == nil || b.weights[at] != nil {
		return nil
	}
	b.weights[at], err = b.engine.Iterate(ctx, at.amount.At(at.g), 0)
	if errors.Is(err, rational.ErrIrrational) {
		return errors.New("a graph is built only with rational weights")
	}
	return err
}

// weigh returns scale times the weight of an item.
func (b *builder) weigh(scale *big.Rat, item Item, g int) *big.Rat {
	if weight := weightOf(item); weight != nil {
		return new(big.Rat).Mul(scale, b.weights[amountAt{weight, g}])
	}
	return scale
}

// place adds a graph on the given terminals, with its weights multiplied by scale. It
// returns the numbers of the nodes of its statement, with -1 for those of repeated parts.
func (b *builder) place(ctx context.Context, in instance, terminals []int, scale *big.Rat) []int {
	body := in.Body(in.g)
	numbers := slices.Repeat([]int{-1}, len(body.Nodes))
	copy(numbers, terminals)
	if outer := b.part; outer != nil {
		b.part = &Part{Terminals: slices.Clone(terminals)}
		outer.Parts = append(outer.Parts, b.part)
		defer func() { b.part = outer }()
	}
	if b.sizes[in].edges > 0 && ctx.Err() == nil {
		b.placeItems(ctx, in, body.Items, numbers, scale)
	}
	return numbers
}

func (b *builder) placeItems(ctx context.Context, in instance, items []Item, numbers []int, scale *big.Rat) {
	for _, v := range in.own(items) {
		numbers[v] = b.newNode()
	}
	for _, item := range items {
		weight := b.weigh(scale, item, in.g)
		switch item := item.(type) {
		case Edge:
			b.newEdge([2]int{numbers[item.A], numbers[item.B]}, weight)
		case Copy:
			onto := make([]int, len(item.Nodes))
			for i, v := range item.Nodes {
				onto[i] = numbers[v]
			}
			for range item.Chain - 1 {
				joint := b.newNode()
				b.place(ctx, item.instance(in.g), []int{onto[0], joint}, weight)
				onto[0] = joint
			}
			b.place(ctx, item.instance(in.g), onto, weight)
		case Repeat:
			inner := slices.Clone(numbers)
			for range int(b.counts[amountAt{item.Count, in.g}]) {
				b.placeItems(ctx, in, item.Items, inner, scale)
			}
		}
	}
}

func (b *builder) newEdge(e [2]int, weight *big.Rat) {
	if b.weights != nil {
		b.built.Weights = append(b.built.Weights, weight)
	}
	if b.part != nil {
		b.part.Edges = append(b.part.Edges, e)
	}
	b.built.Edges = append(b.built.Edges, e)
}

func (b *builder) newNode() int {
	if b.part != nil {
		b.part.Nodes = append(b.part.Nodes, b.built.Nodes)
	}
	b.built.Nodes++
	return b.built.Nodes - 1
}
