package guess

import "github.com/exact/exact/internal/check"

// Solver is the former name of [check.Prover].
type Solver = check.Prover
