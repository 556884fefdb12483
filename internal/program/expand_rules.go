package program

// The coefficients of each operation on series, with v the valuation of B:
//
//	(AB)_k    = sum of A_j B_(k-j)
//	(A/B)_k   = (A_(k+v) - sum over j < k of (A/B)_j B_(k+v-j)) / B_v
//	(A^e)_k   = sum of binomial(e, j) A_0^(e-j) ((A - A_0)^j)_k
//	k f(A)_k  = sum of j A_j f'(A)_(k-j), for f = ln, exp, cos and sin
//
// The third keeps e symbolic, as in Q^(m+1).

import (
	"errors"
	"fmt"
)

var (
	ofNumbers = seriesRule{startAtOne, coefficientOfNumbers, presumeNothing, true}

	seriesX        = seriesRule{startOfX, coefficientOfX, presumeNothing, false}
	seriesTerm     = seriesRule{startOfTerm, coefficientOfTerm, presumeLowest, false}
	seriesSum      = seriesRule{startOfSum, coefficientOfSum, presumeNothing, false}
	seriesNeg      = seriesRule{startOfFirst, coefficientOfNeg, presumeNothing, false}
	seriesProduct  = seriesRule{startOfProduct, coefficientOfProduct, presumeNothing, false}
	seriesQuotient = seriesRule{startOfQuotient, coefficientOfQuotient, presumeQuotient, false}
	seriesPower    = seriesRule{startOfPower, coefficientOfPower, presumePower, false}
	seriesRoot     = seriesRule{startAtOne, coefficientOfRoot, presumeUnit, false}
	seriesLn       = seriesRule{startAtOne, coefficientOfFunction, presumeUnit, false}
	seriesExp      = seriesRule{startAtOne, coefficientOfFunction, presumeNoPole, false}
	seriesCircular = seriesRule{startAtOne, coefficientOfFunction, presumeNoPole, false}
	seriesRunning  = seriesRule{startOfRunning, coefficientOfRunning, presumeLowest, false}
	seriesCoeff    = seriesRule{startAtOne, coefficientOfCoeff, presumeNothing, false}
	seriesCoeffAt  = seriesRule{startAtOne, coefficientOfCoeffAt, presumeNothing, false}
	seriesDeriv    = seriesRule{startOfDeriv, coefficientOfDeriv, presumeNothing, false}
	seriesDilate   = seriesRule{startOfFirst, coefficientOfDilate, presumeDilation, false}
)

func notOfSeries(op Op) error { return fmt.Errorf("%v takes numbers, not a series", op) }

// coefficientOfNumbers returns n with the coefficients that it reads expanded.
func coefficientOfNumbers(p *Program, n *Node, _ int) *Node {
	switch {
	case n.Series:
		p.err = notOfSeries(n.Op)
		return nil
	case n.A == nil:
		return n
	case n.B == nil:
		return p.rebuild(n, p.head(n.A), nil)
	}
	return p.rebuild(n, p.head(n.A), p.head(n.B))
}

func coefficientOfX(p *Program, _ *Node, k int) *Node {
	if k == 1 {
		return p.Int(1)
	}
	return nil
}

func coefficientOfTerm(p *Program, n *Node, k int) *Node {
	term := Node{Op: n.Op, Seq: p.scalarSequence(n.Seq, k), N: n.N}
	if n.Op == Term {
		if n.A.Series {
			p.err = errors.New("an index cannot be a series")
			return nil
		}
		term.A = p.head(n.A)
	}
	return p.intern(term)
}

func coefficientOfSum(p *Program, n *Node, k int) *Node {
	if n.Op == Sub {
		return p.minus(p.coeff(n.A, k), p.coeff(n.B, k))
	}
	return p.plus(p.coeff(n.A, k), p.coeff(n.B, k))
}

func coefficientOfNeg(p *Program, n *Node, k int) *Node { return p.minus(nil, p.coeff(n.A, k)) }

func coefficientOfProduct(p *Program, n *Node, k int) *Node {
	var sum *Node
	for j := p.Valuation(n.A); j <= k-p.Valuation(n.B) && p.err == nil; j++ {
		if (j == 0 || n.A.Series) && (j == k || n.B.Series) {
			sum = p.plus(sum, p.times(p.coeff(n.A, j), p.coeff(n.B, k-j)))
		}
	}
	return sum
}

func coefficientOfQuotient(p *Program, n *Node, k int) *Node {
	v := p.Valuation(n.B)
	rest := p.coeff(n.A, k+v)
	if !n.B.Series {
		return p.rebuild(n, p.orZero(rest), p.head(n.B))
	}
	for j := p.Valuation(n); j < k && p.err == nil; j++ {
		if b := p.coeff(n.B, k+v-j); b != nil {
			rest = p.minus(rest, p.times(p.coeff(n, j), b))
		}
	}
	return p.presume(Div, p.orZero(rest), p.orZero(p.coeff(n.B, v)))
}

// A tail is (A - A_v x^v)^power, divided by x^(v·power), at x^k.
type tail struct {
	coefficient
	v, power int
}

