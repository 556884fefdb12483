package form

// An exponential polynomial S with positive bases is positive from generation n
// on if S(n) > 0 and S(g+1) - b S(g) >= 0 for some b > 0. Taking for b the smallest
// base makes the difference a term shorter, so the argument repeats until nothing
// is left. Negative bases turn positive on every second generation, and complex
// ones that are multiples of a root of unity on every twelfth or twenty-fourth.

// scalarSigns bounds the signs of s over the domain. It returns anySign unless s
// is real and defined throughout.
func (q inquiry) scalarSigns(s Scalar) Signs {
	r, irrational := s.Radicand()
	if !irrational {
		if s.rat.IsRat() {
			return signOf(s.rat.Sign())
		}
		den := q.polySigns(s.rat.Den())
		if den.Has(0) {
			return anySign
		}
		return q.polySigns(s.rat.Num()).Mul(den)
	}
	// s = a + b √r
	radicand := q.scalarSigns(Of(r))
	a, b := s.Split(r)
	left, right := q.scalarSigns(a), q.scalarSigns(b)
	// An undefined b spoils b √r even where r = 0. An undefined a spoils the sum by itself.
	if radicand.Has(-1) || right == anySign {
		return anySign
	}
	if total := left.Add(right.Mul(radicand)); total != anySign {
		return total
	}
	// If the two parts pull against each other, the larger square wins.
	opposed := left.Strict() && right&left == 0
	if !opposed || FewRoots(s) != nil {
		return anySign
	}
	return left.Mul(q.scalarSigns(a.Mul(a).Sub(b.Mul(b).Mul(Of(r)))))
}

// sumSigns bounds the signs of s over the domain and the generations from n on.
func (q inquiry) sumSigns(s Sum, n int) Signs {
	return union(q.classSigns(s, n))
}

func union(list []Signs) Signs {
	var all Signs
	for _, s := range list {
		all |= s
	}
	return all
}

// classSigns bounds the signs of s at the generations n + r, n + r + k, ... for each
// r below a stride k, which is the length of the result.
func (q inquiry) classSigns(s Sum, n int) []Signs {
	if c, isConstant := s.Constant(); isConstant {
		return []Signs{q.scalarSigns(c)}
	}
	stride := q.stride(s)
	switch stride {
	case 0:
		return []Signs{anySign}
	case 1:
		return []Signs{q.dominance(s, n)}
	}
	classes := make([]Signs, stride)
	for r := range classes {
		classes[r] = q.dominance(s.Compose(stride, n+r), 0)
		if classes[r] == anySign {
			return []Signs{anySign}
		}
	}
	return classes
}

// stride returns a power that makes every base of s positive, or else 0.
func (q inquiry) stride(s Sum) int {
	stride := 1
	for _, t := range s {
		k := q.positivePower(t.Base)
		if k == 0 {
			return 0
		}
		for step := stride; stride%k != 0; { // to the least common multiple
			stride += step
		}
	}
	return stride
}

// positivePower returns a divisor of 24 that makes a positive power of c, or else 0.
func (q inquiry) positivePower(c Scalar) int {
	const mostBits = 1 << 18
	switch signs := q.scalarSigns(c); {
	case signs == positive:
		return 1
	case !signs.Has(0): // so c is real
		return 2
	case c.surds == nil:
		return 0
	}
	for _, k := range []int{3, 4, 6, 8, 12, fullTurn} {
		if powerFits(c, k, mostBits) && q.scalarSigns(c.Pow(k)) == positive {
			return k
		}
	}
	return 0
}

// dominance bounds the signs, from generation n on, of a sum with positive bases.
func (q inquiry) dominance(s Sum, n int) Signs {
	termwise := zero
	for _, t := range s {
		termwise = termwise.Add(q.termSigns(t, n))
	}
	if termwise != anySign {
		return termwise
	}
	if !q.affords(s.stepEffort(n)) {
		return anySign
	}
	if s.HasTower() {
		return q.towerDominance(s, n)
	}
	value, _ := s.At(n) // a scalar, as there is no tower
	start := q.scalarSigns(value)
	if start == anySign {
		return anySign
	}
	rise := s.Compose(1, 1).Sub(s.Scale(q.smallestBase(s)))
	if rise.order() >= s.order() { // a falling order is what ends the recursion
		return anySign
	}
	// By induction on S(g+1) = b S(g) + rise(g), where b > 0.
	return start | start.Add(q.dominance(rise, n))
}

