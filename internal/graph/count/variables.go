package count

// Polynomials become expressions here, and expressions become variables.

import (
	"math/big"
	"unicode/utf16"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/recurrence"
)

type expr = *recurrence.Expr

// pair is a best size, and the number of configurations that have it. The size is
// nil in a plain count.
type pair struct{ size, count expr }

// variables holds what the variables of polynomials stand for.
type variables struct {
	meanings map[rune]pair
	last     rune
	// Equal expressions have one number, and equal pairs one variable, so that like terms collect.
	numbers map[expr]int
	forms   map[operation]int
	known   map[[2]int]polynomial
	// expansions has the polynomial behind each pair that was written out.
	expansions map[pair]polynomial
}

// operation is an expression, with the numbers of its operands.
type operation struct {
	op      program.Op
	value   poly.Key
	name    string
	n, a, b int
	bound   *program.Expr // the variable of a sum, which goes by its address
}

func newVariables() *variables {
	return &variables{
		meanings: map[rune]pair{}, numbers: map[expr]int{}, forms: map[operation]int{},
		known: map[[2]int]polynomial{}, expansions: map[pair]polynomial{},
	}
}

func (vs *variables) identify(e expr) int {
	if e == nil || vs.numbers[e] > 0 {
		return vs.numbers[e]
	}
	tree := (*program.Expr)(e)
	op, a, b := tree.Operands()
	value, name, n := tree.Contents()
	form := operation{op: op, value: value.Key(), name: name, n: n, a: vs.identify(expr(a)), b: vs.identify(expr(b))}
	if _, body := tree.Body(); body != nil || op == program.Var {
		form.bound = tree
	}
	if vs.forms[form] == 0 {
		vs.forms[form] = len(vs.forms) + 1
	}
	vs.numbers[e] = vs.forms[form]
	return vs.numbers[e]
}

// fresh returns a new variable that stands for p.
func (vs *variables) fresh(p pair) polynomial {
	vs.last++
	for utf16.IsSurrogate(vs.last) { // which a string cannot hold
		vs.last++
	}
	vs.meanings[vs.last] = p
	return polynomial{monomial(vs.last): one[""]}
}

// variable returns the variable that stands for p.
func (vs *variables) variable(p pair) polynomial {
	key := [2]int{vs.identify(p.size), vs.identify(p.count)}
	if vs.known[key] == nil {
		vs.known[key] = vs.fresh(p)
	}
	return vs.known[key]
}

// read returns p as a polynomial.
func (vs *variables) read(p pair) polynomial {
	if known, found := vs.expansions[p]; found {
		return known
	}
	return vs.variable(p)
}

// number returns e, which has no size, as a polynomial.
func (vs *variables) number(e expr) polynomial {
	value, known := rule.Constant(e)
	if known && value.IsInt() {
		return whole(value.Num())
	}
	return vs.variable(pair{count: e})
}

// write returns the pair that p stands for. Reading that gives p again.
func (vs *variables) write(p polynomial, g goal) pair {
	var written pair
	if g == anySize {
		written.count = vs.count(p)
	} else {
		written = vs.optimum(p, g)
	}
	vs.expansions[written] = p
	return written
}

// count returns p as a sum of products.
func (vs *variables) count(p polynomial) expr {
	var sum expr
	for _, m := range p.monomials() {
		c := p[m].count
		if sum != nil && c.Sign() < 0 {
			sum = sum.Sub(vs.product(new(big.Int).Neg(c), m))
		} else {
			sum = rule.Plus(sum, vs.product(c, m))
		}
	}
	return rule.Or(sum, 0)
}

// optimum returns the best size among the terms of p, and the count of those that reach it.
func (vs *variables) optimum(p polynomial, g goal) pair {
	terms := make([]pair, 0, len(p))
	var best expr
	for _, m := range p.monomials() {
		t := pair{vs.size(p[m].size, m), vs.product(p[m].count, m)}
		terms, best = append(terms, t), g.better(best, t.size)
	}
	if len(terms) == 1 {
		return terms[0]
	}
	var count expr
	for _, t := range terms {
		count = rule.Plus(count, rule.Times(t.count, t.size.Equals(best)))
	}
	return pair{best, count}
}

func (vs *variables) product(c *big.Int, m monomial) expr {
	product := rule.One
	m.each(func(v rune, n int64) {
		factor := vs.meanings[v].count
		if n > 1 {
			factor = factor.Pow(recurrence.Int(n))
		}
		product = rule.Times(product, factor)
	})
	if c.Cmp(big.NewInt(1)) == 0 {
		return product
	}
	// Kept outside, the coefficient lets all entries share the monomial.
	return rule.Times(recurrence.Const(new(big.Rat).SetInt(c)), product)
}

func (vs *variables) size(c int, m monomial) expr {
	var sum expr
	m.each(func(v rune, n int64) { sum = rule.Plus(sum, rule.Times(integer(n), vs.meanings[v].size)) })
	if sum == nil || c != 0 {
		sum = rule.Plus(sum, recurrence.Int(int64(c)))
	}
	return sum
}

// each visits the variables of m, with their exponents.
func (m monomial) each(visit func(v rune, n int64)) {
	for factors := []rune(m); len(factors) > 0; {
		n := 1
		for n < len(factors) && factors[n] == factors[0] {
			n++
		}
		visit(factors[0], int64(n))
		factors = factors[n:]
	}
}

// better returns the better of two sizes. The first may be absent.
func (g goal) better(a, b expr) expr {
	switch {
	case a == nil:
		return b
	case g == largest:
		return a.Max(b)
	}
	return a.Min(b)
}

// worse returns a size that is worse by the given amount.
func (g goal) worse(size, by expr) expr {
	if g == largest {
		return size.Sub(by)
	}
	return size.Add(by)
}

func integer(n int64) expr {
	if n == 1 {
		return rule.One
	}
	return recurrence.Int(n)
}
