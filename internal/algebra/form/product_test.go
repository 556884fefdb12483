package form_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
)

// productOf returns the product of a term from k = first to g.
func productOf(t *testing.T, term string, first int) form.FiniteProduct {
	t.Helper()
	f, _ := solve(t, term)
	return form.FiniteProduct{Term: f.Num(), Weight: 1, First: first, Stride: 1}
}

func formOf(p form.FiniteProduct) *form.Form { return form.Whole(form.Tower{p.Power(1)}.Product()) }

func TestAProductStartsAfterTheLastZeroOfItsTerm(t *testing.T) {
	f, s := solve(t, "(g-2)*(g+2)")
	p, err := s.Product(f.Num(), 1)
	require.NoError(t, err)
	assert.Equal(t, 3, p.First)

	err = s.Defined(formOf(productOf(t, "g - 2", 1)))
	assert.ErrorContains(t, err, "a factor that is zero")
	assert.NotErrorAs(t, err, new(*form.ZeroError), "no later start would help")
}

func TestWhatIsNoTermOfAProduct(t *testing.T) {
	for text, weight := range map[string]int{"0": 1, "2^(2^g) + 1": 1, "g + 1": 0} {
		f, s := solve(t, text)
		_, err := s.Product(f.Num(), weight)
		assert.ErrorContains(t, err, "is no term of a finite product", text)
	}
}

func TestShiftsOfATermHaveOneProduct(t *testing.T) {
	for _, shape := range []string{"2*%s + 1", "%s^2 + 3", "%s^3 + 7*%[1]s + 1", "2^%s - 1"} {
		for _, shift := range []int{-3, 0, 1, 12} {
			f, s := solve(t, fmt.Sprintf(shape, fmt.Sprintf("(g+%d)", shift)))
			p, err := s.Product(f.Num(), 1)
			require.NoError(t, err)
			assert.True(t, form.Whole(p.Last().Primitive().Sub(f.Num().Primitive())).IsZero(), shape)
			unshifted, _ := solve(t, fmt.Sprintf(shape, "g"))
			q, err := s.Product(unshifted.Num(), 1)
			require.NoError(t, err)
			assert.Equal(t, q.Offset+shift, p.Offset, shape)
		}
	}
}

// The empty product is the earliest that has a value.
func TestWhereAProductIsDefined(t *testing.T) {
	p := productOf(t, "g", 1)
	for p.Stride = 1; p.Stride <= 3; p.Stride++ {
		for p.Offset = -4; p.Offset <= 4; p.Offset++ {
			for g := -3; g <= 3; g++ {
				want := p.Stride*g+p.Offset >= 0
				_, err := formOf(p).At(g)
				assert.Equal(t, want, err == nil, "(%d g + %d)! at %d", p.Stride, p.Offset, g)
				err = form.NewScope(t.Context(), "g", nil, g).Defined(formOf(p))
				assert.Equal(t, want, err == nil, "(%d g + %d)! from %d", p.Stride, p.Offset, g)
			}
		}
	}
}

func TestAProductIsWholeIfEachFactorIs(t *testing.T) {
	s := form.NewScope(t.Context(), "g", nil, 0)
	assert.NoError(t, s.Require(form.Integer, formOf(productOf(t, "2^g + 1", 0))))
	assert.Error(t, s.Require(form.Integer, formOf(productOf(t, "2^g + 1", -1))))
}

func TestAWeightedProduct(t *testing.T) {
	p := productOf(t, "g + 1", 1)
	p.Weight = 2
	f := formOf(p) // 1, 2, 2^2·3, 12^2·4
	value, err := f.Shift(2).Add(f).At(1)
	require.NoError(t, err)
	assert.Equal(t, "578", value.String())

	// Its step holds the product again, and so would the step of that.
	s := form.NewScope(t.Context(), "g", nil, 1)
	assert.True(t, s.Signs(f.Sub(form.Const(form.Int(1)))).Has(+1))
}

func TestAProductIsFoundInAnExponent(t *testing.T) {
	for text, want := range map[string]bool{"2^(g!)": true, "1/(g!+1)": true, "2^(2^g)": false} {
		f, _ := solve(t, text)
		assert.Equal(t, want, f.HasProduct(), text)
	}
}
