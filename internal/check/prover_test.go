package check_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess/advice"
	"github.com/exact/exact/internal/program"
)

// script is an oracle that says what a test tells it to.
type script struct {
	guesses    [][]check.Guess
	classes    []check.Classes
	lemmas     []check.Lemma
	recurrence []form.Scalar
}

func (s *script) oracle(*check.Prover) check.Oracle { return s }

func (s *script) ClosedForms(_ context.Context, _ []*program.Sequence, prove func([]check.Guess) error) error {
	for _, guesses := range s.guesses {
		_ = prove(guesses)
	}
	return nil
}

func (s *script) Classes(context.Context, []*program.Sequence) []check.Classes { return s.classes }

func (s *script) Lemmas(context.Context, *program.Node, []check.Candidate) []check.Lemma {
	return s.lemmas
}

func (s *script) Recurrence(context.Context, []form.Scalar) ([]form.Scalar, error) {
	return s.recurrence, nil
}

func TestAGuessNeedsItsBaseAndItsStep(t *testing.T) {
	const driven = "param m >= 1; a[0] = 0; a[g+1] = m a + 3^g"
	for _, c := range []struct{ why, model, guesses, want string }{
		{"right", "a[0] = 0; a[g+1] = 2a + 1", "2^g - 1", "from 0 except []"},
		{"the step alone holds", "a[0] = 0; a[g+1] = 2a + 1", "3 2^g - 1", ""},
		{"the base alone holds", "a[0] = 0; a[g+1] = 2a + 1", "2^g - 1 + g (g-1) (g-2)", ""},
		{"the second base case fails", "a[0] = 1; a[1] = 5; a[g+2] = a", "1", ""},
		{"a start overrides the rule", "a[0] = 1; a[1] = 1; a[2] = 5; a[g+1] = a", "1", ""},
		{"the rule divides by zero", "a[0] = 1; a[g+1] = a (g-3)/(g-3)", "1", ""},
		{"the rule settles late", "a[0] = 0; a[g+1] = a + max(g, 1) - g", "0", ""},
		{"a quotient", "a[0] = 1; a[g+1] = a/(a + 1)", "1/(g + 1)", "from 0 except []"},
		{"a pole at the start", "a[0] = 7; a[1] = 1; a[g+1] = a/(a + 1)", "1/g", "from 1 except []"},
		{"two bases meet", driven, "(m^g - 3^g)/(m - 3)", "from 0 except [m - 3]"},
		{"right for small m", driven, "(m^g - 3^g)/(m - 3) + (m-1) (m-2) (m-3) g", ""},
		{"a divisor cancels", "param m >= 1; a[0] = 1; a[g+1] = a (m-5)/(m-5)", "1", "from 0 except [m - 5]"},
		{"a wrong guess leaves no trace", "a[0] = 0; a[g+1] = 2a + 1", "2^g | 2^g - 1", "from 0 except []"},
		{"nor does it after a right one", "a[0] = 0; a[g+1] = 2a + 1", "2^g - 1 | 2^g", "from 0 except []"},
		{"one guess for two sequences", "a[0] = 1; b[0] = 2; a[g+1] = b; b[g+1] = a", "1", ""},
		{"the oracle has nothing", "a[0] = 0; a[g+1] = 2a + 1", "", ""},
	} {
		t.Run(c.why, func(t *testing.T) {
			says := new(script)
			s := newSubject(t, c.model).with(says.oracle)
			for text := range strings.SplitSeq(c.guesses, " | ") {
				if text != "" {
					says.guesses = append(says.guesses, []check.Guess{{Form: s.form(text), From: -3}})
				}
			}
			closed, err := s.Closed(t.Context(), s.node("a"))
			_, known := s.Theorem(s.node("a").Seq)
			require.Equal(t, c.want != "", err == nil, err)
			require.Equal(t, c.want != "", known)
			if known {
				assert.Equal(t, c.want, fmt.Sprint("from ", closed.From, " except ", closed.Exceptions))
				wrong := []check.Guess{{Form: s.form("5")}}
				assert.ErrorIs(t, s.Offer(t.Context(), s.node("a").Seq, wrong), check.ErrWrong)
				_, known = s.Theorem(s.node("a").Seq)
				assert.True(t, known, "a later offer takes nothing away")
			}
		})
	}
}

