package induction_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
)

func TestProve(t *testing.T) {
	const driven = "param m >= 1; a[0] = 0; a[g+1] = m a + 3^g"
	for _, c := range []struct {
		src, guess string
		right      bool
		exceptions []string
	}{
		{"a[0] = 0; a[g+1] = 2a + 1", "2^g - 1", true, nil},
		{"a[0] = 0; a[g+1] = 2a + 1", "3 2^g - 1", false, nil},                           // the step alone holds
		{"a[0] = 0; a[g+1] = 2a + 1", "2^g - 1 + g (g-1) (g-2)", false, nil},             // the base alone holds
		{"a[0] = 1; a[1] = 5; a[g+2] = a", "1", false, nil},                              // the second base case fails
		{"a[0] = 1; a[g+1] = a/(a + 1)", "1/(g + 1)", true, nil},                         // a quotient
		{driven, "(m^g - 3^g)/(m - 3)", true, []string{"m - 3"}},                         // two bases meet
		{driven, "(m^g - 3^g)/(m - 3) + (m-1) (m-2) (m-3) g", false, nil},                // right for small m
		{"param m >= 1; a[0] = 1; a[g+1] = a (m-5)/(m-5)", "1", true, []string{"m - 5"}}, // a divisor cancels
	} {
		m, err := models.Parse("test.exact", []byte(strings.ReplaceAll(c.src, ";", "\n")))
		require.NoError(t, err)
		p := program.New((*program.System)(m.System()), program.Limits{Digits: 1e6, Order: 10, Steps: 100})
		node := func(text string) *program.Node {
			e, err := m.Quantity(text)
			require.NoError(t, err)
			n, err := p.Compile((*program.Expr)(e))
			require.NoError(t, err)
			return n
		}
		prover, a := induction.NewProver(p, 1e6), node("a").Seq
		guess, err := prover.Evaluate(t.Context(), node(c.guess))
		require.NoError(t, err)
		err = prover.Prove(t.Context(), []*program.Sequence{a}, []induction.Closed{{Form: guess.Form}})
		theorem, known := prover.Theorem(a)
		assert.Equal(t, c.right, known, c.guess)
		if !c.right {
			assert.ErrorIs(t, err, induction.ErrWrong, c.guess)
		}
		var exceptions []string
		for _, e := range theorem.Exceptions {
			exceptions = append(exceptions, e.String())
		}
		assert.Equal(t, c.exceptions, exceptions, c.guess)
	}
}