// termSigns bounds the signs, from generation n on, of a term with a positive base.
func (q inquiry) termSigns(t Term, n int) Signs {
	ofIndex := positive
	if n < 0 {
		ofIndex = anySign
	} else if n == 0 {
		ofIndex = zero | positive
	}
	if !q.isPositiveTower(t.Tower) {
		return anySign
	}
	return q.scalarSigns(t.Coef).Mul(ofIndex.Pow(t.Deg))
}

// isPositiveTower reports whether w is positive wherever it is defined.
func (q inquiry) isPositiveTower(w Tower) bool {
	return every(w, func(p Power) bool {
		if p.Product != nil {
			return q.sumSigns(p.Product.Term, p.Product.First) == positive
		}
		return q.scalarSigns(atomValue(p.Atom)) == positive
	})
}

// smallestBase picks the base with which to shorten s. Any choice is sound.
func (q inquiry) smallestBase(s Sum) Scalar {
	smallest := s[len(s)-1].Base // if the parameters are large
	for _, t := range s {
		gap := t.Base.Sub(smallest)
		// Bases that differ by a number are in order already.
		if len(gap.Vars()) > 0 && q.scalarSigns(gap).Within(negative|zero) {
			smallest = t.Base
		}
	}
	return smallest
}

// towerDominance bounds the signs of a sum with towers. A tower common to all terms
// drops out. Otherwise, one of k + 1 terms prevails if it is more than k times each
// term of the opposite sign, which is a comparison of logarithms, or of steps.
func (q inquiry) towerDominance(s Sum, n int) Signs {
	if tower, rest, common := s.SplitTower(); common {
		if !q.isPositiveTower(tower) {
			return anySign
		}
		return q.dominance(rest, n)
	}
	sides := map[Signs]Sum{}
	for _, t := range s {
		sign := q.termSigns(t, n)
		if !sign.Strict() {
			return anySign
		}
		sides[sign] = append(sides[sign], t)
	}
	for _, sign := range []Signs{positive, negative} {
		rivals := sides[sign.Neg()]
		for _, t := range sides[sign] {
			// The minus sign gives each share of t the sign of its rival.
			share := Sum{t}.Scale(Int(int64(-len(rivals))).inverse())
			if every(rivals, func(u Term) bool { return q.exceeds(share[0], u, n) }) {
				return sign
			}
		}
	}
	return anySign
}

// exceeds reports whether t/u > 1 from generation n on, given that t/u is positive.
func (q inquiry) exceeds(t, u Term, n int) bool {
	if t.Deg != u.Deg {
		return false
	}
	t.Deg = 0 // the powers of g cancel, and Unit leaves out that of u
	ratio, scope := Whole(Sum{t}.Mul(Sum{u.Unit()})), q.scratch(n)
	if ratio.HasProduct() {
		return scope.risesFromAboveOne(ratio)
	}
	// At an exception the logarithm is not that of the ratio, and its sign says nothing.
	log, err := scope.Ln(ratio)
	return err == nil && scope.Exceptions == nil && q.sumSigns(log.num, n) == positive
}

// risesFromAboveOne reports whether a positive term exceeds 1 at first, and never falls.
func (s *Scope) risesFromAboveOne(term *Form) bool {
	start, err := term.At(s.From)
	if err != nil || s.inquire().scalarSigns(start.Sub(one)) != positive {
		return false
	}
	step := term.Shift(1).Mul(Whole(Sum{term.num[0].Unit()}))
	// A step with a product in it would lead back here, without end.
	return !step.HasProduct() && !s.Signs(step.Sub(Const(one))).Has(-1)
}
