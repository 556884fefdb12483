package main

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// maxFlagBits bounds an integer on the command line, at about 300,000 digits.
const maxFlagBits = 1_000_000

var errLongInteger = errors.New(
	"the number is too long to write out; the limit is about 300000 digits (no flag raises it)")

const (
	scientificSyntax = `(\d+(?:\.\d+)?)(?:[eE]\+?(\d+))?`           // 2.5e6
	powerSyntax      = `(?:(\d+(?:\.\d+)?)\*)?(\d+\^\d+(?:\^\d+)*)` // 3*10^7
)

// integerSyntax captures a factor, an optional power, and an optional offset.
var integerSyntax = regexp.MustCompile(`^([+-]?)(?:` + scientificSyntax + `|` + powerSyntax + `)([+-]\d+)?$`)

// parseInteger reads 1000, 1_000_000, 1e6, 2.5e6, 10^100, 3*10^7 or 10^9+7, exactly.
func parseInteger(text string) (*big.Int, error) {
	m := integerSyntax.FindStringSubmatch(strings.NewReplacer("_", "", "**", "^").Replace(strings.TrimSpace(text)))
	if m == nil {
		return nil, errors.New("write an integer such as 1000, 1_000_000, 1e6 or 10^100")
	}
	sign, factor, tower, offset := m[1], m[2], "10^"+m[3], m[6]
	if factor == "" {
		factor, tower = m[4], m[5]
	}
	power := big.NewInt(1)
	for _, base := range slices.Backward(strings.Split(tower, "^")) {
		b := decimal(base, 0).Num()
		if !power.IsInt64() || power.Int64() > maxFlagBits || power.Int64()*int64(b.BitLen()-1) > maxFlagBits {
			return nil, errLongInteger
		}
		power = new(big.Int).Exp(b, power, nil)
	}
	x := new(big.Rat).SetInt(power)
	x.Mul(x, decimal(factor, 1))
	if sign == "-" {
		x.Neg(x)
	}
	x.Add(x, decimal(offset, 0))
	if !x.IsInt() {
		return nil, errors.New("not a whole number")
	}
	return x.Num(), nil
}

// decimalSyntax matches 0.01, .5 and 2.5e-3.
var decimalSyntax = regexp.MustCompile(`^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,5})?$`)

// parseNumber reads an integer, a decimal or a quotient of two of them, exactly.
func parseNumber(text string) (*big.Rat, error) {
	above, below, isFraction := strings.Cut(text, "/")
	x, err := parseDecimal(above)
	if err != nil || !isFraction {
		return x, err
	}
	divisor, err := parseDecimal(below)
	if err != nil {
		return nil, err
	}
	if divisor.Sign() == 0 {
		return nil, errors.New("division by zero")
	}
	return x.Quo(x, divisor), nil
}

func parseDecimal(text string) (*big.Rat, error) {
	n, err := parseInteger(text)
	text = strings.TrimSpace(text)
	switch {
	case err == nil:
		return new(big.Rat).SetInt(n), nil
	case errors.Is(err, errLongInteger):
		return nil, err
	case decimalSyntax.MatchString(text):
		return decimal(text, 0), nil
	}
	return nil, errors.New("write an integer such as 1000, 1e6 or 10^100, or for a real parameter 1/3 or 0.01")
}

// decimal returns the value of well-formed digits, or absent if there are none.
func decimal(digits string, absent int64) *big.Rat {
	if x, ok := new(big.Rat).SetString(digits); ok {
		return x
	}
	return big.NewRat(absent, 1)
}

// A count is a flag that holds a positive integer. Zero means that it is not set.
type count[T int | int64] struct{ n *T }

func (c count[T]) Type() string   { return "N" }
func (c count[T]) String() string { return fmt.Sprint(*c.n) }

func (c count[T]) Set(text string) error {
	x, err := parseInteger(text)
	switch {
	case err != nil:
		return err
	case x.Sign() <= 0:
		return errors.New("it must be at least 1")
	case !x.IsInt64() || int64(T(x.Int64())) != x.Int64():
		return errors.New("it is too large")
	}
	*c.n = T(x.Int64())
	return nil
}
