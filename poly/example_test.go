package poly_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact/exact/poly"
)

func ExamplePoly_Factor() {
	m, two := poly.Var("m"), poly.Const(big.NewInt(2))
	p := m.Pow(4).Sub(two.Pow(4)).Mul(m.Add(two)).Mul(two.Neg())
	fmt.Println(p)
	content, factors, _ := p.Factor(context.Background())
	fmt.Println(content, factors)
	// Output:
	// -2*m^5 - 4*m^4 + 32*m + 64
	// -2 [{m - 2 1} {m + 2 2} {m^2 + 4 1}]
}

func ExampleFrac() {
	m := poly.Var("m").Frac()
	f, _ := m.Pow(2).Sub(poly.Int(1)).Quo(m.Pow(2).Add(m).Mul(poly.Int(2)))
	value, _ := f.Subst("m", poly.Int(5))
	fmt.Println(f, value)
	// Output: (m - 1)/(2*m) 2/5
}

func ExampleSeries() {
	// The Fibonacci numbers are the coefficients of 1/(1 - x - x^2).
	d := poly.NewSeries([]*big.Rat{big.NewRat(1, 1), big.NewRat(-1, 1), big.NewRat(-1, 1)}, 100)
	s, _ := d.Pow(big.NewInt(-1))
	c, _ := s.Coeff(99)
	fmt.Println(c.RatString())
	// Output: 354224848179261915075
}