func coefficientOfPower(p *Program, n *Node, k int) *Node {
	switch {
	case n.B.Series:
		p.err = errors.New("an exponent cannot be a series")
		return nil
	case !n.Series:
		return coefficientOfNumbers(p, n, k)
	}
	// An integer power is x^(e v) times that of a series with a constant term.
	v := 0
	if e, isInteger := n.B.integer(); isInteger {
		v = p.Valuation(n.A)
		if v != 0 && (e > MaxExpansion || e < -MaxExpansion) {
			p.err = ErrExpansion
			return nil
		}
		k -= int(e) * v
	}
	head, exp := p.orZero(p.coeff(n.A, v)), p.head(n.B)
	if k <= 0 {
		if k < 0 {
			return nil
		}
		return p.presume(Pow, head, exp)
	}
	e, isNatural := exp.Natural()
	var sum *Node
	binomial := p.Int(1)
	for j := 1; j <= k && (!isNatural || int64(j) <= e); j++ {
		binomial = p.Apply(Div, p.Apply(Mul, binomial, p.Apply(Sub, exp, p.Int(j-1))), p.Int(j))
		scale := p.Apply(Mul, binomial, p.presume(Pow, head, p.Apply(Sub, exp, p.Int(j))))
		sum = p.plus(sum, p.times(scale, p.tailPower(tail{coefficient{n.A, k}, v, j})))
	}
	return sum
}

func (p *Program) tailPower(t tail) *Node {
	if t.power == 1 {
		return p.coeff(t.of, t.v+t.k)
	}
	sum, ok := p.tails[t]
	for i := 1; i <= t.k-t.power+1 && !ok && p.err == nil; i++ {
		if c := p.coeff(t.of, t.v+i); c != nil {
			sum = p.plus(sum, p.times(c, p.tailPower(tail{coefficient{t.of, t.k - i}, t.v, t.power - 1})))
		}
	}
	p.tails[t] = sum
	return sum
}

func coefficientOfRoot(p *Program, n *Node, k int) *Node {
	if k == 0 {
		return p.Apply(Sqrt, p.head(n.A), nil)
	}
	return p.coeff(p.Apply(Pow, n.A, p.Inv(p.Int(2))), k)
}

// coefficientOfFunction expands ln, exp, cos or sin by the chain rule.
func coefficientOfFunction(p *Program, n *Node, k int) *Node {
	switch {
	case !n.Series:
		return coefficientOfNumbers(p, n, k)
	case k == 0:
		return p.presume(n.Op, p.head(n.A), nil)
	}
	var sum *Node
	if n.Op == Ln { // A (ln A)' = A', which needs no second series
		sum = p.times(p.Int(k), p.coeff(n.A, k))
		for j := 1; j < k; j++ {
			sum = p.minus(sum, p.times(p.times(p.Int(j), p.coeff(n, j)), p.coeff(n.A, k-j)))
		}
		return p.Apply(Div, p.presume(Div, p.orZero(sum), p.head(n.A)), p.Int(k))
	}
	derivative := n
	if n.Op == Sin {
		derivative = p.Apply(Cos, n.A, nil)
	}
	if n.Op == Cos {
		derivative = p.Apply(Neg, p.Apply(Sin, n.A, nil), nil)
	}
	for j := 1; j <= k; j++ {
		sum = p.plus(sum, p.times(p.times(p.Int(j), p.coeff(n.A, j)), p.coeff(derivative, k-j)))
	}
	return p.Apply(Div, p.orZero(sum), p.Int(k))
}

func coefficientOfRunning(p *Program, n *Node, k int) *Node {
	switch {
	case n.A.Series || n.B.Series:
		p.err = fmt.Errorf("a bound of a %v cannot be a series", n.Op)
		return nil
	case n.Op == Prod && n.Series:
		p.err = ErrExpansion
		return nil
	}
	return p.intern(Node{Op: n.Op, A: p.head(n.A), B: p.head(n.B), N: n.N, Body: p.guarded(n.Body, k, p.Valuation(n))})
}

func coefficientOfCoeff(p *Program, n *Node, _ int) *Node { return p.guarded(n.A, n.N, 0) }

// coefficientOfCoeffAt leaves the series whole: no one coefficient is the one asked for.
func coefficientOfCoeffAt(_ *Program, n *Node, _ int) *Node { return n }

func coefficientOfDeriv(p *Program, n *Node, k int) *Node {
	if !n.Series {
		return p.Apply(Mul, p.Int(0), p.head(n.A))
	}
	return p.times(p.Int(k+1), p.coeff(n.A, k+1))
}

func coefficientOfDilate(p *Program, n *Node, k int) *Node {
	switch {
	case n.B.Series:
		p.err = errors.New("the factor of the series variable cannot be a series")
		return nil
	case !n.Series:
		return p.alsoDefined(p.head(n.A), p.head(n.B))
	case k == 0:
		return p.coeff(n.A, 0)
	}
	return p.times(p.presume(Pow, p.head(n.B), p.Int(k)), p.coeff(n.A, k))
}
