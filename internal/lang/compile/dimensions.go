package compile

import (
	"context"
	"errors"

	"github.com/exact/exact/recurrence"
)

// Dimension is one of a fractal's exponents.
type Dimension struct {
	Name string // "fractal", "walk" or "spectral"
	*recurrence.Scaling
}

// Dimensions derives from growth rates those that the model's quantities define.
// With L the diameter, nodes ~ L^fractal and emfpt ~ L^walk, and the spectral
// dimension is 2 fractal/walk. The engine must be one for the model's system.
func (m *Model) Dimensions(ctx context.Context, engine *recurrence.Engine) ([]Dimension, error) {
	if !m.scope.has("nodes") || !m.scope.has("diameter") {
		return nil, nil
	}
	// What cannot be derived is nil, and defines no dimension.
	nodes, _ := m.scope.sequence("nodes")
	diameter, _ := m.scope.sequence("diameter")
	time, _ := m.scope.sequence("emfpt")
	var found []Dimension
	for _, law := range []struct {
		name     string
		of, size *recurrence.Expr
	}{{"fractal", nodes, diameter}, {"walk", time, diameter}, {"spectral", nodes.Mul(nodes), time}} {
		if law.of == nil || law.size == nil {
			break
		}
		s, err := engine.Scaling(ctx, law.of, law.size)
		if err != nil && !errors.Is(err, recurrence.ErrNoClosedForm) {
			return nil, err
		}
		if err != nil || s.Exponent == "" && s.Regimes == nil {
			break
		}
		found = append(found, Dimension{law.name, s})
	}
	return found, nil
}
