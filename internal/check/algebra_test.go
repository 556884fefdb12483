package check

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

func fractionOf(num, den int64) poly.Frac { return poly.FromRat(big.NewRat(num, den)) }

func TestDivides(t *testing.T) {
	u, v, two := indeterminate("u"), indeterminate("v"), form.Int(2)
	root, err := form.Root(t.Context(), poly.Int(2))
	require.NoError(t, err)
	for _, c := range []struct {
		a, b form.Scalar
		want bool
	}{
		{u, u.Mul(v), true},
		{u.Mul(two), u.Over(v), true},
		{u.Mul(v), u, false},
		{form.Int(0), u, false},
		{u.Add(root), u, false},
		{u, u.Add(root), false},
	} {
		assert.Equal(t, c.want, divides(c.a, c.b), "%v into %v", c.a, c.b)
	}
}

func TestPowersOfANegativeEnclosure(t *testing.T) {
	root, err := form.Root(t.Context(), poly.Int(2))
	require.NoError(t, err)
	for _, c := range []struct {
		exp  form.Scalar
		want *big.Rat // nil if the power is not real
	}{
		{form.Int(3), big.NewRat(-8, 1)},
		{form.Int(-2), big.NewRat(1, 4)},
		{form.Of(fractionOf(1, 3)), nil},
		{root, nil},
	} {
		power, err := encloseRaised(encloseInt(-2), c.exp)
		require.Equal(t, c.want == nil, err != nil, c.exp)
		if c.want != nil {
			assert.Zero(t, power.Sub(interval.Of(c.want, enclosureBits)).Sign(), c.exp)
		}
	}
}

func TestADimensionBeyondTheLimitIsNeverTakenForOneWithin(t *testing.T) {
	for why, c := range map[string]struct {
		blocks string
		orders []int
	}{
		"the limit is reached half way": {"\x00\x01", []int{maxOrder, 2}},
		"the count overflows":           {"\x00\x01\x02\x03\x04\x05", []int{2048, 2048, 2048, 2048, 2048, 2048}},
	} {
		assert.Greater(t, span{c.blocks: one}.dimension(c.orders), maxOrder, why)
	}
}

// The roots are 3, -2 and 1/2.
func TestASeparationLeavesOneRootOutside(t *testing.T) {
	x := poly.Var(z).Frac()
	p := x.Sub(poly.Int(3)).Mul(x.Add(poly.Int(2))).Mul(x.Sub(fractionOf(1, 2))).Num()
	s, ok := separate(t.Context(), p)
	require.True(t, ok)
	threshold := poly.FromRat(s.threshold)
	assert.Positive(t, poly.Int(3).Pow(s.stride).Sub(threshold).Sign())
	assert.Negative(t, poly.Int(2).Pow(s.stride).Sub(threshold).Sign())

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, ok = separate(ended, p)
	assert.False(t, ok)
}

// samples returns numbers of each sign in s.
func samples(s signs) (numbers []poly.Frac) {
	for _, size := range []poly.Frac{fractionOf(1, 2), poly.Int(1), poly.Int(2)} {
		if s&negative != 0 {
			numbers = append(numbers, size.Neg())
		}
		if s&positive != 0 {
			numbers = append(numbers, size)
		}
	}
	if s&zero != 0 {
		numbers = append(numbers, poly.Int(0))
	}
	return numbers
}

// signsTaken computes n on the samples. A value without an exact form is passed over.
func signsTaken(t *testing.T, n *program.Node, left, right []poly.Frac) (taken signs) {
	system, err := program.NewSystem("g", "x", nil, nil)
	require.NoError(t, err)
	exact := program.NewExact(program.New(system, program.Limits{}), 100)
	for _, a := range left {
		for _, b := range right {
			if n.Op.Arity() == 1 {
				b = poly.Int(0)
			}
			value, err := exact.Apply(t.Context(), n, 0, form.Of(a), form.Of(b))
			x, errReal := value.Enclose(32)
			switch {
			case program.IsUndefined(err), n.Op == program.Ln && a.Sign() < 0, err == nil && errReal != nil:
				taken |= unreal
			case err == nil:
				taken |= negative << (x.Sign() + 1)
			}
		}
	}
	return taken
}

func TestTheSignsOfAnOperationHoldThoseOfItsValues(t *testing.T) {
	a, b := &program.Node{Op: program.Index}, &program.Node{Op: program.Pi}
	for _, op := range []program.Op{
		program.Add, program.Sub, program.Mul, program.Div, program.Pow, program.Neg, program.Sqrt, program.Ln,
		program.Exp, program.Floor, program.Ceil, program.Mod, program.Min, program.Max, program.Abs, program.Equal,
		program.Given,
	} {
		n := &program.Node{Op: op, A: a, B: b}
		for s := negative; s <= anyReal; s++ {
			for _, r := range []signs{negative, zero, positive, zero | positive, anyReal} {
				taken, claimed := signsTaken(t, n, samples(s), samples(r)), signsOfOperation(n, s, r)
				assert.True(t, taken.Within(claimed), "%v of %03b and %03b", op, s, r)
				if op != program.Pow {
					assert.Equal(t, taken&unreal, claimed&unreal, "%v of %03b and %03b", op, s, r)
				}
			}
		}
	}
}

func TestTheSignsOfAConstantPowerHoldThoseOfItsValues(t *testing.T) {
	for _, halves := range []int64{-4, -2, 0, 1, 4, 6} {
		exp := fractionOf(halves, 2)
		n := &program.Node{Op: program.Pow, B: &program.Node{Op: program.Const, Value: exp}}
		for s := negative; s <= anyReal; s++ {
			taken := signsTaken(t, n, samples(s), []poly.Frac{exp})
			assert.True(t, taken.Within(signsOfPower(s, n.B)), "%03b to the %v", s, exp)
		}
	}
}
