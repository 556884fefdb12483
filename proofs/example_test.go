package proofs_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

func Example() {
	model, err := models.Load("tfractal")
	if err != nil {
		log.Fatal(err)
	}
	checker := proofs.NewChecker(model, proofs.Options{})
	for _, text := range []string{"nodes = (m+2)^g + 1", "nodes = (m+2)^g"} {
		claim, err := model.ParseClaim(text)
		if err != nil {
			log.Fatal(err)
		}
		r, err := checker.Check(context.Background(), claim)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(r.Verdict, "for", r.Range, r.Notes)
	}
	// Output:
	// proved for g >= 0, m >= 1 []
	// refuted for g >= 0, m >= 1 [it holds up to a constant term: add 1 on the right]
}
