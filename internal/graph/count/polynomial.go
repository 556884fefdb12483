package count

// The entries of a state are kept multiplied out, as a paper would print them, for
// as long as that is short. The same polynomials serve for counts and for optima.
// Each variable stands for a pair (best size, number of configurations of that size).
// A product adds the sizes and multiplies the numbers. A sum takes the better size,
// and adds the numbers of the terms that reach it. In a plain count all sizes are 0.

import (
	"maps"
	"math/big"
	"slices"
)

// goal says which of two sizes is the better.
type goal int

const (
	smallest goal = -1
	anySize  goal = 0
	largest  goal = 1
)

// monomial has the number of a variable, as a rune, once for each time that it is a factor.
type monomial string

// coefficient is a pair of known numbers.
type coefficient struct {
	size  int
	count *big.Int
}

// polynomial has no term whose count is 0. Only its maker may change it.
type polynomial map[monomial]coefficient

var (
	zero = polynomial{}
	one  = whole(big.NewInt(1))
	// member is one more edge or node in the set whose size is measured.
	member = polynomial{"": {1, big.NewInt(1)}}
)

func whole(n *big.Int) polynomial {
	if n.Sign() == 0 {
		return zero
	}
	return polynomial{"": {0, n}}
}

var minusOne = whole(big.NewInt(-1))

func (p polynomial) isZero() bool { return len(p) == 0 }

// monomials returns those of p, the highest powers of the first variables first.
func (p polynomial) monomials() []monomial {
	list := slices.Sorted(maps.Keys(p))
	if len(list) > 0 && list[0] == "" {
		list = append(list[1:], "")
	}
	return list
}

func (p polynomial) degree() int {
	degree := 0
	for m := range p {
		degree = max(degree, len([]rune(m)))
	}
	return degree
}

func (m monomial) times(n monomial) monomial {
	if m == "" || n == "" {
		return m + n
	}
	factors := []rune(m + n)
	slices.Sort(factors)
	return monomial(factors)
}

// addProduct adds p q to sum.
func (g goal) addProduct(sum, p, q polynomial) {
	for m, c := range p {
		for n, d := range q {
			g.addTerm(sum, m.times(n), coefficient{c.size + d.size, new(big.Int).Mul(c.count, d.count)})
		}
	}
}

func (g goal) addTerm(sum polynomial, m monomial, c coefficient) {
	old, present := sum[m]
	switch {
	case !present || int(g)*(c.size-old.size) > 0:
		sum[m] = c
	case c.size == old.size:
		c.count = new(big.Int).Add(c.count, old.count)
		sum[m] = c
		if c.count.Sign() == 0 {
			delete(sum, m)
		}
	}
}

func (g goal) times(p, q polynomial) polynomial {
	product := polynomial{}
	g.addProduct(product, p, q)
	return product
}

func (g goal) plus(p, q polynomial) polynomial {
	sum := maps.Clone(p)
	g.addProduct(sum, q, one)
	return sum
}

func (g goal) power(p polynomial, n int) polynomial {
	product := one
	for range n {
		product = g.times(product, p)
	}
	return product
}
