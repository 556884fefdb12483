package recurrence_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// A pool holds awkward arguments of each type.
type pool map[reflect.Type][]reflect.Value

func offer[T any](p pool, values ...T) {
	for i := range values {
		p[reflect.TypeFor[T]()] = append(p[reflect.TypeFor[T]()], reflect.ValueOf(&values[i]).Elem())
	}
}

// try calls f with every choice of arguments, and returns the number of calls.
func (p pool) try(t *testing.T, name string, f reflect.Value, args ...reflect.Value) (calls int) {
	if len(args) == f.Type().NumIn() {
		call := f.Call
		if f.Type().IsVariadic() {
			call = f.CallSlice
		}
		if !assert.NotPanics(t, func() { call(args) }) {
			t.Fatal(name, args)
		}
		return 1
	}
	choices := p[f.Type().In(len(args))]
	require.NotEmpty(t, choices, "%s takes a %v", name, f.Type().In(len(args)))
	for _, arg := range choices {
		calls += p.try(t, name, f, append(args, arg)...)
	}
	return calls
}

// doubling is a[0] = 1, a[g+1] = 2a + 1.
func doubling(t *testing.T) *recurrence.System {
	rule := recurrence.Ref("a").Shift(-1).Mul(recurrence.Int(2)).Add(recurrence.Int(1))
	s, err := recurrence.NewSystem(recurrence.Spec{
		Params:    []recurrence.Range{{Name: "m"}},
		Sequences: []recurrence.Sequence{{Name: "a", Starts: []*recurrence.Expr{recurrence.Int(1)}, Rule: rule}},
	})
	require.NoError(t, err)
	return s
}

func cancelled() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func awkward(t *testing.T) pool {
	p, half, a, x := pool{}, big.NewRat(-1, 2), recurrence.Ref("a"), recurrence.X()
	offer(p, t.Context(), cancelled())
	offer(p, -2, 0, 3)
	offer[int64](p, -2, 0, 3)
	offer(p, "", "m")
	offer[[]byte](p, nil)
	offer(p, nil, new(big.Int), big.NewInt(-3), big.NewInt(300))
	offer(p, nil, new(big.Rat), half)
	offer(p, nil, []*big.Rat{nil}, []*big.Rat{new(big.Rat)}, []*big.Rat{half})

	offer(p, nil, []rational.Term{{}}, []rational.Term{{Coef: half, Base: new(big.Rat)}})
	v := rational.Of(half)
	offer(p, rational.Value{}, rational.Of(nil), v, v.Sqrt(), v.Ln(), v.Quo(rational.Value{}), v.Pow(rational.Of(big.NewRat(999, 1))))

	m := poly.Var("m")
	offer(p, poly.Poly{}, poly.Var(""), m, poly.Const(big.NewInt(-1)))
	offer(p, poly.Frac{}, m.Frac(), poly.Int(math.MinInt64))
	offer(p, poly.Key{}, m.Frac().Key())
	exactOne, _ := poly.Series{}.Pow(nil)
	offer(p, poly.Series{}, exactOne, poly.NewSeries(nil, -1), poly.NewSeries([]*big.Rat{nil, half}, 3))

	offer(p, nil, new(recurrence.Expr), a, a.Add(nil), recurrence.Const(nil), recurrence.Ref("foreign"), recurrence.Param("foreign"),
		recurrence.Param("m"), x, x.Coeff(-1), x.Coeff(math.MaxInt), x.Sqrt(), a.Pow(x), a.Div(x), a.Div(recurrence.Int(0)), a.Neg().Ln(),
		a.Shift(math.MaxInt), a.Shift(math.MinInt), a.Shift(1e8), a.At(-1), a.At(math.MaxInt), a.At(math.MinInt))
	offer(p, nil, []*recurrence.Expr{nil, recurrence.Ref("foreign")})
	offer(p, recurrence.Spec{}, recurrence.Spec{Sequences: []recurrence.Sequence{{}}}, recurrence.Spec{Params: []recurrence.Range{{}, {}}},
		recurrence.Spec{Sequences: []recurrence.Sequence{{Rule: x, Starts: []*recurrence.Expr{nil}}}},
		recurrence.Spec{Sequences: []recurrence.Sequence{{Rule: x, First: math.MaxInt, Starts: []*recurrence.Expr{x}}}})
	negative := recurrence.Limits{Digits: -1, Order: -1, Steps: -1}
	offer(p, recurrence.Limits{}, negative)
	offer(p, nil, new(recurrence.System), doubling(t))
	offer(p, new(recurrence.Engine), recurrence.NewEngine(nil, negative), recurrence.NewEngine(doubling(t), negative),
		recurrence.NewEngine(doubling(t), recurrence.Limits{Digits: 1, Order: 1, Steps: 1}))
	offer(p, recurrence.Range{})
	offer(p, recurrence.Linear{})
	return p
}

