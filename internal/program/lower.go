package program

// Lowering. Many functions of the generation obey a recurrence: g! has the ratio g,
// and mod(g^2, 4) or cos(π g/2) repeats. Such an operation is compiled to a sequence
// that stands for it, and is then solved, proved about and certified as any
// sequence of the system is.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

const (
	maxPeriod = 360 // of a function that is lowered
	// maxFactors bounds the k of a binomial(n, k) that is written as a polynomial in n.
	maxFactors = 64
)

type lowering struct {
	lowered   map[*Node]*Sequence
	sections  map[sectionOf]*Sequence
	sectioned map[nodeAlong]*Node
}

func newLowering() lowering {
	return lowering{map[*Node]*Sequence{}, map[sectionOf]*Sequence{}, map[nodeAlong]*Node{}}
}

// standIn returns a new sequence for an operation. The caller gives it its rule.
func (p *Program) standIn(key, stands *Node, first int) *Sequence {
	s := &Sequence{Name: p.Text(stands), First: first, Series: stands.Series, Stands: stands}
	p.lowered[key] = s
	return s
}

// lower returns a node equal to n in terms of simpler operations, or else n.
func (p *Program) lower(n *Node) *Node {
	//exhaustive:ignore // any other operator stays as it is
	switch n.Op {
	case Factorial:
		return p.lowerFactorial(n)
	case Binomial:
		return p.lowerBinomial(n)
	case Floor, Ceil:
		return p.lowerRounding(n)
	case Mod:
		return p.lowerMod(n)
	case Cos, Sin:
		return p.lowerCircular(n)
	}
	return n
}

// generationName is the generation as a variable of polynomials. No parameter has it.
const generationName = "#g"

// polynomial returns n as a short polynomial in the generation with rational coefficients.
func (p *Program) polynomial(root *Node) (poly.Frac, bool) {
	const mostBits, highestPower = 1 << 12, 16
	values, ok := map[*Node]poly.Frac{}, true
	Walk(func(n *Node) {
		a, b := values[n.A], values[n.B]
		e, isSmall := b.Int64()
		switch {
		case !ok:
		case n.Op == Const && n.Value.IsRat():
			values[n] = n.Value
		case n.Op == Index:
			values[n] = poly.Var(generationName).Frac()
		case n.Op == Add:
			values[n] = a.Add(b)
		case n.Op == Sub:
			values[n] = a.Sub(b)
		case n.Op == Neg:
			values[n] = a.Neg()
		case n.Op == Mul:
			values[n] = a.Mul(b)
		case n.Op == Div && b.IsRat() && !b.IsZero():
			values[n], _ = a.Quo(b)
		case n.Op == Pow && isSmall && 0 <= e && e <= highestPower:
			values[n] = a.Pow(int(e))
		default:
			ok = false
		}
		ok = ok && values[n].Bits() < mostBits && values[n].Num().Degree(generationName) <= highestPower
	}, root)
	return values[root], ok
}

// line returns n as slope·g + offset, with a slope that is small and not negative.
func (p *Program) line(n *Node) (line, bool) {
	f, ok := p.polynomial(n)
	coefs, _ := f.Rats(generationName)
	if !ok || len(coefs) > 2 || !f.Den().Frac().IsOne() || f.Num().Bits() > 1<<10 {
		return line{}, false
	}
	coefs = append(coefs, new(big.Rat), new(big.Rat))
	offset, slope := coefs[0].Num(), coefs[1].Num()
	if slope.Sign() < 0 || slope.Cmp(big.NewInt(maxStride)) > 0 || offset.CmpAbs(big.NewInt(maxShift)) > 0 {
		return line{}, false
	}
	return line{int(slope.Int64()), int(offset.Int64())}, true
}

// falling returns n (n-1) ... (n-k+1).
func (p *Program) falling(n *Node, k int) *Node {
	product := p.Apply(Pow, n, p.Int(min(k, 1))) // even an empty product needs n to be defined
	for j := 1; j < k; j++ {
		product = p.Apply(Mul, product, p.Apply(Sub, n, p.Int(j)))
	}
	return product
}

// lowerFactorial writes (k g + c)! through the one sequence (k g)!, so that the
// relations between neighbouring factorials follow from its rule.
func (p *Program) lowerFactorial(n *Node) *Node {
	l, ok := p.line(n.A)
	if !ok || l.slope == 0 {
		return n
	}
	multiple := p.along(line{slope: l.slope})
	key := p.Apply(Factorial, multiple, nil)
	if p.lowered[key] == nil {
		s := p.standIn(key, key, 0)
		s.Starts, s.Rule = []*Node{p.Int(1)}, p.Apply(Mul, p.falling(multiple, l.slope), p.Ref(s, -1))
	}
	shift := floorDiv(l.offset, l.slope)
	lower := p.Ref(p.lowered[key], shift)
	if rest := l.offset - shift*l.slope; rest > 0 {
		return p.Apply(Mul, p.falling(p.along(l), rest), lower)
	}
	return lower
}

