package paper_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact/exact/proofs"
	"github.com/exact/exact/proofs/paper"
)

func ExampleAudit() {
	rows, err := paper.Audit(context.Background(), paper.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range rows {
		if row.Verdict == proofs.Refuted {
			fmt.Println(row.Label, "fails at g =", row.Counterexample.G)
		}
	}
	// Output:
	// Eq. 17 fails at g = 2
	// Eq. 23 fails at g = 1
	// Count before Eq. 26 fails at g = 1
	// Eq. 26 fails at g = 1
	// Eq. 27 fails at g = 2
	// Eq. A4 fails at g = 0
}
