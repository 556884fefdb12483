package judge

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func fibonacci() *Point {
	return At([]Rule{{"F", 0, []string{"0", "1"}, "F[g-1] + F[g-2]"}}, map[string]*big.Rat{"m": big.NewRat(-3, 1)})
}

func TestKnownValues(t *testing.T) {
	for _, identity := range []string{
		"F[2g+1] = 89", "sum(k = 1..g, F[k]^2) = 40", "prod(k = 1..g, k) = g!", "binomial(m, 2) = 6",
		"sqrt(m^2) = 3", "sqrt(m)^2 = m", "8^(2/3) = 4", "exp(ln(7)) = 7", "ln(6) = ln(2) + ln(3)",
		"floor(10^9 pi) = 3141592653", "floor(10^9 ln(2)) = 693147180", "cos(pi/3) = 1/2", "sin(g pi/2) = 1",
		"mod(m, 2) = 1", "ceil(m/2) = -1", "floor(sqrt(2)^2) = 2", "min(m, g) + max(m, g) = 2", "abs(m) = 3",
		"coeff(x/(1 - x - x^2), 10) = 55", "coeff(x^4 (x + 1/x)^4, 2) = 4", "coeff(sqrt(x^2 + x^3), 2) = 1/2",
		"coeff(ln(1 + x), 4) = -1/4", "(1 - x^2)/(1 - x) = 1 + x",
	} {
		cut := strings.LastIndex(identity, " = ")
		left, right := identity[:cut], identity[cut+3:]
		equal, err := fibonacci().Equal(left, right, 5)
		require.NoError(t, err, identity)
		assert.True(t, equal, identity)

		equal, err = fibonacci().Equal(left, right+" + 1/10^30", 5)
		require.NoError(t, err, identity)
		assert.False(t, equal, identity)
	}
}

func TestFormulasWithoutAValue(t *testing.T) {
	for _, formula := range []string{"0 (1/(m + 3))", "ln(0)", "m!", "coeff(1/x, 0)", "sqrt(x)", "1/(sqrt(2)^2 - 2)", "F[-1]"} {
		_, err := fibonacci().Value(formula, 0)
		assert.ErrorIs(t, err, ErrUndefined, formula)
	}
	for _, formula := range []string{"m^(1/3)", "ln(m)", "ln(exp(1/99^99))", "9^9^9", "1/(1/(1 - x) - 1/(1 - x))", "unknown"} {
		_, err := fibonacci().Value(formula, 0)
		assert.ErrorIs(t, err, ErrUnsure, formula)
	}
}

func TestLaTeX(t *testing.T) {
	text, err := LaTeX("F[g+1]/sqrt(m)", "%s^{(%s)}")
	require.NoError(t, err)
	assert.Equal(t, `\frac{F^{(g + 1)}}{\sqrt{m}}`, text)
}
