// Lehmer's method is the lemma of gcd.go at the scale of a word: two rounds of
// Euclid's steps on 64 leading bits reduce 128 leading bits to 65, and their
// matrix, of entries below 2⁶³, takes about a limb off both numbers in one pass.

package kernel

import "math/bits"

// wordMatrix is the matrix (a b; c d), with entries below 2⁶³ and determinant 1.
type wordMatrix struct{ a, b, c, d uint64 }

func (m wordMatrix) isIdentity() bool { return m.b|m.c == 0 }

// lehmer reduces v toward 2^floor for as long as its leading bits show how. It
// returns the steps taken, or nil if there were none.
func (v *pair) lehmer(floor int) *matrix {
	n := max(size(v[0]), size(v[1]))
	room := n - floor/64 + 1
	buffer := make(limbs, 2*n+4*room)
	x, y, entries := buffer[:n], buffer[n:2*n], buffer[2*n:]
	copy(x, limbsOf(v[0]))
	copy(y, limbsOf(v[1]))
	a, b, c, d := entries[:room], entries[room:2*room], entries[2*room:3*room], entries[3*room:]
	a[0], d[0] = 1, 1
	used, moved := 1, false
	for {
		m := leadingSteps(x, y, floor)
		if m.isIdentity() {
			break
		}
		moved = true
		m.solve(x, y)
		for x[len(x)-1]|y[len(x)-1] == 0 {
			x, y = x[:len(x)-1], y[:len(x)-1]
		}
		m.mulRow(a[:used+1], b)
		m.mulRow(c[:used+1], d)
		if a[used]|b[used]|c[used]|d[used] != 0 {
			used++
		}
	}
	if !moved {
		return nil
	}
	*v = pair{x.toInt(), y.toInt()}
	return &matrix{{a.toInt(), b.toInt()}, {c.toInt(), d.toInt()}}
}

// leadingSteps returns steps that keep x and y, of equal length, above 2^floor.
func leadingSteps(x, y limbs, floor int) wordMatrix {
	top := len(x) - 1
	p := max(64*top+bits.Len64(x[top]|y[top])-128, 0)
	u, v := [2]uint64{x.window(p), x.window(p + 64)}, [2]uint64{y.window(p), y.window(p + 64)}
	floor = max(floor-p+1, 65) // now a floor for u and v

	m := wordSteps(u[1], v[1], floor-64+1)
	if m.isIdentity() {
		return m
	}
	m.solve(u[:], v[:])
	p = bits.Len64(u[1] | v[1])
	n := wordSteps(limbs(u[:]).window(p), limbs(v[:]).window(p), floor-p+1)
	return wordMatrix{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

// window returns the 64 bits of x from the p-th on.
func (x limbs) window(p int) uint64 {
	i, shift := int(uint(p)/64), uint(p)%64
	return x.at(i)>>shift | x.at(i+1)<<(64-shift)
}

// wordSteps runs Euclid's algorithm while x and y stay at or above both 2^floor
// and 2³³.
func wordSteps(x, y uint64, floor int) wordMatrix {
	m := wordMatrix{a: 1, d: 1}
	bound := uint64(1) << min(max(floor, 33), 63)
	if floor > 63 || x < bound || y < bound {
		return m
	}
	for {
		q := (x - bound) / y
		x -= q * y
		m.b, m.d = m.b+q*m.a, m.d+q*m.c
		q = (y - bound) / x
		if q == 0 {
			return m
		}
		y -= q * x
		m.a, m.c = m.a+q*m.b, m.c+q*m.d
	}
}
