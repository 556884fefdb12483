package models

import (
	"slices"

	"github.com/exact/exact/internal/rule"
)

// Rules returns the model's graph rules and their reduction to recurrences. Their
// types are internal: they are for the certificates of package proofs.
func (m *Model) Rules() ([]*rule.Graph, *rule.Reduction) {
	return slices.Clone(m.scope.graphs.all), m.scope.graphs.reduction
}
