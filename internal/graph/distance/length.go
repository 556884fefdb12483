package distance

// A length is a whole number that depends on the generation, such as 2^g + 1. All the
// lengths of one ruler obey one linear recurrence, so a few values fix each of them.
// They can be added, and the lesser of two is again a length, from some generation on.
// The ruler keeps the latest such generation: all that was computed with it holds
// from there on.
//
// Signs are proved by differences. If f(0) >= 0, and f(n+1) - r f(n) is never negative
// for some r > 0, then f is never negative. Each root r of the recurrence shortens it
// in this way, until nothing is left, or a recurrence without a negative coefficient.
// Where the greatest root leads, the test succeeds from some generation on.

import (
	"math/big"
	"slices"
)

// law is a linear recurrence between generations that are a period apart. Its
// characteristic polynomial has positive whole roots, and perhaps a further factor
// whose own recurrence has no negative coefficient.
type law struct {
	period int
	roots  []*big.Int // rising
	coefs  []*big.Int // of the earlier terms, the earliest first
}

var constancy = law{1, []*big.Int{big.NewInt(1)}, []*big.Int{big.NewInt(1)}}

// order is the number of values in a row that fix a sequence.
func (l law) order() int { return l.period * len(l.coefs) }

// next returns the value that follows the given ones. Nil is infinite.
func (l law) next(values []*big.Int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	window := values[len(values)-l.order():]
	for i, c := range l.coefs {
		v := window[i*l.period]
		if v == nil {
			return nil
		}
		sum.Add(sum, product.Mul(c, v))
	}
	return sum
}

// extended returns at least n values that begin with the given ones.
func (l law) extended(values []*big.Int, n int) []*big.Int {
	values = slices.Clip(values)
	for len(values) < n {
		values = append(values, l.next(values))
	}
	return values
}

// lastingSign returns 1 if the sequence that begins with f, one value for each period,
// is shown never to be negative, and -1 if never to be positive. Otherwise it returns 0.
func (l law) lastingSign(f []*big.Int) int {
	f = slices.Clone(f)
	for done, root := range l.roots {
		for i := len(f) - 1; i > done; i-- {
			lower := new(big.Int).Mul(root, f[i-1])
			f[i] = lower.Sub(f[i], lower)
		}
	}
	switch {
	case !slices.ContainsFunc(f, func(v *big.Int) bool { return v.Sign() < 0 }):
		return 1
	case !slices.ContainsFunc(f, func(v *big.Int) bool { return v.Sign() > 0 }):
		return -1
	}
	return 0
}

// length is a number that its ruler gives to a sequence. Equal sequences have equal
// numbers, and a small constant is its own number.
type length int32

const (
	infinite length = -1
	small    length = 1 << 24
)

// longestWait is the number of periods for which a sign is awaited.
const longestWait = 40

type ruler struct {
	law
	base      int  // the generation of the first value of each length
	from      int  // all comparisons so far hold from this generation on
	undecided bool // one of them could not be made

	values       [][]*big.Int // of the lengths from small on
	numbers      map[string]length
	sums, leasts map[[2]length]length
}

func newRuler(l law, base int) *ruler {
	return &ruler{
		law: l, base: base, from: base,
		numbers: map[string]length{}, sums: map[[2]length]length{}, leasts: map[[2]length]length{},
	}
}

// of returns the length with the given first values.
func (r *ruler) of(values []*big.Int) length {
	values = values[:r.order()]
	if first := values[0]; isConstant(values) {
		if first == nil {
			return infinite
		}
		if first.IsInt64() && first.Sign() >= 0 && first.Int64() < int64(small) {
			return length(first.Int64())
		}
	}
	var key []byte
	for _, v := range values {
		key = append(v.Append(key, 32), ' ')
	}
	n, known := r.numbers[string(key)]
	if !known {
		n = small + length(len(r.values))
		r.numbers[string(key)], r.values = n, append(r.values, values)
	}
	return n
}

func same(a, b *big.Int) bool { return a == b || a != nil && b != nil && a.Cmp(b) == 0 }

func isConstant(values []*big.Int) bool {
	return !slices.ContainsFunc(values, func(v *big.Int) bool { return !same(v, values[0]) })
}

// constant returns the length that is v at every generation. Every law has the root 1.
func (r *ruler) constant(v *big.Int) length { return r.of(slices.Repeat([]*big.Int{v}, r.order())) }

// first returns the values that fix a, from the base on.
func (r *ruler) first(a length) []*big.Int {
	switch {
	case a == infinite:
		return make([]*big.Int, r.order())
	case a < small:
		return slices.Repeat([]*big.Int{big.NewInt(int64(a))}, r.order())
	}
	return r.values[a-small]
}

// at returns a at a generation that is not before the base.
func (r *ruler) at(a length, g int) *big.Int {
	if a < small {
		return r.first(a)[0]
	}
	r.values[a-small] = r.extended(r.values[a-small], g-r.base+1)
	return r.values[a-small][g-r.base]
}

// later returns the length whose value at g is that of a at g + n.
func (r *ruler) later(a length, n int) length {
	if a < small || n == 0 {
		return a
	}
	return r.of(r.extended(r.first(a), n+r.order())[n:])
}

func (r *ruler) plus(a, b length) length {
	switch {
	case a == infinite || b == infinite:
		return infinite
	case a < small && b < small && a+b < small:
		return a + b
	}
	key := [2]length{min(a, b), max(a, b)}
	sum, known := r.sums[key]
	if !known {
		sum = r.valuewise(a, b, (*big.Int).Add)
		r.sums[key] = sum
	}
	return sum
}

// minus returns a - b, for a finite b.
func (r *ruler) minus(a, b length) length {
	if b == 0 {
		return a
	}
	return r.valuewise(a, b, (*big.Int).Sub)
}

func (r *ruler) valuewise(a, b length, op func(z, x, y *big.Int) *big.Int) length {
	f, h, values := r.first(a), r.first(b), make([]*big.Int, r.order())
	for i := range values {
		if f[i] != nil && h[i] != nil {
			values[i] = op(new(big.Int), f[i], h[i])
		}
	}
	return r.of(values)
}

// least returns the lesser of two lengths. Each residue of the generation has its own winner.
func (r *ruler) least(a, b length) length {
	a, b = min(a, b), max(a, b)
	switch {
	case a == infinite:
		return b
	case b < small || a == b:
		return a
	}
	key := [2]length{a, b}
	if winner, known := r.leasts[key]; known {
		return winner
	}
	f, h := r.first(a), r.first(b)
	values := slices.Clone(f[:r.order()])
	for residue := range r.period {
		if f[residue] == nil || h[residue] != nil && r.exceeds(f, h, residue) {
			for i := residue; i < len(values); i += r.period {
				values[i] = h[i]
			}
		}
	}
	r.leasts[key] = r.of(values)
	return r.leasts[key]
}

// exceeds reports whether in the end f is at least h, in one residue class. If not, it is at most h.
func (r *ruler) exceeds(f, h []*big.Int, residue int) bool {
	var gap []*big.Int
	for i := residue; i < r.order(); i += r.period {
		gap = append(gap, new(big.Int).Sub(f[i], h[i]))
	}
	stepwise := law{1, r.roots, r.coefs}
	for n := range longestWait {
		if sign := r.lastingSign(gap[n:]); sign != 0 {
			r.from = max(r.from, r.base+n*r.period)
			return sign > 0
		}
		gap = append(gap, stepwise.next(gap))
	}
	r.undecided = true
	return false
}
