package form_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
)

func TestOnlyNumbersAreEnclosed(t *testing.T) {
	for _, text := range []string{"m", "ln(2)*m", "ln(2) + m", "2^m"} {
		_, err := scalar(t, text).Enclose(64)
		assert.ErrorIs(t, err, interval.ErrDomain, text)
	}
	assert.False(t, scalar(t, "m - 2").IsNonzero())
}

func TestSignsOfConstants(t *testing.T) {
	for text, want := range map[string]string{
		// The first enclosure fails after its first term, whose sign is the other one.
		"exp(1) + ln(ln(1 + 1/10^50))": "-",
		// No enclosure is fine enough, but the argument exceeds 1.
		"ln(1 + (sqrt(2)-1)^2000)": "+",
	} {
		f, s := solve(t, text)
		assert.Equal(t, want, spell(s.Signs(f)), text)
	}
}

func TestParametersLookInsideConstants(t *testing.T) {
	assert.Equal(t, []string{"m", "n"}, form.Parameters(scalar(t, "ln(n+1) + m^n + pi + m").Vars()))
	assert.Equal(t, []string{"m", "r"}, over(m1, positive).Names())
}
