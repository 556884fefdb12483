package guess

// A rule that only multiplies, such as D[g] = D[g-1]^3 π(g) for a count of
// spanning trees, is linear in the exponents. The guess is D = W(g) times powers
// of atoms. W takes up the factors of π that are sums: the one reaching furthest
// in g can only come from W(g) itself, which determines W a factor at a time.
// What is left of π is a product of powers of atoms, and the exponent of each
// atom in D is fitted like any other sequence.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// productRule is drive(g) times powers of the block's own sequences.
type productRule struct {
	drive  *form.Form
	powers []selfPower
}

type selfPower struct {
	member, shift int
	exp           form.Scalar
}

// products is a block of product rules, valid from generation from on.
type products struct {
	*guesser
	scope *form.Scope
	block []*program.Sequence
	rules []productRule
	from  int
}

// guessProducts guesses a block whose rules are all products.
func (s *guesser) guessProducts(ctx context.Context, block []*program.Sequence, count int) ([]check.Guess, error) {
	const mostDelay = 3 // a start may be negative, or a zero of W
	scope := form.NewScope(ctx, s.p.Index(), s.p.Domain(), 0)
	ps := &products{guesser: s, block: block, from: program.Always, scope: scope}
	for _, seq := range block {
		rule := productRule{drive: form.Const(form.Int(1))}
		if !ps.read(ctx, &rule, seq.Rule, form.Int(1)) {
			return nil, errNoFit
		}
		ps.rules, ps.from = append(ps.rules, rule), max(ps.from, seq.RuleFrom())
	}
	weights, drives, ok := ps.separate(ctx)
	for delay := 0; ok && delay <= mostDelay; delay++ {
		if guesses, err := ps.fitExponents(ctx, weights, drives, ps.from+delay, count); err == nil {
			return guesses, nil
		}
	}
	return nil, errNoFit
}

// read multiplies rule by n^exp.
func (ps *products) read(ctx context.Context, rule *productRule, n *program.Node, exp form.Scalar) bool {
	c, err := ps.Evaluate(ctx, n)
	if err == nil {
		power, err := ps.scope.Pow(c.Form, form.Const(exp))
		if err == nil {
			rule.drive, err = ps.scope.Mul(rule.drive, power)
		}
		ps.from = max(ps.from, c.From)
		return err == nil && !rule.drive.IsZero()
	}
	//exhaustive:ignore // any other operator makes no product of powers
	switch n.Op {
	case program.Ref:
		member := slices.Index(ps.block, n.Seq)
		rule.powers = append(rule.powers, selfPower{member, n.N, exp})
		return member >= 0
	case program.Given: // whose condition is for the proof
		return ps.read(ctx, rule, n.A, exp)
	case program.Mul:
		return ps.read(ctx, rule, n.A, exp) && ps.read(ctx, rule, n.B, exp)
	case program.Div:
		return ps.read(ctx, rule, n.A, exp) && ps.read(ctx, rule, n.B, exp.Neg())
	case program.Sqrt:
		return ps.read(ctx, rule, n.A, scalars{}.quo(exp, form.Int(2)))
	case program.Pow:
		c, err = ps.Evaluate(ctx, n.B)
		if err == nil {
			e, isConstant := c.Form.Constant()
			return isConstant && ps.read(ctx, rule, n.A, exp.Mul(e))
		}
	}
	return false
}

// factors is a product of powers of sums, with exponents of either sign.
type factors []form.Factor

func (fs factors) times(more factors, exp int) factors {
	fs = slices.Clone(fs)
	for _, f := range more {
		f.Exp *= exp
		if i := slices.IndexFunc(fs, f.Same); i >= 0 {
			fs[i].Exp += f.Exp
		} else {
			fs = append(fs, f)
		}
	}
	return slices.DeleteFunc(fs, func(f form.Factor) bool { return f.Exp == 0 })
}

// separate returns W for each sequence, and the single term that drives D/W.
func (ps *products) separate(ctx context.Context) (weights, drives []*form.Form, ok bool) {
	var inverses []*form.Form
	found, ok := ps.findWeights(ctx)
	for _, fs := range found {
		weights, inverses = append(weights, form.Product(fs)), append(inverses, form.Product(factors{}.times(fs, -1)))
	}
	if !ok {
		weights, inverses, ok = ps.finiteProduct(ctx)
	}
	for i := 0; ok && i < len(ps.rules); i++ {
		drive := ps.rules[i].drive.Mul(inverses[i])
		for _, p := range ps.rules[i].powers {
			power, err := ps.scope.Pow(weights[p.member].Shift(p.shift), form.Const(p.exp))
			if err != nil {
				return nil, nil, false
			}
			drive = drive.Mul(power)
		}
		drives = append(drives, drive)
	}
	return weights, drives, ok
}

// finiteProduct returns W and 1/W for a rule D[g] = D[g-1]^w π(g) in which the factors of
// π do not telescope. Then W is their finite product.
func (ps *products) finiteProduct(ctx context.Context) (weights, inverses []*form.Form, ok bool) {
	const largestExp = 1 << 10
	var exp form.Scalar
	for _, p := range ps.rules[0].powers {
		if len(ps.rules) > 1 || p.shift != -1 {
			return nil, nil, false
		}
		exp = exp.Add(p.exp)
	}
	e, _ := exp.Frac()
	w, whole := e.Int64()
	drive := ps.rules[0].drive
	inverse, err := drive.Reciprocal(ctx)
	if err != nil || !whole || !exp.IsRat() || w < 1 || w > largestExp {
		return nil, nil, false
	}
	weight, err := finiteProducts(ps.scope, factors(inverse.Den()).times(drive.Den(), -1), int(w))
	if err == nil {
		inverse, err = weight.Reciprocal(ctx)
	}
	return []*form.Form{weight}, []*form.Form{inverse}, err == nil
}

func (ps *products) findWeights(ctx context.Context) ([]factors, bool) {
	const mostRounds, reach, largestExp = 6, 3, 64
	weights, left := make([]factors, len(ps.rules)), make([]factors, len(ps.rules))
	for i, rule := range ps.rules {
		inverse, err := rule.drive.Reciprocal(ctx)
		if err != nil {
			return nil, false
		}
		left[i] = factors(inverse.Den()).times(rule.drive.Den(), -1)
	}
	for range mostRounds {
		all := slices.Concat(left...)
		if len(all) == 0 {
			return weights, true
		}
		for member := range left {
			for _, f := range left[member] {
				furthest := true
				for n := 1; n <= reach; n++ {
					furthest = furthest && !slices.ContainsFunc(all, f.Shift(n).Same)
				}
				if furthest && (max(f.Exp, -f.Exp) > largestExp || !ps.absorb(weights, left, member, f)) {
					return nil, false
				}
			}
		}
	}
	return nil, false
}

// absorb moves f from what is left of one drive into that sequence's W.
func (ps *products) absorb(weights, left []factors, member int, f form.Factor) bool {
	weights[member], left[member] = weights[member].times(factors{f}, 1), left[member].times(factors{f}, -1)
	for i, rule := range ps.rules {
		for _, p := range rule.powers {
			if p.member != member {
				continue
			}
			e, _ := p.exp.Frac()
			exp, whole := e.Int64()
			if !whole || !p.exp.IsRat() || max(exp, -exp) > 1<<10 {
				return false
			}
			left[i] = left[i].times(factors{f.Shift(p.shift)}, int(exp))
		}
	}
	return true
}