func TestAGuessByClassNeedsItsBaseAndItsStep(t *testing.T) {
	const model = "a[0] = 0; a[1] = 0; a[2] = 0; a[g+3] = max(a, 0) + 1"
	for _, c := range []struct {
		why, model string
		forms      []string
		right      bool
	}{
		{"right", model, []string{"g", "g", "g"}, true},
		{"the step alone holds", model, []string{"g", "g", "g + 1"}, false},
		{"the base alone holds", model, []string{"g", "g", "g^2"}, false},
		{"a start overrides the rule", model + "; a[3] = 1; a[4] = 5", []string{"g", "g", "g"}, false},
		{"the rule settles late", model + " + max(g, 4) - g", []string{"g", "g", "g"}, false},
		{"no classes", model, nil, false},
	} {
		t.Run(c.why, func(t *testing.T) {
			says := &script{classes: []check.Classes{{Region: check.Region{From: -9}}}}
			s := newSubject(t, c.model).with(says.oracle)
			for _, text := range c.forms {
				says.classes[0].Forms = append(says.classes[0].Forms, s.form(text))
			}
			_, err := s.Closed(t.Context(), s.node("a"))
			require.Error(t, err)
			for range 2 {
				bound, ok := s.Bound(t.Context(), s.node("a"))
				require.Equal(t, c.right, ok)
				assert.True(t, !ok || bound.Order == 6 && bound.From == 0, bound)
			}
		})
	}
}

// scripted is an advisor with lemmas of its own, written as "a = b from 0".
type scripted struct {
	advice.Advisor
	subject
	script *script
	lemmas []string
}

func (s scripted) Oracle(*check.Prover) check.Oracle { return s.script }

func (s scripted) Candidates(
	_ context.Context, _ *check.Checker, _ check.Claim, sides check.Sides,
) ([]check.Candidate, bool) {
	s.Prover = sides.Prover
	for _, text := range s.lemmas {
		var name, value string
		var from int
		_, err := fmt.Sscanf(text, "%s = %s from %d", &name, &value, &from)
		require.NoError(s, err)
		s.script.lemmas = append(s.script.lemmas, check.Lemma{Seq: s.node(name).Seq, Value: s.node(value), From: from})
	}
	return nil, true
}

func TestALemmaNeedsItsBaseAndItsStep(t *testing.T) {
	const model = "a[0] = 1; a[g+1] = a^2 + 1; b[0] = 1; b[g+1] = a b + 1; c[0] = 2; c[g+1] = c^2 + 1; " +
		"d[0] = 1; d[g+1] = d^2 + 1 + g (g-1) (g-2); e[0] = 1; e[g+1] = d^2 + 1; f[0] = -1; f[g+1] = f^2 + 1"
	for _, c := range []struct {
		why, claim string
		lemmas     []string
		proved     bool
	}{
		{"right", "a^2 = b^2", []string{"b = a from 0"}, true},
		{"a wrong lemma is dropped", "a^2 = b^2", []string{"c = a from 0", "b = a from 0", "d = a from 0"}, true},
		{"the base fails", "c[g+1] = a^2 + 1 for g >= 1", []string{"c = a from 0"}, false},
		{"the step fails", "d = a", []string{"d = a from 0"}, false},
		{"it relies on a wrong lemma", "e = a", []string{"e = a from 0", "d = a from 0"}, false},
		{"it starts later than the claim", "f^3 = a^3", []string{"f = a from 1"}, false},
		{"it starts in time", "f^3 = a^3 for g >= 1", []string{"f = a from 1"}, true},
		{"it starts before its sequence", "c[g+1] = a^2 + 1 for g >= 1", []string{"c = a from -5"}, false},
		{"it is circular", "c = a", []string{"c = a from 1", "a = c from 1"}, false},
		{"it is circular, and its base holds", "d = a", []string{"d = a from 0", "a = d from 0"}, false},
		{"it is undefined", "a^2 = b^2", []string{"b = a*(a-26)/(a-26) from 0"}, false},
	} {
		t.Run(c.why, func(t *testing.T) {
			s := newSubject(t, model)
			advisor := scripted{subject: s, script: new(script), lemmas: c.lemmas}
			attempt, err := newChecker(advisor).Prove(t.Context(), s.claim(c.claim))
			require.NoError(t, err)
			assert.Equal(t, c.proved, attempt.Proof != nil)
		})
	}
}