func TestNoInputPanics(t *testing.T) {
	p := awkward(t)
	for i, f := range []any{
		rational.New, rational.Add, rational.Sub, rational.Mul, rational.Quo, rational.Pow, rational.Text,
		rational.Of, rational.Power, rational.PowerSum, rational.Recurrent, rational.Equal,
		poly.Const, poly.Var, poly.GCD, poly.Int, poly.FromInt, poly.FromRat, poly.NewSeries,
		recurrence.NewSystem, recurrence.NewEngine, recurrence.Const, recurrence.Int, recurrence.Param, recurrence.Ref,
	} {
		require.Positive(t, p.try(t, fmt.Sprint("function ", i), reflect.ValueOf(f)))
	}
	for _, receiver := range []any{
		rational.Value{}, poly.Poly{}, poly.Frac{}, poly.Key{}, poly.Series{},
		new(recurrence.Expr), new(recurrence.System), new(recurrence.Engine), recurrence.Range{}, recurrence.Linear{},
	} {
		for method := range reflect.TypeOf(receiver).Methods() {
			require.Positive(t, p.try(t, fmt.Sprintf("%T.%s", receiver, method.Name), method.Func))
		}
	}
}

func TestCancellationLeavesTheEngineSound(t *testing.T) {
	en, a, g := recurrence.NewEngine(doubling(t), recurrence.Limits{}), recurrence.Ref("a"), big.NewInt(1e18)
	_, err := en.Value(cancelled(), a, g)
	require.ErrorIs(t, err, context.Canceled)
	_, err = en.Solve(cancelled(), a)
	require.ErrorIs(t, err, context.Canceled)
	m := big.NewInt(1e9)
	got, err := en.Residue(t.Context(), a, g, m)
	require.NoError(t, err)
	want := new(big.Int).Exp(big.NewInt(2), big.NewInt(1e18+1), m)
	require.Equal(t, want.Int64()-1, got.Int64())
}

// TestSharedByGoroutines is for the race detector.
func TestSharedByGoroutines(t *testing.T) {
	ctx := t.Context()
	free, err := models.Load("tfractal")
	require.NoError(t, err)
	model, err := free.Bind(map[string]*big.Int{"m": big.NewInt(1)})
	require.NoError(t, err)
	engine, checker := recurrence.NewEngine(model.System(), recurrence.Limits{}), proofs.NewChecker(model, proofs.Options{})
	power := new(big.Int).Exp(big.NewInt(3), big.NewInt(5000), nil)
	shared := rational.Power(big.NewRat(3, 1), rational.Of(big.NewRat(5000, 1)))

	work := func(g int64) {
		_, err := free.Bind(map[string]*big.Int{"m": big.NewInt(g)})
		assert.NoError(t, err)
		p0, err := model.Quantity("p0")
		assert.NoError(t, err)
		v, err := engine.Value(ctx, p0, big.NewInt(g))
		assert.NoError(t, err)
		want := new(big.Int).Exp(big.NewInt(3), big.NewInt(g), nil)
		text, err := v.Neg().Append(ctx, nil, 0)
		assert.NoError(t, err)
		assert.Equal(t, want.Add(want, big.NewInt(1)).String(), string(text))
		_, err = engine.Solve(ctx, p0)
		assert.NoError(t, err)

		claim, err := model.ParseClaim("-p0 = 3^g + 1")
		assert.NoError(t, err)
		if result, err := checker.Check(ctx, claim); assert.NoError(t, err) {
			assert.Equal(t, proofs.Proved, result.Verdict)
		}

		text, err = shared.Append(ctx, nil, 0)
		assert.NoError(t, err)
		assert.Equal(t, power.String(), string(text))
		digits, err := shared.Ln().Digits(ctx, 6)
		assert.NoError(t, err)
		assert.Equal(t, fmt.Sprintf("%.2f", 5000*math.Log(3)), digits)
		residue, err := shared.Mod(ctx, big.NewInt(g))
		assert.NoError(t, err)
		assert.Zero(t, new(big.Int).Mod(power, big.NewInt(g)).Cmp(residue))
	}
	var group sync.WaitGroup
	for i := range int64(16) {
		group.Go(func() { work(1 + 20*i) })
	}
	group.Wait()
}
