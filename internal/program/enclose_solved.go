package program

// An enclosure forgets that its errors are correlated. In c c / (c + c) the bounds grow
// though the true error does not, so a nonlinear rule loses a few bits at each step, and
// 10,000 steps need numbers of 10,000 digits. Often that rule has a closed form, and only
// a sum over its generations has none. Taking its terms from the closed form loses nothing.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
)

// Solved gives the closed form of a sequence, and the generation from which that is proved.
type Solved func(*Sequence) (f *form.Form, from int, ok bool)

// NewSolvedEnclosures is like [NewEnclosures], but takes what terms it can from closed forms.
func NewSolvedEnclosures(p *Program, bits int, solved Solved, roots ...*Node) *MixedIterator[interval.Real] {
	m := NewEnclosures(p, bits, roots...)
	forms := formEnclosures{prec: interval.Prec(bits), of: map[*Sequence]*enclosedForm{}}
	for _, n := range Under(roots...) {
		if n.Op != Ref || forms.of[n.Seq] != nil || m.algebra.needed[p.Ref(n.Seq, 0)] {
			continue
		}
		if f, from, ok := solved(n.Seq); ok {
			forms.of[n.Seq] = forms.enclose(f, from)
		}
	}
	m.iterator.known = func(s *Sequence, g int) (*mixed[interval.Real], bool) {
		f := forms.of[s]
		if f == nil || g < f.from {
			return nil, false
		}
		x, ok := forms.at(f, g)
		return &mixed[interval.Real]{image: x, hasImage: true}, ok
	}
	return m
}

type formEnclosures struct {
	prec   interval.Prec
	of     map[*Sequence]*enclosedForm
	powers []*runningPower
}

// enclosedForm is a product of powers of sums.
type enclosedForm struct {
	sums [][]enclosedTerm
	exps []int
	from int
}

type enclosedTerm struct {
	coef   interval.Real
	degree int
	power  *runningPower
}

// runningPower is base^g, for the generation at which it was last needed.
type runningPower struct {
	exact       form.Scalar
	base, value interval.Real
	g           int
}

// enclose returns nil for a form that is no quotient of real exponential polynomials.
func (e *formEnclosures) enclose(f *form.Form, from int) *enclosedForm {
	enclosed := &enclosedForm{from: from}
	for i, factor := range append([]form.Factor{{Sum: f.Num()}}, f.Den()...) {
		var sum []enclosedTerm
		for _, t := range factor.Sum {
			coef, err := t.Coef.Enclose(uint(e.prec))
			power := e.power(t.Base)
			if err != nil || power == nil || len(t.Tower) > 0 {
				return nil
			}
			sum = append(sum, enclosedTerm{coef, t.Deg, power})
		}
		exp := -factor.Exp
		if i == 0 {
			exp = 1
		}
		enclosed.sums, enclosed.exps = append(enclosed.sums, sum), append(enclosed.exps, exp)
	}
	return enclosed
}

func (e *formEnclosures) power(base form.Scalar) *runningPower {
	if i := slices.IndexFunc(e.powers, func(p *runningPower) bool { return p.exact.Equal(base) }); i >= 0 {
		return e.powers[i]
	}
	x, err := base.Enclose(uint(e.prec))
	if err != nil {
		return nil
	}
	e.powers = append(e.powers, &runningPower{exact: base, base: x, value: e.prec.Int(big.NewInt(1))})
	return e.powers[len(e.powers)-1]
}

// at reports false if a divisor cannot be told from zero, and then the rule has to serve.
func (e *formEnclosures) at(f *enclosedForm, g int) (interval.Real, bool) {
	generation, value := e.prec.Int(big.NewInt(int64(g))), e.prec.Int(big.NewInt(1))
	for i, terms := range f.sums {
		sum := e.prec.Int(new(big.Int))
		for _, t := range terms {
			if !t.power.moveTo(e.prec, g) {
				return value, false
			}
			x := e.prec.Mul(t.coef, t.power.value)
			for range t.degree {
				x = e.prec.Mul(x, generation)
			}
			sum = e.prec.Add(sum, x)
		}
		power, err := e.prec.Pow(sum, big.NewInt(int64(f.exps[i])))
		if err != nil {
			return value, false
		}
		value = e.prec.Mul(value, power)
	}
	return value, true
}

func (p *runningPower) moveTo(prec interval.Prec, g int) bool {
	switch g {
	case p.g:
	case p.g + 1:
		p.value = prec.Mul(p.value, p.base)
	default:
		value, err := prec.Pow(p.base, big.NewInt(int64(g)))
		if err != nil {
			return false
		}
		p.value = value
	}
	p.g = g
	return true
}
