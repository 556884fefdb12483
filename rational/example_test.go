package rational_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact/exact/rational"
)

// The sequence (21·12^n - 11·4^n - 10)/44, near and far.
func ExampleValue() {
	at := func(n int64) rational.Value {
		return rational.PowerSum(big.NewInt(n), []rational.Term{
			{Coef: big.NewRat(21, 44), Base: big.NewRat(12, 1)},
			{Coef: big.NewRat(-11, 44), Base: big.NewRat(4, 1)},
			{Coef: big.NewRat(-10, 44), Base: big.NewRat(1, 1)},
		})
	}
	ctx := context.Background()
	fmt.Println(at(2).Rat(ctx, 1e9))
	fmt.Println(at(1e5).Digits(ctx, 6))
	fmt.Println(at(1e18).Mod(ctx, big.NewInt(1001)))
	_, err := at(1e18).Rat(ctx, 1e9)
	fmt.Println(err)
	// Output:
	// 129/2 <nil>
	// 6.35874e+107917 <nil>
	// 778 <nil>
	// the result would have about 1.1e18 digits; the limit is 1000000000 (raise it with --max-digits)
}

func ExampleAdd() {
	fmt.Println(rational.Text(rational.Add(big.NewRat(1, 6), big.NewRat(1, 3))))
	// Output: 1/2
}
