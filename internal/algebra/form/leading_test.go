package form_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

// leading describes the leading term with its exceptions, in each regime.
func leading(t *testing.T, text string, r form.Range) string {
	f, s, err := formtest.Solve(text, r)
	require.NoError(t, err, text)
	s.Restart(t.Context(), 1)
	lead, err := s.Leading(f)
	if split, ok := errors.AsType[*form.SplitError](err); ok {
		var regimes []string
		for _, part := range split.Parts {
			if _, single := part.Single(); !single {
				regimes = append(regimes, fmt.Sprintf("%v: %s;", part, leading(t, text, part)))
			}
		}
		return fmt.Sprint(regimes)
	}
	if err != nil {
		return "none"
	}
	return fmt.Sprint(lead.Form().Text("g"), s.Exceptions)
}

func TestLeading(t *testing.T) {
	for _, c := range []struct {
		text string
		r    form.Range
		want string
	}{
		{"g*2^g + 2^g + g^9", m1, "g*2^g[]"},
		{"(3^g + 1)/(g*2^g + 1)", m1, "((3/2)^g)/g[]"},
		{"(-3)^g + 2^g", m1, "(-3)^g[]"},
		{"(-2)^g + 2^g", m1, "none"},
		{"(m+1)^g + 3^g", m1, "(m + 1)^g[m - 1 m - 2]"},
		{"(m-2)*3^g + 1", m1, "(m - 2)*3^g[m - 2]"},
		{"r^g + 1", fraction, "1[r - 1]"},
		{"(3*r+1)^g + 2^g + r^g", fraction, "[0 < r < 1/3: 2^g[]; 1/3 < r <= 1: (3*r + 1)^g[];]"},
		{"r^(2*g) + 2^g + 1", positive, "[0 < r < sqrt(2): 2^g[]; r > sqrt(2): (r^2)^g[];]"},
		{"2^(2^g) + 1000^g", m1, "2^(2^g)[]"},
		{"2^(-2^g) + 1", m1, "1[]"},
		{"2^(1/3) + 1", m1, "none"},
		{"2^(1/2^g) + 1", m1, "none"},
		{"g!", m1, "none"},
		{"0", m1, "none"},
	} {
		assert.Equal(t, c.want, leading(t, c.text, c.r), c.text)
	}
}

func TestPersists(t *testing.T) {
	for text, want := range map[string]bool{
		"2^g": true, "1": true, "(-1)^g*g": true, "1/(g+1)": false, "g/2^g": false, "2^(-2^g)": false,
	} {
		f, s, err := formtest.Solve(text)
		require.NoError(t, err)
		lead, err := s.Leading(f)
		require.NoError(t, err)
		assert.Equal(t, want, s.Persists(lead) == nil, text)
	}
}

func TestATowerLeadsOnlyIfItsExponentIsUnbounded(t *testing.T) {
	for _, text := range []string{"2^(g/2^g) + 1", "2^(3^g*2^(-2^g)) + 1"} {
		assert.Equal(t, "none", leading(t, text, m1), text)
	}
}

func TestRegimes(t *testing.T) {
	assert.Equal(t, "[r < -2: r^g[]; -2 < r < 0: 2^g[];]", leading(t, "r^g + 2^g", formtest.Reals("r", "", "(0")))
	assert.Equal(t, "[0 < r < 2: 2^g[]; r > 2: none;]", leading(t, "(-r)^g + r^g + 2^g", positive))
}

func TestGrowthLeavesOutConstantFactors(t *testing.T) {
	f, s := solve(t, "5*3^g*2^(2^g + g/3 + 1/3)")
	want, _ := solve(t, "3^g*2^(2^g + g/3)")
	lead, err := s.Leading(f)
	require.NoError(t, err)
	assert.Equal(t, want.Text("g"), lead.Growth().Text("g"))
}

func TestAGrowingBasePersistsOverAPolynomial(t *testing.T) {
	f, s := solve(t, "2^g/(g+1)")
	lead, err := s.Leading(f)
	require.NoError(t, err)
	assert.NoError(t, s.Persists(lead))
}

func TestEveryFindsADenominatorThatVanishesOnTheClass(t *testing.T) {
	f, s := solve(t, "1 + (-1)^g")
	even, err := s.Every(f.Num().Power(-1), 2, 0)
	require.NoError(t, err)
	assert.Equal(t, "1/2", even.Text("g"))
	_, err = s.Every(f.Num().Power(-1), 2, 1)
	assert.Equal(t, &form.ZeroError{G: 1}, err)
}
