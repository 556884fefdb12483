package form_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

// solve returns the closed form of an expression that must have one.
func solve(t *testing.T, text string, domain ...form.Range) (*form.Form, *form.Scope) {
	t.Helper()
	f, s, err := formtest.Solve(text, domain...)
	require.NoError(t, err, text)
	return f, s
}

// scalar returns the value of an expression in m >= 1 and n >= 0, without g.
func scalar(t *testing.T, text string) form.Scalar {
	t.Helper()
	f, _ := solve(t, text, m1, n0)
	c, isConstant := f.Constant()
	require.True(t, isConstant, text)
	return c
}

// whyNot returns the reason why an expression has no closed form, or nil.
func whyNot(text string, domain ...form.Range) error {
	_, _, err := formtest.Solve(text, domain...)
	return err
}

// An identity holds from exactly one generation on.
type identity struct {
	left, right string
	from        int
}

func assertIdentities(t *testing.T, domain form.Domain, identities []identity) {
	t.Helper()
	for _, c := range identities {
		text := c.left + " - (" + c.right + ")"
		f, s := solve(t, text, domain...)
		assert.True(t, f.IsZero(), "%s is %s", text, f.Text("g"))
		assert.Equal(t, c.from, s.From, text)
	}
}

// assertValues compares the closed form of each expression with its values.
func assertValues(t *testing.T, domain form.Domain, texts ...string) {
	t.Helper()
	for _, text := range texts {
		f, s := solve(t, text, domain...)
		assert.Positive(t, judge(t, text, f, s), text)
	}
}
