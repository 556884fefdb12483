package guess

import "github.com/exact/exact/internal/check"

// The former names of parts of package check.
type (
	Solver    = check.Prover
	Case      = check.Case
	Candidate = check.Candidate
)

// Cases is [check.Cases].
var Cases = check.Cases
