package paper

// A side of a claim is evaluated on a built graph as a rational function of x.
// Its names are measured, even where its file gives them a recurrence.

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/models"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/recurrence"
)

// errOutside says that a claim reads a generation that the survey does not have.
var errOutside = errors.New("outside the survey")

// A point is where an expression is evaluated.
type point struct {
	*specimen
	site
	ctx      context.Context
	file     *file
	maxNodes int
}

func (p point) evalAll(es ...syntax.Expr) (values []poly.Frac, err error) {
	values = make([]poly.Frac, len(es))
	for i, e := range es {
		values[i], err = p.eval(e)
		if err != nil {
			return nil, err
		}
	}
	return values, p.ctx.Err()
}

func (p point) eval(e syntax.Expr) (poly.Frac, error) {
	switch e := e.(type) {
	case *syntax.Number:
		return poly.FromRat(e.Value), nil
	case *syntax.Name:
		return p.name(e)
	case *syntax.Neg:
		value, err := p.eval(e.X)
		return value.Neg(), err
	case *syntax.Sum:
		subtract := func(a, b poly.Frac) (poly.Frac, error) { return a.Sub(b), nil }
		return p.fold(e.Terms, poly.Int(0), poly.Frac.Add, subtract)
	case *syntax.Product:
		return p.fold(e.Factors, poly.Int(1), poly.Frac.Mul, poly.Frac.Quo)
	case *syntax.Power:
		return p.apply(power, e.Base, e.Exponent)
	case *syntax.Call:
		if e.Func == "coeff" {
			coeff := func(f poly.Frac, k int) (poly.Frac, error) { return coefficient(f, k), nil }
			return p.apply(coeff, e.Args[0], e.Args[1])
		}
	}
	return poly.Frac{}, e.Start().Errorf("this has no rational value on a graph")
}

func (p point) fold(operands []syntax.Operand, result poly.Frac,
	op func(a, b poly.Frac) poly.Frac, inverse func(a, b poly.Frac) (poly.Frac, error),
) (poly.Frac, error) {
	for _, o := range operands {
		value, err := p.eval(o.X)
		if err != nil {
			return value, err
		}
		if !o.Inverse {
			result = op(result, value)
			continue
		}
		result, err = inverse(result, value)
		if err != nil {
			return result, err
		}
	}
	return result, nil
}

// apply evaluates a function whose second argument is an integer.
func (p point) apply(f func(poly.Frac, int) (poly.Frac, error), first, second syntax.Expr) (poly.Frac, error) {
	value, err := p.eval(first)
	if err != nil {
		return value, err
	}
	n, err := p.integer(second)
	if err != nil {
		return value, err
	}
	return f(value, n)
}

func (p point) integer(e syntax.Expr) (int, error) {
	value, err := p.eval(e)
	if err != nil {
		return 0, err
	}
	n, ok := value.Int64()
	if !ok {
		return 0, e.Start().Errorf("%v is not an integer", value)
	}
	return int(n), nil
}

func (p point) name(n *syntax.Name) (poly.Frac, error) {
	switch n.Text {
	case "g":
		return poly.Int(int64(p.g)), nil
	case "x":
		return variable(), nil
	case p.paramName():
		return poly.Int(int64(p.param)), nil
	}
	if n.Index != nil {
		g, err := p.integer(n.Index)
		if err != nil {
			return poly.Frac{}, err
		}
		p.specimen = p.at(g)
		if p.specimen == nil || p.Nodes > p.maxNodes {
			return poly.Frac{}, errOutside
		}
	}
	return p.measure(n)
}

func (p point) measure(n *syntax.Name) (poly.Frac, error) {
	if of := atSite[n.Text]; of != nil {
		return of(p.specimen, p.u, p.v), nil
	}
	for _, table := range []map[string]measurement{ofWalks, ofSpectrum, ofBlocks} {
		if m, ok := table[n.Text]; ok && p.g < m.first {
			return poly.Frac{}, errOutside
		} else if ok {
			return p.measured.get(n.Text, func() poly.Frac { return m.of(p.specimen) }), nil
		}
	}
	if n.Text == "H" {
		return p.modelled()
	}
	for _, eq := range p.file.body.Equations {
		// A file may name a coefficient of something measured.
		if call, ok := eq.Right.(*syntax.Call); ok && eq.Left.Text == n.Text {
			return p.eval(call)
		}
	}
	return poly.Frac{}, n.Errorf("%s is not measured on graphs", n.Text)
}

// modelled returns the emfpt of the built-in T-fractal.
func (p point) modelled() (none poly.Frac, err error) {
	model, err := models.Load("tfractal")
	if err != nil {
		return none, err
	}
	system, err := model.System().Bind("m", big.NewInt(int64(p.param)))
	if err != nil {
		return none, err
	}
	value, err := recurrence.NewEngine(system, recurrence.Limits{}).Iterate(p.ctx, recurrence.Ref("emfpt"), p.g)
	if err != nil {
		return none, err
	}
	return poly.FromRat(value), nil
}

func variable() poly.Frac { return poly.Var("x").Frac() }

func power(base poly.Frac, n int) (poly.Frac, error) {
	if n < 0 {
		return poly.Int(1).Quo(base.Pow(-n))
	}
	return base.Pow(n), nil
}

// polynomial returns the one with the given coefficients, lowest order first.
func polynomial(coefs []*big.Rat) poly.Frac {
	f := poly.Int(0)
	for _, c := range slices.Backward(coefs) {
		f = f.Mul(variable()).Add(poly.FromRat(c))
	}
	return f
}

// coefficient returns that of x^k in the polynomial f.
func coefficient(f poly.Frac, k int) poly.Frac {
	coefs := f.Num().Coeffs("x")
	if k < 0 || k >= len(coefs) {
		return poly.Int(0)
	}
	c, _ := coefs[k].Frac().Quo(f.Den().Frac()) // a denominator is not zero
	return c
}
