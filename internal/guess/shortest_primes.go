package guess

// On rational terms, Berlekamp and Massey's algorithm passes through fractions far
// longer than its result. So it is run modulo primes, and the coefficients are put
// together by Chinese remainders, until one more prime confirms them.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/modular"
	"github.com/exact/exact/poly"
)

// shortestByPrimes is shortest on rational terms. It gives up where the terms are too
// few to determine a recurrence, since then the coefficients are as long as can be.
func shortestByPrimes(ctx context.Context, terms []*big.Rat) ([]form.Scalar, error) {
	var joined []*big.Int // the coefficients modulo the product of the primes so far
	var candidate []*big.Rat
	product, p := big.NewInt(1), modulus{1<<62 + 1}
	for primes := 0; ctx.Err() == nil; {
		p = modulus{modular.Search(int64(p.Prime)-2, -2)}
		residues, ok := p.ofAll(terms)
		if !ok {
			continue
		}
		char := shortest(p, residues)
		if 2*(len(char)-1) > len(terms) {
			return nil, errNoFit
		}
		if expected, _ := p.ofAll(candidate); slices.Equal(expected, char) {
			return asScalars(candidate), nil
		}
		switch {
		case len(char) < len(joined): // this prime is unlucky
			continue
		case len(char) > len(joined): // all earlier ones were
			joined, product, primes = slices.Repeat([]*big.Int{new(big.Int)}, len(char)), big.NewInt(1), 0
		}
		inverse := p.Inverse(p.OfBig(product))
		for i, c := range joined {
			digit := new(big.Int).SetUint64(p.Mul(p.Sub(char[i], p.OfBig(c)), inverse))
			joined[i] = digit.Add(digit.Mul(digit, product), c)
		}
		product.Mul(product, new(big.Int).SetUint64(uint64(p.Prime)))
		primes++
		if primes&(primes-1) == 0 { // fractions are costly to find, so only at powers of two
			candidate = fractions(joined, product)
		}
	}
	return nil, ctx.Err()
}

// ofAll returns the residues of the numbers, unless the prime divides a denominator.
func (p modulus) ofAll(numbers []*big.Rat) ([]uint64, bool) {
	residues := make([]uint64, len(numbers))
	for i, x := range numbers {
		den := p.OfBig(x.Denom())
		if den == 0 {
			return nil, false
		}
		residues[i] = p.quo(p.OfBig(x.Num()), den)
	}
	return residues, true
}

// fractions returns those with the given residues whose parts are below the square root
// of m/2, by Euclid's algorithm stopped half way (Wang's rational reconstruction).
func fractions(residues []*big.Int, m *big.Int) []*big.Rat {
	var found []*big.Rat
	for _, residue := range residues {
		r, next := new(big.Int).Set(m), new(big.Int).Set(residue)
		t, den, q := new(big.Int), big.NewInt(1), new(big.Int)
		for next.Sign() > 0 && 2*next.BitLen()+2 > m.BitLen() {
			q.QuoRem(r, next, r)
			t.Sub(t, q.Mul(q, den))
			r, next, t, den = next, r, den, t
		}
		if 2*den.BitLen()+2 > m.BitLen() {
			return nil
		}
		found = append(found, new(big.Rat).SetFrac(next, den))
	}
	return found
}

func asScalars(numbers []*big.Rat) []form.Scalar {
	list := make([]form.Scalar, len(numbers))
	for i, x := range numbers {
		list[i] = form.Of(poly.FromRat(x))
	}
	return list
}

// asRationals returns the terms as numbers, or nil if any is not one.
func asRationals(terms []form.Scalar) []*big.Rat {
	numbers := make([]*big.Rat, len(terms))
	for i, term := range terms {
		x, ok := term.Rat()
		if !ok {
			return nil
		}
		numbers[i] = x
	}
	return numbers
}
