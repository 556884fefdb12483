package guess

// The search works modulo a prime, with the parameters set to arbitrary
// integers. There a term costs the same at every generation, even when the true
// values double in length, so shapes are tried at almost no cost and only the
// one that fits is worked out exactly. Bad luck here can lose a closed form but
// not produce a wrong one.

import (
	"context"
	"errors"
	"hash/fnv"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/modular"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// errNoRoot asks for another prime.
var errNoRoot = errors.New("a square root has no residue")

// nthPrime returns one of a family of primes modulo which -1 and all the primes
// up to 41 are squares.
func nthPrime(n int) modulus {
	const step = 8 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41
	p := modular.Search(1<<62/step*step+1, step)
	for range n {
		p = modular.Search(int64(p)+step, step)
	}
	return modulus{p}
}

// residues is the algebra of values modulo a prime.
type residues struct {
	modulus
	seed     int
	domain   form.Domain
	exact    *program.Iterator[form.Scalar] // for exponents, roots and logarithms
	iterator *program.Iterator[uint64]
	exps     map[*program.Node]int64

	divisor, inverse uint64 // the latest
}

func newResidues(p *program.Program, exact *program.Iterator[form.Scalar], seed int) *residues {
	r := &residues{
		modulus: nthPrime(seed), seed: seed, domain: p.Domain(), exact: exact, exps: map[*program.Node]int64{},
	}
	r.iterator = program.NewIterator(p, r)
	return r
}

func (*residues) Bits(uint64) int { return 0 }

func (r *residues) Apply(ctx context.Context, n *program.Node, g int, a, b uint64) (uint64, error) {
	//exhaustive:ignore // the rest is dealt with below, and a wrong residue only spoils a guess
	switch n.Op {
	case program.Const:
		return r.frac(n.Value)
	case program.Index:
		return r.frac(poly.Int(int64(g)))
	case program.Add:
		return r.Add(a, b), nil
	case program.Sub:
		return r.Sub(a, b), nil
	case program.Neg:
		return r.Neg(a), nil
	case program.Mul:
		return r.Mul(a, b), nil
	case program.Div:
		if b == 0 {
			return 0, rational.ErrDivisionByZero
		}
		if b != r.divisor { // a pivot divides several times in a row
			r.divisor, r.inverse = b, r.Inverse(b)
		}
		return r.Mul(a, r.inverse), nil
	case program.Given:
		return a, nil
	case program.Pow:
		if exp, ok := r.exponent(ctx, n.B, g); ok {
			return r.Pow(a, exp), nil
		}
	}
	value, err := r.exact.At(ctx, n, g)
	if err != nil {
		return 0, err
	}
	return r.scalar(value)
}

// exponent returns n modulo p - 1, if it is an integer.
func (r *residues) exponent(ctx context.Context, n *program.Node, g int) (int64, bool) {
	if exp, ok := r.exps[n]; ok {
		return exp, true
	}
	value, err := r.exact.At(ctx, n, g)
	f, plain := value.Frac()
	if err != nil || !plain {
		return 0, false
	}
	exp, ok := r.reducedExponent(f)
	if ok && n.Fixed {
		r.exps[n] = exp
	}
	return exp, ok
}

func (r *residues) reducedExponent(f poly.Frac) (int64, bool) {
	for _, name := range f.Vars() {
		var err error
		f, err = f.Subst(name, poly.Int(r.point(name)))
		if err != nil || !r.domain.Has(name) {
			return 0, false
		}
	}
	e, _ := f.Rat()
	return int64(kernel.ModWord(e.Num(), uint64(r.Prime)-1)), e.IsInt()
}

// point returns the integer that stands for a variable.
func (r *residues) point(name string) int64 {
	h := fnv.New64a()
	_, _ = h.Write(append([]byte{byte(r.seed)}, name...)) // a hash accepts every write
	return int64(h.Sum64()*0x9E3779B97F4A7C15>>24) + 1000
}

func (r *residues) variable(name string) uint64 {
	if o, ok := form.OpaqueNamed(name); ok && o.Kind == form.OpaquePower {
		atom, _ := r.scalar(o.Argument()) // without a residue, no guess will fit
		exp, _ := r.reducedExponent(o.Exp)
		return r.Pow(atom, exp)
	}
	return uint64(r.point(name))
}

func (r *residues) poly(p poly.Poly) uint64 {
	var sum uint64
	vars := p.Vars()
	for _, t := range p.Terms() {
		product := r.OfBig(t.Coef)
		for i, name := range vars {
			product = r.Mul(product, r.Pow(r.variable(name), int64(t.Exps[i])))
		}
		sum = r.Add(sum, product)
	}
	return sum
}

func (r *residues) frac(f poly.Frac) (uint64, error) {
	num, den := r.poly(f.Num()), r.poly(f.Den())
	switch den {
	case 0:
		return 0, errNoRoot
	case 1:
		return num, nil
	}
	return r.quo(num, den), nil
}

func (r *residues) scalar(s form.Scalar) (uint64, error) {
	var sum uint64
	for _, part := range s.Parts() {
		product, err := r.frac(part.Coef)
		if err != nil {
			return 0, err
		}
		for _, radicand := range part.Radicands {
			square := new(big.Int).SetUint64(r.poly(radicand.Num()))
			root := new(big.Int).ModSqrt(square, new(big.Int).SetUint64(uint64(r.Prime)))
			if root == nil {
				return 0, errNoRoot
			}
			product = r.Mul(product, root.Uint64())
		}
		sum = r.Add(sum, product)
	}
	return sum, nil
}

// sum returns the residues of s at n generations from first on.
func (r *residues) sum(s form.Sum, first, n int) ([]uint64, error) {
	values := make([]uint64, n)
	for _, t := range s {
		coef, errCoef := r.scalar(t.Coef)
		base, errBase := r.scalar(t.Base)
		if err := errors.Join(errCoef, errBase); err != nil {
			return nil, err
		}
		coef = r.Mul(coef, r.Pow(base, int64(first)))
		for i := range values {
			g := r.Of(int64(first + i))
			values[i] = r.Add(values[i], r.Mul(coef, r.Pow(g, int64(t.Deg))))
			coef = r.Mul(coef, base)
		}
	}
	return values, nil
}