func TestARecurrenceIsConfirmedOnEnoughTerms(t *testing.T) {
	const late = "a[0] = 1; a[1] = 2; a[2] = 4; a[g+3] = a[g+2] + a[g+1] + a"
	for _, c := range []struct {
		why, model string
		coefs      []int64
		want       string
	}{
		{"right", late, []int64{1, 1, 1}, "[1 1 1] [1 2 4] 0"},
		{"right for three terms", late, []int64{2}, ""},
		{"right for five terms", late, []int64{3, 0, 1}, ""},
		{"too long to be confirmed", late, []int64{0, 0, 0, 0, 1, 1, 1}, ""},
		{"a late start", "a[0] = 9; a[1] = 1; a[g+1] = 2a", []int64{0, 2}, "[2] [1] 1"},
		{"a late start overlooked", "a[0] = 1; a[1] = 2; a[2] = 4; a[3] = 9; a[g+1] = 2a", []int64{2}, ""},
	} {
		t.Run(c.why, func(t *testing.T) {
			says := new(script)
			for _, coef := range c.coefs {
				says.recurrence = append(says.recurrence, form.Int(coef))
			}
			s := newSubject(t, c.model).with(says.oracle)
			_, _ = s.Closed(t.Context(), s.node("a"))
			l, err := s.Linear(t.Context(), s.node("a"), 0)
			if c.want == "" {
				require.ErrorIs(t, err, check.ErrWrong)
				return
			}
			require.NoError(t, err)
			assert.Equal(t, c.want, fmt.Sprint(l.Coefs, l.Starts, l.From))
		})
	}
}

func TestBounds(t *testing.T) {
	const model = "param m >= 1; T[0] = 1; T[1] = 1; T[2] = 1; T[g+3] = T[g+2] + T[g+1] + T; " +
		"u[0] = 1; u[g+1] = u/(m-2) + T; v[0] = (m-3)/(m-3); v[g+1] = v + T; w[0] = 1; w[g+1] = w^2 + 1; " +
		"x[g] = T[g-2]; y[0] = 1; y[1] = 1; y[2] = 1; y[g+3] = y[g+2]/(m-2) + y"
	for text, want := range map[string]string{
		"T": "3 from 3 []", "T[g+2] - T": "3 from 3 []", "x": "3 from 5 []",
		"T^2": "6 from 3 []", "T^3 + T": "13 from 3 []",
		"g^2 T + 2^g": "10 from 3 []", "u": "4 from 4 [m - 2]", "u v": "13 from 4 [m - 2 m - 3]",
		"mod(2^g, 11)": "10 from 0 []", "y": "3 from 3 [m - 2]",
		"T/(g+1)": "", "1/T": "", "w": "", "T^200": "", "T^g": "", "2^(2^g)": "", "mod(2^g, 11)/(g+1)": "",
	} {
		t.Run(strings.NewReplacer("/", " over ").Replace(text), func(t *testing.T) {
			s := newSubject(t, model)
			_, _ = s.Closed(t.Context(), s.node(text))
			got := ""
			if b, ok := s.Bound(t.Context(), s.node(text)); ok {
				got = fmt.Sprint(b.Order, " from ", b.From, " ", b.Exceptions)
			}
			assert.Equal(t, want, got)
		})
	}
}