func (p *Program) lowerBinomial(n *Node) *Node {
	if k, ok := n.B.Natural(); ok && k <= maxFactors && !n.Series {
		return p.choose(n.A, int(k))
	}
	top, okTop := p.line(n.A)
	bottom, okBottom := p.line(n.B)
	rest := line{top.slope - bottom.slope, top.offset - bottom.offset}
	if !okTop || !okBottom || bottom.slope == 0 || rest.slope < 0 {
		return n
	}
	if p.lowered[n] != nil {
		return p.Ref(p.lowered[n], 0)
	}
	// The rule holds from the generation at which the lower indices are not negative.
	var rule *Node
	first := bottom.reaching(0)
	switch {
	case rest.slope > 0:
		factorial := func(l line) *Node { return p.lowerFactorial(p.Apply(Factorial, p.along(l), nil)) }
		rule = p.Apply(Div, factorial(top), p.Apply(Mul, factorial(bottom), factorial(rest)))
		first = max(first, rest.reaching(0))
	case 0 <= rest.offset && rest.offset <= maxFactors:
		rule = p.choose(n.A, rest.offset)
	default:
		return n
	}
	s := p.standIn(n, n, first)
	s.Rule = rule
	return p.Ref(s, 0)
}

// choose returns binomial(n, k) as a polynomial in n.
func (p *Program) choose(n *Node, k int) *Node {
	return p.Apply(Div, p.falling(n, k), p.number(poly.FromInt(new(big.Int).MulRange(1, int64(k)))))
}

// period returns a period of f modulo 1, for a polynomial f: its common denominator.
func period(f poly.Frac) (int, bool) {
	d, ok := f.Den().Frac().Int64()
	return int(d), ok && d <= maxPeriod
}

// periodic returns the sequence that stands for n, which repeats after the period.
func (p *Program) periodic(n *Node, period int) *Node {
	if p.lowered[n] == nil {
		s := p.standIn(n, n, p.origin)
		for g := range period {
			s.Starts = append(s.Starts, p.section(n, line{offset: p.origin + g}))
		}
		s.Rule = p.Ref(s, -period)
	}
	return p.Ref(p.lowered[n], 0)
}

func (p *Program) lowerMod(n *Node) *Node {
	ratio, isPolynomial := p.polynomial(p.Apply(Div, n.A, n.B))
	period, isShort := period(ratio)
	if n.Fixed || !isPolynomial || !isShort {
		return n
	}
	return p.periodic(n, period)
}

// lowerRounding uses floor(a) = a - mod(a, 1), and ceil(a) = a - mod(a, -1).
func (p *Program) lowerRounding(n *Node) *Node {
	unit := p.Int(1)
	if n.Op == Ceil {
		unit = p.Int(-1)
	}
	fraction := p.lowerMod(p.Apply(Mod, n.A, unit))
	if fraction.Op == Mod {
		return n
	}
	return p.Apply(Sub, n.A, fraction)
}

// constructible are the denominators d for which cos(π k/d) and sin(π k/d) need
// only one square root.
var constructible = []int{1, 2, 3, 4, 6}

func (p *Program) lowerCircular(n *Node) *Node {
	halfTurns := p.overPi(n.A, map[*Node]*Node{})
	if halfTurns == nil || n.Series {
		return n
	}
	op := CosPi
	if n.Op == Sin {
		op = SinPi
	}
	n = p.Apply(op, halfTurns, nil)
	f, isPolynomial := p.polynomial(halfTurns)
	denominator, _ := period(f)
	if n.Fixed || !isPolynomial || !slices.Contains(constructible, denominator) {
		return n
	}
	return p.periodic(n, 2*denominator)
}

// overPi returns n/π if π is a factor of each term of n, and otherwise nil.
func (p *Program) overPi(n *Node, done map[*Node]*Node) *Node {
	q, seen := done[n]
	if seen || n == nil {
		return q
	}
	a, b := p.overPi(n.A, done), p.overPi(n.B, done)
	switch {
	case n.Op == Pi:
		q = p.Int(1)
	case n.Op == Neg && a != nil, (n.Op == Add || n.Op == Sub) && a != nil && b != nil:
		q = p.Apply(n.Op, a, b)
	case (n.Op == Mul || n.Op == Div) && a != nil:
		q = p.Apply(n.Op, a, n.B)
	case n.Op == Mul && b != nil:
		q = p.Apply(Mul, n.A, b)
	}
	done[n] = q
	return q
}
