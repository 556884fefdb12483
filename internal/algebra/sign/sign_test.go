package sign_test

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/algebra/sign"
)

// taken returns the signs that f takes on small integers with signs in s and t.
func taken(s, t sign.Set, f func(x, y int) int) (signs sign.Set) {
	for x := -2; x <= 2; x++ {
		for y := -2; y <= 2; y++ {
			if s.Has(cmp.Compare(x, 0)) && t.Has(cmp.Compare(y, 0)) {
				signs |= sign.Of(cmp.Compare(f(x, y), 0))
			}
		}
	}
	return signs
}

func TestEachOperationGivesJustTheSignsThatOccur(t *testing.T) {
	for a := sign.Negative; a <= sign.AnyReal; a++ {
		for b := sign.Negative; b <= sign.AnyReal; b++ {
			assert.Equal(t, taken(a, b, func(x, y int) int { return x + y }), a.Add(b), "%b + %b", a, b)
			assert.Equal(t, taken(a, b, func(x, y int) int { return x * y }), a.Mul(b), "%b * %b", a, b)
			assert.Equal(t, taken(a, b, func(x, y int) int { return max(x, y) }), a.Max(b), "max(%b, %b)", a, b)
			assert.Equal(t, taken(a|b, b, func(x, _ int) int { return x }) == b, a.Within(b))
		}
		of := func(f func(x int) int) sign.Set { return taken(a, a, func(x, _ int) int { return f(x) }) }
		assert.Equal(t, of(func(x int) int { return -x }), a.Neg())
		assert.Equal(t, of(func(x int) int { return max(x, -x) }), a.Abs())
		assert.Equal(t, of(func(int) int { return 1 }), a.Pow(0))
		assert.Equal(t, of(func(x int) int { return x * x }), a.Pow(2))
		assert.Equal(t, of(func(x int) int { return x * x * x }), a.Pow(3))
		assert.Equal(t, a.Has(-1) && a.Has(1), a.Mixed())
		assert.Equal(t, !a.Has(0) && !a.Mixed(), a.Strict())
	}
}

func TestWhatMayBeUnrealStaysSo(t *testing.T) {
	for a := sign.Negative; a <= sign.AnyReal; a++ {
		assert.Equal(t, sign.Anything, sign.Anything.Add(a))
		assert.Equal(t, sign.Anything, a.Add(sign.Anything).Neg())
	}
}
