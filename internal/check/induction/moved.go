// Package induction has the former names of parts of package check.
package induction

import "github.com/exact/exact/internal/check"

// The former names.
type (
	Closed     = check.Closed
	Lemma      = check.Lemma
	Invariance = check.Invariant
)

// MaxBase is [check.MaxBase].
const MaxBase = check.MaxBase
