package rational

// Writing out a sum of powers with few long products.
//
// Horner's rule takes the factor that several bases share out of their terms:
//
//	4·18^n + 5·9^n + 6·3^n = 3^n·(3^n·(4·2^n + 5) + 6).
//
// Only the innermost factors are raised to the power n, each of them once.

import "math/big"

// A horner evaluates integral sums at one n, and keeps the powers they share.
type horner[T any] struct {
	ring[T]
	n      uint64
	powers map[string]T
}

// newHorner needs n to fit a word, as it does when 2^n can be written out.
func newHorner[T any](z ring[T], n *big.Int) *horner[T] {
	return &horner[T]{z, n.Uint64(), map[string]T{}}
}

func (h *horner[T]) eval(s sum) T {
	if len(s) == 0 {
		return h.of(new(big.Int))
	}
	factor := s[0].Base.Num()
	if isUnit(factor) {
		return h.of(s[0].Coef.Num())
	}
	var inside, outside sum
	for _, t := range s {
		if g := gcd(factor, t.Base.Num()); isUnit(g) {
			outside = append(outside, t)
		} else {
			factor, inside = g, append(inside, t)
		}
	}
	var z T
	if len(inside) == 1 {
		z = h.scale(h.power(factor), inside[0].Coef.Num())
	} else {
		z = h.eval(inside.scale(intTerm(one, factor).inverse()))
		z = h.mul(z, h.power(factor))
	}
	if len(outside) == 0 {
		return z
	}
	return h.add(z, h.eval(outside))
}

// power returns base^n, by one squaring if the power of its root is at hand.
func (h *horner[T]) power(base *big.Int) T {
	key := string(base.Bytes())
	z, ok := h.powers[key]
	if ok {
		return z
	}
	if root, ok := exactRoot(base, 2); ok {
		if z, ok := h.powers[string(root.Bytes())]; ok {
			h.powers[key] = h.mul(z, z)
			return h.powers[key]
		}
	}
	z = h.pow(base, h.n)
	h.powers[key] = z
	return z
}
