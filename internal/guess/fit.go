package guess

// Fitting finds the exponential polynomial through given terms. Its bases are
// the roots b1..bL of the shortest recurrence. With E the shift in g, the
// sequences s0 = s and si = (E - bi) s(i-1) end in sL = 0, so s comes back by
// solving L recurrences of the first order.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

var (
	errNoFit    = errors.New("no short recurrence fits")
	errRadicals = fmt.Errorf("%w: the characteristic polynomial has an irreducible factor of degree above 2",
		form.ErrNotClosed)
)

// sample is a sequence from generation first on: many residues, and exact terms on demand.
type sample struct {
	first    int
	residues []uint64
	exact    func(g int) (form.Scalar, error)
}

// spare is how many terms must confirm a recurrence beyond those that determine it.
const spare = 4

// manyRoots is the number of new roots beyond which it pays to ask first whether they can be found.
const manyRoots = 6

// fit returns the sum that equals the sample from the returned generation on.
func (s *guesser) fit(ctx context.Context, seq sample) (form.Sum, int, error) {
	char := shortest(s.residues.modulus, seq.residues)
	if 2*(len(char)-1)+spare > len(seq.residues) {
		return nil, 0, errNoFit
	}
	from := seq.first
	for ; char[len(char)-1] == 0; char = char[:len(char)-1] {
		from++
	}
	order := len(char) - 1
	roots := s.familiarRoots(char)
	if order-len(roots) > manyRoots && !s.residues.splitsByRoots(char) {
		return nil, 0, errRadicals
	}
	terms := make([]form.Scalar, 2*order-len(roots))
	for i := range terms {
		var err error
		if terms[i], err = seq.exact(from + i); err != nil {
			return nil, 0, err
		}
	}
	var heads []form.Scalar // si at the first generation
	for i := range order {
		if i == len(roots) {
			rest, err := shortestExact(ctx, terms)
			if err != nil {
				return nil, 0, err
			}
			more, err := exactRoots(ctx, s.p.Domain(), rest)
			if err != nil {
				return nil, 0, err
			}
			roots = append(roots, more...)
			if len(roots) != order {
				return nil, 0, errNoFit
			}
			terms = terms[:order-i]
		}
		heads = append(heads, terms[0])
		for j := range len(terms) - 1 {
			terms[j] = terms[j+1].Sub(roots[i].Mul(terms[j]))
		}
		terms = terms[:len(terms)-1]
	}
	var sum form.Sum
	for i, root := range slices.Backward(roots) {
		sum = firstOrder(root, sum, from, heads[i])
		s.remember(root)
	}
	return sum, from, ctx.Err()
}

// firstOrder solves u(g+1) = b u(g) + drive(g) with u(from) = start.
func firstOrder(b form.Scalar, drive form.Sum, from int, start form.Scalar) form.Sum {
	var u form.Sum
	for len(drive) > 0 {
		var alike, others form.Sum
		for _, t := range drive {
			if t.SameGrowth(drive[0]) {
				alike = append(alike, t)
			} else {
				others = append(others, t)
			}
		}
		u, drive = u.Add(responseTo(alike, b)), others
	}
	reached, _ := u.At(from)
	return u.Add(form.Monomial(start.Sub(reached).Mul(b.Pow(-from)), 0, b))
}

// responseTo solves u(g+1) = b u(g) + p(g) λ^g for u = q(g) λ^g, given the terms of p(g) λ^g.
// That asks for λ q(g+1) - b q(g) = p(g), in which the highest power left in p gives the next
// term of q. At resonance, λ = b, that term is one degree higher.
func responseTo(drive form.Sum, b form.Scalar) (u form.Sum) {
	t := drive[0]
	p := make([]form.Scalar, t.Deg+1)
	for _, term := range drive {
		p[term.Deg] = term.Coef
	}
	isResonant, gap := t.Base.Equal(b), t.Base.Sub(b)
	if isResonant {
		gap = b
	}
	inverse := scalars{}.quo(form.Int(1), gap)
	for k := len(p) - 1; k >= 0; k-- {
		if p[k].IsZero() {
			continue
		}
		t.Coef, t.Deg = p[k].Mul(inverse), k
		if isResonant {
			t.Coef, t.Deg = t.Coef.Over(form.Int(int64(k+1))), k+1
		}
		u = append(u, t)
		// What is left of p loses the lower powers of λ Coef (g+1)^Deg.
		lost := t.Coef.Mul(t.Base)
		for j := range k {
			p[j] = p[j].Sub(lost)
			lost = lost.Mul(form.Int(int64(t.Deg - j)).Over(form.Int(int64(j + 1))))
		}
	}
	return u
}

