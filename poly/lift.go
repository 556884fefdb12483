package poly

// Factoring in several variables. Keep one variable x, and put integers for the
// others such that p keeps its degree and stays square-free. Every factor of p
// becomes a product of factors of that image; so if the image is irreducible,
// p is too. Otherwise move the point to the origin, and try to extend each
// splitting g_0 h_0 of the image to a splitting of p.
//
// Let L be the leading coefficient of p in x. If p splits at all, then
// L p = g h with both g and h led by L. Write g_k for the part of total degree k
// in the other variables. Comparing parts gives
//
//	g_k h_0 + h_k g_0 = (L p)_k - (g_1 h_(k-1) + ... + g_(k-1) h_1),
//
// which fixes g_k and h_k, since their leading terms are known and g_0 and h_0
// are coprime. A fraction, or too high a degree, shows the splitting is false.

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exact/exact/internal/algebra/factor"
	"github.com/exact/exact/internal/arith/effort"
)

// Limits on effort, in terms after the shift and in products of terms.
const (
	maxShifted = 1 << 19
	maxWork    = 1 << 26
)

// A lifting splits polynomials in x and other variables from their images at a point.
type lifting struct {
	x     string
	point map[string]int64
	work  int
	spent int // how much of the work the allowance of the caller knows of
}

func (p Poly) splitByLifting(ctx context.Context) []Poly {
	l := lifting{x: slices.MinFunc(p.vars, func(x, y string) int {
		a, b := p.strata(x)[0], p.strata(y)[0]
		return cmp.Or(a.coef.totalDegree()-b.coef.totalDegree(), a.exp-b.exp)
	})}
	images := l.choosePoint(ctx, p)
	if len(images) < 2 || l.shiftedLen(p) > maxShifted {
		return []Poly{p}
	}
	var found []Poly
	// Of two complementary factors, one is made of at most half of the images.
	for count := 1; 2*count <= len(images) && l.alive(ctx); {
		g, taken := l.findFactor(ctx, p, images, count)
		if taken == nil {
			count++
			continue
		}
		found, p, images = append(found, g), p.cancel(g), factor.Without(images, taken)
	}
	return append(found, p)
}

func (l *lifting) alive(ctx context.Context) bool {
	cost := effort.Count(l.work-l.spent) / 2
	l.spent = l.work
	return effort.Spend(ctx, cost) && l.work < maxWork
}

// choosePoint keeps the best of a few points, and returns the factors of p there.
func (l *lifting) choosePoint(ctx context.Context, p Poly) (best []Poly) {
	const wanted, tries = 3, 40
	random := rand.New(rand.NewPCG(1, 2))
	for try, good := int64(0), 0; try < tries && good < wanted && len(best) != 1 && l.alive(ctx); try++ {
		point, image := map[string]int64{}, p
		for _, name := range p.vars {
			if reach := 3 + 4*try*try; name != l.x {
				point[name] = random.Int64N(2*reach+1) - reach
				image = image.subst(name, constant(big.NewInt(point[name])))
			}
		}
		if image.Degree(l.x) < p.Degree(l.x) || !GCD(image, image.deriv(l.x)).isConst() {
			continue
		}
		good++
		if factors := image.primitive().splitSquareFree(ctx); best == nil || len(factors) < len(best) {
			best, l.point = factors, point
		}
	}
	return best
}

// shiftedLen bounds the number of terms of L p once the point is at the origin.
func (l *lifting) shiftedLen(p Poly) float64 {
	lead := p.strata(l.x)[0].coef
	sides, simplex := make(box, len(p.vars)), 1.0
	degree := p.totalDegree() + lead.totalDegree()
	for v, name := range p.vars {
		sides[v] = p.degree(v) + lead.Degree(name) + 1
		simplex *= float64(degree+v+1) / float64(v+1)
	}
	return min(sides.volume(), simplex)
}

// shift moves the point to the origin, or back if sign is -1.
func (l *lifting) shift(p Poly, sign int64) Poly {
	for name, a := range l.point {
		p = p.subst(name, Var(name).Add(constant(big.NewInt(sign*a))))
	}
	return p
}

