package poly

import (
	"cmp"
	"encoding/binary"
	"strings"
)

// Key stands for a [Frac] in a map: keys are == exactly when the values are equal.
type Key struct {
	n, d1 int64
	wide  string
}

// Key returns the key of f. For a fraction of int64s it does not allocate.
func (f Frac) Key() Key {
	if f.wide == nil {
		return Key{n: f.n, d1: f.d1}
	}
	return Key{wide: string(f.Den().encode(f.Num().encode(make([]byte, 0, 128))))}
}

// Compare orders keys, returning -1, 0 or +1. The order is total and the same
// on every run, but it is not the order of the numbers.
func (k Key) Compare(l Key) int {
	return cmp.Or(strings.Compare(k.wide, l.wide), cmp.Compare(k.d1, l.d1), cmp.Compare(k.n, l.n))
}

// encode appends p, with a length before every list so that no two encodings agree.
func (p Poly) encode(b []byte) []byte {
	put := func(n int) { b = binary.AppendVarint(b, int64(n)) }
	put(len(p.vars))
	for _, name := range p.vars {
		put(len(name))
		b = append(b, name...)
	}
	put(p.Len())
	for _, e := range p.exps {
		put(e)
	}
	for _, c := range p.coefs {
		size := (c.BitLen() + 7) / 8
		put(size * c.Sign())
		b = append(b, make([]byte, size)...)
		c.FillBytes(b[len(b)-size:])
	}
	return b
}
