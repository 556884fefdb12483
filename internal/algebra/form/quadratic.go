package form

// Nearly all irrational scalars lie in one quadratic field, as those of Binet's formula
// do. There the arithmetic is written out, which spares it the lists of parts.

import "github.com/exact/exact/poly"

// A quadraticPair is a + b√r and c + d√r.
type quadraticPair struct {
	a, b, c, d poly.Frac
	radicands  []poly.Frac // r alone
}

// inOneField returns s and t as a pair, if one square root is all that they have.
func inOneField(s, t Scalar) (q quadraticPair, ok bool) {
	if len(s.surds) > 1 || len(t.surds) > 1 {
		return q, false
	}
	q.a, q.c = s.rat, t.rat
	if s.surds != nil {
		q.b, q.radicands = s.surds[0].Coef, s.surds[0].Radicands
	}
	if t.surds != nil {
		if s.surds != nil && compareParts(s.surds[0], t.surds[0]) != 0 {
			return q, false
		}
		q.d, q.radicands = t.surds[0].Coef, t.surds[0].Radicands
	}
	return q, len(q.radicands) == 1
}

// isQuadraticNumber reports whether s is a + b√r for rational a, b and r.
func (s Scalar) isQuadraticNumber() bool {
	if len(s.surds) != 1 || len(s.surds[0].Radicands) != 1 {
		return false
	}
	return s.rat.IsRat() && s.surds[0].Coef.IsRat() && s.surds[0].Radicands[0].IsRat()
}

// scalar returns x + y√r.
func (q quadraticPair) scalar(x, y poly.Frac) Scalar {
	if y.IsZero() {
		return Scalar{rat: x}
	}
	return Scalar{x, []Part{{y, q.radicands}}}
}

func (q quadraticPair) sum() Scalar { return q.scalar(addFracs(q.a, q.c), addFracs(q.b, q.d)) }

func (q quadraticPair) product() Scalar {
	plain := addFracs(mulFracs(q.a, q.c), mulFracs(q.b, q.d).Mul(q.radicands[0]))
	return q.scalar(plain, addFracs(mulFracs(q.a, q.d), mulFracs(q.b, q.c)))
}