func TestLinearKeepsItsExceptions(t *testing.T) {
	s := newSubject(t, "param m >= 1; a[0] = (m-3)/(m-3); a[1] = 0; a[2] = 0; a[g+3] = a[g+1] + a (m-2)/(m-2)")
	_, _ = s.Closed(t.Context(), s.node("a"))
	l, err := s.Linear(t.Context(), s.node("a"), 0)
	require.NoError(t, err)
	assert.Equal(t, "[m - 3 m - 2]", fmt.Sprint(l.Exceptions))
	_, err = s.Growth(t.Context(), s.node("a"))
	assert.ErrorIs(t, err, form.ErrNotClosed)
}

func TestExtendStopsAtTheFirstDifference(t *testing.T) {
	s := newSubject(t, "param m >= 1; a[0] = 1; a[1] = 7; a[2] = 4 (m-2)/(m-2); a[3] = 8; a[g+1] = 2^(g+1); "+
		"b[0] = 0; b[1] = 1; b[g+1] = 1/(g+1)")
	for name, want := range map[string]string{"a": "2 [m - 2]", "b": "1 []"} {
		closed, err := s.Closed(t.Context(), s.node(name))
		require.NoError(t, err)
		closed = s.Extend(t.Context(), s.node(name), closed, 0)
		assert.Equal(t, want, fmt.Sprint(closed.From, closed.Exceptions))
	}
}

func TestGrowthIsEnclosed(t *testing.T) {
	s := newSubject(t, "T[0] = 1; T[1] = 1; T[2] = 1; T[g+3] = T[g+2] + T[g+1] + T")
	growth, err := s.Growth(t.Context(), s.node("g T"))
	require.NoError(t, err)
	assert.Equal(t, "0.4356163894 0.6093778634 1 true",
		fmt.Sprint(growth.Coefficient.Text(10), " ", growth.Rate.Text(10), " ", growth.Power, " ", growth.Exponential))
	for _, text := range []string{"T ln(g)", "(-2)^g", "2^(2^g)"} {
		_, err = s.Growth(t.Context(), s.node(text))
		assert.ErrorIs(t, err, form.ErrNotClosed, text)
	}
	for _, text := range []string{"T", "sqrt(g)", "ln(g)"} {
		_, err = s.Leading(t.Context(), form.NewScope(t.Context(), "g", nil, 1), s.node(text))
		assert.ErrorIs(t, err, form.ErrNotClosed, text)
	}
}

func TestARefutationLiesInTheRangeOfItsClaim(t *testing.T) {
	s := newSubject(t, "param m >= 1; real r > 0")
	point := func(m, r *big.Rat) check.Point { return check.Point{"m": m, "r": r} }
	claim, two, half := s.claim("m r = -1 for g = 2..4, m >= 2"), big.NewRat(2, 1), big.NewRat(5, 2)
	negativeRoot, _ := form.RealRange("r", form.End{}, form.End{}).Zeros(s.polynomial("r^2 - 2"))
	for why, place := range map[string]check.Place{
		"too early":       {Point: point(two, half), G: 1},
		"too late":        {Point: point(two, half), G: 5},
		"m too small":     {Point: point(big.NewRat(1, 1), half), G: 2},
		"m not whole":     {Point: point(half, half), G: 2},
		"r at its end":    {Point: point(two, new(big.Rat)), G: 2},
		"r missing":       {Point: point(two, nil), G: 2},
		"a negative root": {Point: point(two, half), Roots: map[string]form.Zero{"r": negativeRoot[0]}, G: 2},
	} {
		assert.Nil(t, newChecker(advice.Advisor{}).Refute(t.Context(), claim, place), why)
	}
	inside := check.Place{Point: point(two, half), G: 4}
	assert.NotNil(t, newChecker(advice.Advisor{}).Refute(t.Context(), claim, inside))
}

func must[T any](value T, ok bool) T {
	if !ok {
		panic("no value")
	}
	return value
}
