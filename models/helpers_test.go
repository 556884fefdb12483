package models_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// subject is a model under test, with its engine. Its methods return numbers as
// text, so that a failure is readable.
type subject struct {
	t *testing.T
	*models.Model
	engine *recurrence.Engine
}

type params = map[string]*big.Int

func set(name string, value int) params { return params{name: big.NewInt(int64(value))} }

func flower(u, v int64) params { return params{"u": big.NewInt(u), "v": big.NewInt(v)} }

func bind(t *testing.T, m *models.Model, values params) subject {
	t.Helper()
	m, err := m.Bind(values)
	require.NoError(t, err)
	return subject{t, m, recurrence.NewEngine(m.System(), recurrence.Limits{})}
}

func builtIn(t *testing.T, name string, values params) subject {
	t.Helper()
	m, err := models.Load(name)
	require.NoError(t, err)
	return bind(t, m, values)
}

func file(t *testing.T, src string, values params) subject {
	t.Helper()
	m, err := models.Parse("my.exact", []byte(src))
	require.NoError(t, err)
	return bind(t, m, values)
}

func (s subject) expr(quantity string) *recurrence.Expr {
	s.t.Helper()
	e, err := s.Quantity(quantity)
	require.NoError(s.t, err)
	return e
}

func (s subject) iterate(quantity string, g int) string {
	s.t.Helper()
	x, err := s.engine.Iterate(s.t.Context(), s.expr(quantity), g)
	require.NoError(s.t, err, "%s at %d", quantity, g)
	return x.RatString()
}

func (s subject) value(quantity string, g int) string {
	s.t.Helper()
	v, err := s.engine.Value(s.t.Context(), s.expr(quantity), big.NewInt(int64(g)))
	require.NoError(s.t, err, "%s at %d", quantity, g)
	x, err := v.Rat(s.t.Context(), recurrence.DefaultDigits)
	require.NoError(s.t, err)
	return x.RatString()
}

func (s subject) polynomial(quantity string, g int) []string {
	s.t.Helper()
	p, err := s.engine.Polynomial(s.t.Context(), s.expr(quantity), big.NewInt(int64(g)))
	require.NoError(s.t, err, "%s at %d", quantity, g)
	return texts(p)
}

func texts(xs []*big.Rat) []string {
	out := make([]string, len(xs))
	for i, x := range xs {
		out[i] = x.RatString()
	}
	return out
}
