package recurrence_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exact/exact/recurrence"
)

// The towers of Hanoi take a[g] = 2 a[g-1] + 1 moves.
func Example() {
	a := recurrence.Ref("a")
	system, err := recurrence.NewSystem(recurrence.Spec{Sequences: []recurrence.Sequence{{
		Name:   "a",
		Starts: []*recurrence.Expr{recurrence.Int(0)},
		Rule:   recurrence.Int(2).Mul(a.Shift(-1)).Add(recurrence.Int(1)),
	}}})
	if err != nil {
		log.Fatal(err)
	}
	ctx, engine := context.Background(), recurrence.NewEngine(system, recurrence.Limits{})
	solution, _ := engine.Solve(ctx, a)
	value, _ := engine.Value(ctx, a, big.NewInt(1e18))
	digits, _ := value.Digits(ctx, 6)
	fmt.Println(solution.Formula)
	fmt.Println(digits)
	// Output:
	// 2^g - 1
	// 1.63583e+301029995663981195
}
