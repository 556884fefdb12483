package rational

// The last line of defence for long results: casting out a random prime.
//
// The formula is evaluated modulo a prime of 62 bits, which involves no long
// number, and compared with the residue of the result. A wrong result of d
// digits agrees modulo at most d/18 of the 5·10^16 such primes.

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"math/big"
	"math/rand/v2"
	"sync"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/modular"
)

var errCheck = errors.New("internal error: the result failed its check modulo a random prime")

func randomPrime() *big.Int {
	for {
		if p := 1<<61 | rand.Int64N(1<<61) | 1; modular.IsPrime(uint64(p)) {
			return big.NewInt(p)
		}
	}
}

// checkPrime is drawn once in a process: finding a prime takes longer than checking
// a number of 10^5 digits, and no result depends on which one it is.
var checkPrime = sync.OnceValue(randomPrime)

// check compares v with a result that is given by its residues.
func (v Value) check(ctx context.Context, result func(p uint64) (num, den uint64)) error {
	v.report(ctx, "checking the result")
	p := checkPrime()
	want, err := newReducer(ctx).modulo(p).fraction(v)
	if err != nil {
		return err
	}
	num, den := result(p.Uint64())
	// The fractions are cross-multiplied, which needs no inverse modulo p.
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
			return textMod(top, modular.Prime(p)), 1
		}
		return textMod(top, modular.Prime(p)), textMod(bottom, modular.Prime(p))
	})
}

// textMod returns a decimal integer modulo p, for p above 10^18. The halves of a
// long one are read side by side.
func textMod(text []byte, p modular.Prime) uint64 {
	if rest, negative := bytes.CutPrefix(text, []byte("-")); negative {
		return p.Neg(textMod(rest, p))
	}
	if half := len(text) / 2; half > 1<<19 {
		low := make(chan uint64)
		go func() { low <- textMod(text[len(text)-half:], p) }()
		high := p.Mul(textMod(text[:len(text)-half], p), p.Pow(10, int64(half)))
		return p.Add(high, <-low)
	}
	var r uint64
	for ; len(text)%16 != 0; text = text[1:] {
		r = 10*r + uint64(text[0]-'0')
	}
	for ; len(text) > 0; text = text[16:] {
		r = p.Add(p.Mul(r, 1e16), readEight(text)*1e8+readEight(text[8:]))
	}
	return r
}

// readEight returns the value of eight digits. It joins neighbours in all lanes
// of a word at once: into pairs, then fours, then the whole.
func readEight(text []byte) uint64 {
	x := binary.LittleEndian.Uint64(text) - 0x30303030_30303030
	x = (10*x + x>>8) & 0x00ff00ff_00ff00ff
	x = (100*x + x>>16) & 0x0000ffff_0000ffff
	return (10000*x + x>>32) & 0xffffffff
}
