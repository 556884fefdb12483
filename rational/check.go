package rational

// The last line of defence for long results: casting out a random prime.
//
// The formula is evaluated modulo a prime of 62 bits, which involves no long
// number, and compared with the residue of the result. A wrong result of d
// digits agrees modulo at most d/18 of the 5·10^16 such primes.

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/exact/exact/internal/kernel"
)

var errCheck = errors.New("internal error: the result failed its check modulo a random prime")

func randomPrime() *big.Int {
	for {
		if p := big.NewInt(1<<61 | rand.Int64N(1<<61) | 1); p.ProbablyPrime(0) { // exact below 2^64
			return p
		}
	}
}

// check compares v with a result that is given by its residues.
func (v Value) check(ctx context.Context, result func(p uint64) (num, den uint64)) error {
	v.report(ctx, "checking the result")
	p := randomPrime()
	want, err := newReducer(ctx).modulo(p).fraction(v)
	if err != nil {
		return err
	}
	num, den := result(p.Uint64())
	left := kernel.Mul(new(big.Int).SetUint64(num), want.den)
	right := kernel.Mul(new(big.Int).SetUint64(den), want.num)
	if den == 0 || !divides(p, new(big.Int).Sub(left, right)) {
		return errCheck
	}
	return nil
}

// checkText compares v with the text "n" or "n/d".
func (v Value) checkText(ctx context.Context, text []byte) error {
	return v.check(ctx, func(p uint64) (num, den uint64) {
		top, bottom, isFraction := bytes.Cut(text, []byte("/"))
		if !isFraction {
			return textMod(top, p), 1
		}
		return textMod(top, p), textMod(bottom, p)
	})
}

// textMod returns a decimal integer modulo p, for p above 10^18.
func textMod(text []byte, p uint64) uint64 {
	const chunk, radix = 18, 1e18
	text, negative := bytes.CutPrefix(text, []byte("-"))
	var r uint64
	for n := len(text) % chunk; len(text) > 0; text, n = text[n:], chunk {
		var word uint64
		for _, c := range text[:n] {
			word = 10*word + uint64(c-'0')
		}
		hi, lo := bits.Mul64(r, radix)
		lo, carry := bits.Add64(lo, word, 0)
		_, r = bits.Div64(hi+carry, lo, p)
	}
	if negative {
		return (p - r) % p
	}
	return r
}
