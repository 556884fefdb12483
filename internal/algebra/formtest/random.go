package formtest

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/exact/exact/internal/algebra/form"
)

// Random returns an expression in g, an integer m and a real r, and their ranges.
func Random(seed uint64) (string, form.Domain) {
	r := rand.New(rand.NewPCG(seed, 1))
	return randomExpr(r, 1+r.IntN(3)), randomDomain(r)
}

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

func randomExpr(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, "g", "g", "g", "m", "m", "r", "r", "1", "2", "3", "(-1)", "(-2)", "(1/2)",
			"(m-2)", "(2*r-1)", "(1-r)",
			"(g-2)", "(2^g)", "((-1)^g)", "(r^g)", "(m^g)", "sqrt(2)", "(1-sqrt(2))", "(g/3)",
			"(m/2)", "(g!)", "(3+2*sqrt(2))", "(2*g+1)", "((2*r)^g)", "((m-3)^2)")
	}
	a, b := randomExpr(r, depth-1), randomExpr(r, r.IntN(depth))
	shape := pick(r, "(%s+%s)", "(%s+%s)", "(%s-%s)", "(%s-%s)", "(%s*%s)", "(%s*%s)", "(%s/%s)", "(%[2]s/%[1]s)",
		"(%s^%s)", "(%[2]s^%[1]s)", "(%[2]s^%[1]s)", "min(%s,%s)", "max(%s,%s)", "mod(%s,%s)", "binomial(%s,%s)",
		"sqrt(%[1]s)", "sqrt(%[1]s^2)", "ln(%[1]s)", "exp(%[1]s)", "abs(%[1]s)", "floor(%[1]s)", "ceil(%[1]s/2)",
		"cos(pi*%[1]s)", "sin(pi*%[1]s/2)", "factorial(%[1]s)")
	return fmt.Sprintf(shape, a, b)
}

func randomDomain(r *rand.Rand) form.Domain {
	return form.Domain{
		pick(r, AtLeast("m", 1), AtLeast("m", 0), AtLeast("m", -2), AtLeast("m", 3), Between("m", -3, 1),
			form.Range{Name: "m"},
			form.Range{Name: "m", Max: big.NewInt(-1)}),
		pick(r, Reals("r", "(0", ""), Reals("r", "(0", "1"), Reals("r", "0", "(1"), Reals("r",
			"(1/2", "2"), Reals("r", "", ""),
			Reals("r", "(1", ""), Reals("r", "", "(0")),
	}
}

// Points lists small values of the parameters in the domain, its ends among them.
func Points(domain form.Domain) []Point {
	all := []Point{{}}
	for _, r := range domain {
		var more []Point
		for _, text := range []string{"-3", "-2", "-1", "-1/2", "0", "1/4", "1/2", "3/4", "1",
			"3/2", "2", "3", "4", "7"} {
			v, _ := new(big.Rat).SetString(text)
			for _, p := range all {
				if r.ContainsRat(v) {
					q := p.At(0)
					q[r.Name] = v
					more = append(more, q)
				}
			}
		}
		all = more
	}
	return all
}

// AtLeast is the range of the integers from n on.
func AtLeast(name string, n int64) form.Range { return form.Range{Name: name, Min: big.NewInt(n)} }

// Between is a range of integers with both ends.
func Between(name string, low, high int64) form.Range {
	return form.Range{Name: name, Min: big.NewInt(low), Max: big.NewInt(high)}
}

func end(text string) form.End {
	if text == "" {
		return form.End{}
	}
	open := text[0] == '('
	if open {
		text = text[1:]
	}
	at, _ := new(big.Rat).SetString(text)
	return form.End{At: at, Open: open}
}

// Reals is a real range. An end is written "0", or "(0" if open, or "" if absent.
func Reals(name, low, high string) form.Range { return form.RealRange(name, end(low), end(high)) }
