package check

// With its dominant root ρ set apart (root.go), a linear sequence u has the leading
// term c g^(k-1) ρ^g, where k is the multiplicity of ρ in the characteristic
// polynomial p. The sum of u[i]/z^(i+1) is a fraction A(z)/p(z), and its pole at ρ
// gives c = k A(ρ) / (p⁽ᵏ⁾(ρ) ρ^(k-1)). Both numbers are enclosed.

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/roots"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// root is the positive root of an irreducible polynomial that is larger than all
// its others. So the polynomial identifies it.
type root struct {
	minimal poly.Poly
	value   interval.Real
}

var (
	errNoDominantRoot = fmt.Errorf("%w: no one positive root of the recurrence is shown to outgrow the others",
		form.ErrNotClosed)
	errSymbolicRoots = fmt.Errorf("%w: roots of high degree are enclosed only when every parameter has a value",
		form.ErrNotClosed)
)

// leadOfLinear returns the leading behaviour of a linear sequence without parameters.
func (pr *Prover) leadOfLinear(ctx context.Context, n *program.Node) (lead, error) {
	l, err := pr.Linear(ctx, n, pr.firstOf(n))
	if err != nil {
		return lead{}, err
	}
	p, ok := l.characteristic()
	if !ok || l.Exceptions != nil {
		return lead{}, errSymbolicRoots
	}
	rho, k, err := dominantRoot(ctx, p)
	if err != nil {
		return lead{}, err
	}
	c, err := l.coefficient(p, rho.value, k)
	if err != nil || c.Sign() == 0 {
		return lead{}, errNoDominantRoot // the sequence may owe nothing to this root
	}
	result := lead{unit: unity, factor: &c, power: form.Int(int64(k - 1))}
	if base, exact := rho.scalar(); exact {
		result.unit = form.Whole(form.Monomial(form.Int(1), 0, base))
	} else {
		result.roots = []rootPower{{rho, form.Int(1)}}
	}
	return result, nil
}

// dominantRoot returns the dominant root of p, and its multiplicity.
func dominantRoot(ctx context.Context, p poly.Poly) (root, int, error) {
	_, factors, err := p.Factor(ctx)
	if err != nil {
		return root{}, 0, err
	}
	distinct := poly.Int(1).Num()
	for _, f := range factors {
		distinct = distinct.Mul(f.Poly)
	}
	low, high, ok := bracket(ctx, distinct)
	if !ok {
		return root{}, 0, errNoDominantRoot
	}
	for _, f := range factors {
		// The root is simple, so the factor that has it changes sign.
		if roots.SignAt(f.Poly, low) != roots.SignAt(f.Poly, high) {
			return root{f.Poly, interval.Between(low, high, enclosureBits)}, f.Exp, nil
		}
	}
	return root{}, 0, errNoDominantRoot
}

// bracket returns two close numbers with low < ρ <= high, and no other root of p
// between them, by bisection.
func bracket(ctx context.Context, p poly.Poly) (low, high *big.Rat, ok bool) {
	s, ok := separate(ctx, p)
	if !ok {
		return nil, nil, false
	}
	isOutside := func(x *big.Rat) bool {
		return poly.FromRat(x).Pow(s.stride).Sub(poly.FromRat(s.threshold)).Sign() >= 0
	}
	// Outside the circle, p has the sign of its leading term from ρ on, and only there.
	isPast := func(x *big.Rat) bool { return roots.SignAt(p, x) != -p.Frac().Sign() }
	low, high = new(big.Rat), big.NewRat(1, 1)
	for !isOutside(high) || !isPast(high) {
		high.Add(high, high)
	}
	lowIsOutside := false
	for range enclosureBits {
		middle := new(big.Rat).Add(low, high)
		middle.Mul(middle, big.NewRat(1, 2))
		outside := lowIsOutside || isOutside(middle)
		if outside && isPast(middle) {
			high = middle
		} else {
			low, lowIsOutside = middle, outside
		}
	}
	return low, high, lowIsOutside // which it never is if ρ is negative
}

// scalar returns a root that is rational or quadratic.
func (r root) scalar() (form.Scalar, bool) {
	if r.minimal.Degree(z) > 2 {
		return form.Scalar{}, false
	}
	zeros, listed := form.RealRange(z, form.End{}, form.End{}).Zeros(r.minimal)
	if !listed {
		return form.Scalar{}, false
	}
	largest := zeros[len(zeros)-1] // there is one: the root itself
	return largest.Value, largest.Exact
}

// coefficient encloses c, for a root of multiplicity k.
func (l Linear) coefficient(p poly.Poly, rho interval.Real, k int) (interval.Real, error) {
	char, _ := p.Frac().Rats(z)
	// A is the polynomial part of p(z) (u[0]/z + u[1]/z^2 + ...).
	numerator := make([]*big.Rat, len(l.Starts))
	for j := range numerator {
		numerator[j] = new(big.Rat)
		for i, c := range char[j+1:] {
			start, _ := l.Starts[i].Rat()
			numerator[j].Add(numerator[j], new(big.Rat).Mul(c, start))
		}
	}
	for range k {
		char = derivative(char)
	}
	c, err := horner(numerator, rho).Mul(encloseInt(k)).Quo(horner(char, rho))
	if err != nil {
		return c, err
	}
	// The terms are counted from generation From.
	scale, err := rho.Pow(encloseInt(1 - k - l.From))
	return c.Mul(scale), err
}

func derivative(coefs []*big.Rat) []*big.Rat {
	var d []*big.Rat
	for k := 1; k < len(coefs); k++ {
		d = append(d, new(big.Rat).Mul(coefs[k], big.NewRat(int64(k), 1)))
	}
	return d
}

func horner(coefs []*big.Rat, x interval.Real) interval.Real {
	sum := encloseInt(0)
	for _, c := range slices.Backward(coefs) {
		sum = sum.Mul(x).Add(interval.Of(c, enclosureBits))
	}
	return sum
}

func encloseInt(n int) interval.Real { return interval.Of(big.NewRat(int64(n), 1), enclosureBits) }
