package guess

// A quadratic map u -> a u^2 + b u + c becomes w -> w^2 + k for w = a u + b/2. Two values
// of k have closed forms: with k = 0, w = t^(2^g), and with k = -2, w = t^(2^g) + t^(-2^g).

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// guessQuadratic guesses a sequence whose rule is such a map.
func (s *guesser) guessQuadratic(ctx context.Context, block []*program.Sequence) ([]check.Guess, error) {
	if len(block) > 1 {
		return nil, errNoFit
	}
	seq := block[0]
	rule, ok := s.polynomialRule(ctx, seq, seq.Rule, map[*program.Node]poly.Frac{})
	if !ok || rule.Num().Degree(previous) != 2 || rule.Den().Degree(previous) > 0 {
		return nil, errNoFit
	}
	coef := func(k int) form.Scalar {
		return form.Of(rule.Num().Coeff(previous, k).Frac()).Over(form.Of(rule.Den().Frac()))
	}
	a, half := coef(2), coef(1).Over(form.Int(2))
	k := a.Mul(coef(0)).Add(half).Sub(half.Mul(half))
	from := seq.RuleFrom() - 1
	start, err := s.exact.At(ctx, s.p.Ref(seq, 0), from)
	if err != nil {
		return nil, err
	}
	// One step makes w positive, if it is a square.
	w := a.Mul(start).Add(half)
	scope := form.NewScope(ctx, s.p.Index(), s.p.Domain(), from)
	if scope.Signs(form.Const(w)).Has(-1) {
		w, from = w.Mul(w).Add(k), from+1
	}
	closed, err := repeatedSquares(scope, w, k, form.Monomial(form.Int(2).Pow(-from), 0, form.Int(2)))
	if err != nil {
		return nil, errNoFit
	}
	u := closed.Sub(form.Const(half)).Mul(form.Const(form.Int(1).Over(a)))
	return []check.Guess{{Form: u, From: from}}, nil
}

// repeatedSquares returns the orbit of w under w^2 + k, where exp is 2 to the number of steps.
func repeatedSquares(scope *form.Scope, w, k form.Scalar, exp form.Sum) (*form.Form, error) {
	if k.IsZero() {
		return scope.Pow(form.Const(w), form.Whole(exp))
	}
	if !k.Equal(form.Int(-2)) {
		return nil, errNoFit
	}
	root, err := scope.Sqrt(form.Const(w.Mul(w).Sub(form.Int(4))))
	if err != nil {
		return nil, err
	}
	t := root.Add(form.Const(w)).Mul(form.Const(form.Int(1).Over(form.Int(2)))) // t + 1/t = w
	up, err := scope.Pow(t, form.Whole(exp))
	if err != nil {
		return nil, err
	}
	down, err := scope.Inv(up)
	if err != nil {
		return nil, err
	}
	return up.Add(down), nil
}

// previous stands for the term before.
const previous = "#u"

// polynomialRule reads n as a polynomial of low degree in seq[g-1], with constant coefficients.
func (s *guesser) polynomialRule(ctx context.Context, seq *program.Sequence, n *program.Node,
	known map[*program.Node]poly.Frac,
) (f poly.Frac, ok bool) {
	if f, ok := known[n]; ok || n == nil {
		return f, true
	}
	if closed, err := s.Evaluate(ctx, n); err == nil {
		c, isConstant := closed.Form.Constant()
		f, ok = c.Frac()
		return f, ok && isConstant
	}
	if n.Op == program.Ref {
		return poly.Var(previous).Frac(), n.Seq == seq && n.N == -1
	}
	a, okA := s.polynomialRule(ctx, seq, n.A, known)
	if !okA {
		return f, false
	}
	b, okB := s.polynomialRule(ctx, seq, n.B, known)
	switch {
	case !okB:
		return f, false
	case n.Op == program.Add:
		f = a.Add(b)
	case n.Op == program.Sub:
		f = a.Sub(b)
	case n.Op == program.Neg:
		f = a.Neg()
	case n.Op == program.Mul:
		f = a.Mul(b)
	case n.Op == program.Div && !b.IsZero():
		f, _ = a.Quo(b)
	case n.Op == program.Pow && b.Equal(poly.Int(2)):
		f = a.Mul(a)
	default:
		return f, false
	}
	known[n] = f
	return f, f.Num().Degree(previous) <= 2 && f.Den().Degree(previous) == 0
}