// base is a root met before, with its residue.
type base struct {
	value   form.Scalar
	residue uint64
}

func (s *guesser) remember(root form.Scalar) {
	if slices.ContainsFunc(s.bases, func(b base) bool { return b.value.Equal(root) }) {
		return
	}
	if residue, err := s.residues.scalar(root); err == nil && residue != 0 {
		s.bases = append(s.bases, base{root, residue})
	}
}

// familiarRoots returns the roots of char that are bases met before, or products
// or quotients of two such. Most are, and that leaves little to be factored.
func (s *guesser) familiarRoots(char []uint64) []form.Scalar {
	var roots []form.Scalar
	p := s.residues.modulus
	try := func(residue uint64, value func() form.Scalar) {
		for q, ok := deflate(p, char, residue); ok; q, ok = deflate(p, char, residue) {
			char, roots = q, append(roots, value())
			s.remember(roots[len(roots)-1])
		}
	}
	for _, a := range s.bases {
		try(a.residue, func() form.Scalar { return a.value })
	}
	for i := 0; i < len(s.bases) && len(char) > 2; i++ {
		a := s.bases[i]
		inverse := p.Pow(a.residue, -1)
		for _, b := range s.bases {
			try(p.mul(a.residue, b.residue), func() form.Scalar { return a.value.Mul(b.value) })
			try(p.mul(inverse, b.residue), func() form.Scalar { return scalars{}.quo(b.value, a.value) })
		}
	}
	return roots
}

// exactRoots returns the nonzero roots of a polynomial, highest order first, that are
// roots of quadratics over the rational functions. If there are others, it says so.
func exactRoots(ctx context.Context, domain form.Domain, char []form.Scalar) ([]form.Scalar, error) {
	const z = "#z"
	var inZ form.Scalar
	for _, c := range char {
		inZ = inZ.Mul(form.Of(poly.Var(z).Frac())).Add(c)
	}
	norm, _ := inZ.Norm()
	_, factors, err := norm.Num().Factor(ctx)
	if err != nil {
		return nil, err
	}
	var candidates, roots []form.Scalar
	for _, factor := range factors {
		var c []form.Scalar
		for _, coef := range factor.Poly.Coeffs(z) {
			c = append(c, form.Of(coef.Frac()))
		}
		switch len(c) {
		case 2:
			candidates = append(candidates, scalars{}.quo(c[0].Neg(), c[1]))
		case 3:
			discriminant, _ := c[1].Mul(c[1]).Sub(form.Int(4).Mul(c[0]).Mul(c[2])).Frac()
			root, err := squareRoot(ctx, domain, discriminant)
			if err != nil {
				return nil, err
			}
			for _, r := range []form.Scalar{root, root.Neg()} {
				candidates = append(candidates, scalars{}.quo(r.Sub(c[1]), c[2].Add(c[2])))
			}
		}
	}
	for _, root := range candidates {
		for q, ok := deflate(scalars{}, char, root); ok && !root.IsZero(); q, ok = deflate(scalars{}, char, root) {
			char, roots = q, append(roots, root)
		}
	}
	if len(char) > 1 {
		return roots, errRadicals
	}
	return roots, nil
}

// squareRoot returns a root of f as the algebra writes sqrt of its square-free part, so
// that a claim with sqrt(a^2 - 4) meets the same root, and not sqrt(a - 2) sqrt(a + 2).
func squareRoot(ctx context.Context, domain form.Domain, f poly.Frac) (form.Scalar, error) {
	byAtoms, err := form.Root(ctx, f)
	if err != nil || byAtoms.IsZero() || f.IsRat() {
		return byAtoms, err
	}
	outside := form.Of(byAtoms.Parts()[0].Coef)
	inside, err := form.NewScope(ctx, "", domain, 0).Sqrt(form.Const(form.Of(f).Over(outside.Pow(2))))
	if err != nil {
		return byAtoms, nil
	}
	root, _ := inside.Constant()
	return outside.Mul(root), nil
}
