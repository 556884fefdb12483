package recurrence

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"
	"sync"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// Limits bound the work of a computation. A field that is not positive takes its default.
// Passing a limit gives a [*rational.LimitError].
type Limits struct {
	Digits int64 // of one exact result
	Order  int   // of a truncated series
	Steps  int64 // generations of plain iteration
}

// The default limits.
const (
	DefaultDigits = program.DefaultDigits
	DefaultOrder  = program.DefaultOrder
	DefaultSteps  = program.DefaultSteps
)

// UnboundError names parameters that need a value.
type UnboundError struct{ Params []string }

func (e *UnboundError) Error() string { return "no value for " + strings.Join(e.Params, ", ") }

// Engine computes with one system, and keeps the closed forms it has proved.
// It is safe for concurrent use; calls take turns.
type Engine struct {
	mu      sync.Mutex
	system  *System
	limits  Limits
	depth   int // how often the range of the parameters has been split to get here
	solver  *check.Prover
	program *program.Program
	quick   *program.Iterator[form.Scalar]                   // for early, small values
	long    map[*program.Node]*program.Iterator[form.Scalar] // each resumes where it stopped

	residues   map[*program.Node]residueRun
	enclosures map[*program.Node]enclosureRun
	recursive  map[*program.Sequence]bool // of those whose route has been sought
	jumps      map[*program.Sequence]*program.Jump
	factors    map[*program.Sequence][]program.Factor
}

// quickSteps and quickDigits bound the values that are cheaper to iterate than to solve for.
const (
	quickSteps  = 40
	quickDigits = 20_000
)

// NewEngine returns an engine for s.
func NewEngine(s *System, limits Limits) *Engine {
	return &Engine{system: s, limits: limits}
}

// lock waits for the caller's turn. The first turn sets the engine up.
func (en *Engine) lock() {
	en.mu.Lock()
	if en.solver != nil {
		return
	}
	en.solver = guess.New(en.system.inner(), program.Limits(en.limits))
	en.program = en.solver.Program()
	en.limits = Limits(en.program.Limits)
	en.long = map[*program.Node]*program.Iterator[form.Scalar]{}
	en.residues = map[*program.Node]residueRun{}
	en.enclosures = map[*program.Node]enclosureRun{}
	en.recursive = map[*program.Sequence]bool{}
	en.jumps = map[*program.Sequence]*program.Jump{}
	en.factors = map[*program.Sequence][]program.Factor{}
	en.quick = program.NewIterator(en.program, program.NewExact(en.program, min(quickDigits, en.limits.Digits)))
}

// compile returns the node of e, provided that e has a value at generation g.
func (en *Engine) compile(e *Expr, g *big.Int) (*program.Node, error) {
	n, err := en.program.Compile(e.tree())
	if err != nil {
		return nil, err
	}
	if needs := en.system.Needs(e); len(needs) > 0 {
		return nil, &UnboundError{needs}
	}
	if first := en.system.First(e); g == nil || !reaches(g, first) {
		return nil, fmt.Errorf("there is no value at %s = %v: the first generation is %d", en.system.Index(), g, first)
	}
	return n, nil
}

// reachable returns g if plain iteration may go that far.
func (en *Engine) reachable(g *big.Int) (int, error) {
	steps := new(big.Int).Sub(g, big.NewInt(int64(en.program.Origin())))
	size, _ := steps.Float64()
	text := strings.Replace(fmt.Sprintf("%.12g", size), "+Inf", "over 1e308", 1)
	switch {
	case size > float64(en.limits.Steps):
		return 0, en.program.StepLimit(text)
	case g.BitLen() > 30:
		return 0, &rational.LimitError{What: "the last generation to iterate would be", Size: text, Limit: 1<<30 - 1}
	}
	return int(g.Int64()), nil
}

func (en *Engine) within(g *big.Int, steps int) bool {
	return g.Cmp(big.NewInt(int64(en.program.Origin()+steps))) <= 0
}

// Iterate returns e at generation g by plain iteration, without any closed form.
func (en *Engine) Iterate(ctx context.Context, e *Expr, g int) (_ *big.Rat, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	whole, err := en.compile(e, big.NewInt(int64(g)))
	if err != nil {
		return nil, err
	}
	n, err := en.solver.Number(e.tree())
	if err != nil {
		return nil, err
	}
	value, err := en.iterate(ctx, n, big.NewInt(int64(g)))
	if needsWholeSeries(err) {
		value, err = en.iterate(ctx, whole, big.NewInt(int64(g)))
	}
	if r, ok := value.Rat(); ok && err == nil {
		return r, nil
	}
	return nil, cmp.Or(err, rational.ErrIrrational)
}

func (en *Engine) iterate(ctx context.Context, n *program.Node, g *big.Int) (form.Scalar, error) {
	at, err := en.reachable(g)
	if err != nil {
		return form.Scalar{}, err
	}
	if en.long[n] == nil {
		start := program.NewIterator[form.Scalar]
		if n.Series {
			start = program.NewFactoredIterator
		}
		en.long[n] = start(en.program, program.NewExact(en.program, en.limits.Digits))
	}
	return en.long[n].Run(ctx, n, at)
}