// parts returns the homogeneous parts of the shifted p in the variables other than x.
func (l *lifting) parts(p Poly) []Poly {
	p = l.shift(p, 1)
	p = p.over(union(p.vars, []string{l.x}))
	v := slices.Index(p.vars, l.x)
	var parts []Poly
	for i, c := range p.coefs {
		k := sum(p.row(i)) - p.row(i)[v]
		for len(parts) <= k {
			parts = append(parts, Poly{vars: p.vars})
		}
		parts[k].push(c, p.row(i))
	}
	for k := range parts {
		parts[k] = parts[k].tidy()
	}
	return parts
}

// findFactor looks for a factor of p whose image is a product of count of the images.
func (l *lifting) findFactor(ctx context.Context, p Poly, images []Poly, count int) (Poly, []int) {
	const perSubset = 1 << 12
	lead := p.strata(l.x)[0].coef
	leads, target := l.parts(lead), l.parts(p.Mul(lead))
	for subset := range factor.Subsets(len(images), count) {
		l.work += perSubset
		if !l.alive(ctx) {
			break
		}
		g0 := one
		for _, i := range subset {
			g0 = g0.Mul(images[i])
		}
		// Both g and h are to be led by L, so g_0 is scaled to lead with L at the point.
		g0 = g0.Mul(leads[0].shrink(g0.lead()))
		if g, ok := l.extend(ctx, g0, leads, target); ok {
			g = l.shift(g, -1)
			// By Gauss's lemma, the primitive part of a factor of L p divides p.
			return g.cancel(g.contentIn(l.x, Poly{})).abs(), subset
		}
	}
	return Poly{}, nil
}

// extend returns the factor g of the target that starts with g0, if there is one.
func (l *lifting) extend(ctx context.Context, g0 Poly, leads, target []Poly) (Poly, bool) {
	h0 := target[0].cancel(g0)
	inverse := l.inverse(h0, g0)
	g, h := []Poly{g0}, []Poly{h0}
	total, degreeG, degreeH := g0, 0, 0
	for k := 1; k < len(target); k++ {
		e := target[k]
		for i := max(1, k-degreeH); i <= degreeG; i++ {
			e = e.Sub(g[i].Mul(h[k-i]))
			l.work += g[i].Len()*h[k-i].Len() + e.Len()
		}
		// Modulo g_0, the equation g_k h_0 + h_k g_0 = e reads g_k = e/h_0.
		part := l.rem(l.rem(e.Frac(), g0).Mul(inverse), g0)
		if k < len(leads) {
			// A multiple of g_0 gives g_k its known leading term, and keeps that congruence.
			top := leads[k].Mul(power(l.x, g0.Degree(l.x))).Frac()
			part = part.Add(top.Sub(l.rem(top, g0)))
		}
		gk := part.Num()
		hk, ok := e.Sub(gk.Mul(h0)).Quo(g0)
		if !gk.IsZero() {
			degreeG = k
		}
		if !hk.IsZero() {
			degreeH = k
		}
		if !ok || !part.Den().isOne() || degreeG+degreeH >= len(target) || !l.alive(ctx) {
			return Poly{}, false
		}
		g, h, total = append(g, gk), append(h, hk), total.Add(gk)
	}
	return total, true
}

// rem reduces f, whose denominator is an integer, modulo a polynomial d in x alone.
func (l *lifting) rem(f Frac, d Poly) Frac {
	r, steps := f.Num().pseudoRem(d, l.x)
	l.work += steps * f.Num().Len()
	return reduced(lowest(r, f.Den().Mul(constant(d.lead()).Pow(steps))))
}

// inverse returns 1/a modulo m, for coprime polynomials in x alone. Euclid's
// algorithm keeps s a = r modulo m for its last two remainders r.
func (l *lifting) inverse(a, m Poly) Frac {
	r0, r1, s0, s1 := m.Frac(), a.Frac(), Frac{}, Int(1)
	for !r1.IsRat() {
		r := l.rem(r0, r1.Num())
		q := r0.Sub(r).Mul(reduced(r1.Den(), r1.Num()))
		r0, r1, s0, s1 = r1, r, s1, s0.Sub(q.Mul(s1))
	}
	return s1.Mul(reduced(r1.Den(), r1.Num()))
}
