package finite

// Factoring after Cantor and Zassenhaus. The polynomial x^(p^d) - x is the
// product of the monic irreducibles whose degree divides d, so GCDs with it for
// d = 1, 2, ... sort the factors by degree. Modulo each factor of degree d, a
// random r has r^((p^d-1)/2) = ±1 with even odds, so a GCD with that power
// minus 1 separates factors of the same degree.

import (
	"math/big"
	"math/rand/v2"
)

// A Class is the product of all the irreducible factors of one degree.
type Class struct {
	Product Poly
	Degree  int
}

// Classes sorts the factors of a monic, square-free a by degree.
func (f Field) Classes(a Poly) []Class {
	var classes []Class
	x := Poly{0, 1}
	frobenius := f.frobenius(a)
	h := x
	for d := 1; 2*d <= a.Degree(); d++ {
		h = frobenius(h)
		if g := f.GCD(a, f.sub(h, x)); g.Degree() > 0 {
			classes = append(classes, Class{g, d})
			a = f.quo(a, g)
		}
	}
	if a.Degree() > 0 {
		classes = append(classes, Class{a, a.Degree()})
	}
	return classes
}

// frobenius returns the map from h to h^p modulo m, which is linear.
func (f Field) frobenius(m Poly) func(Poly) Poly {
	xp := f.powMod(Poly{0, 1}, big.NewInt(int64(f)), m)
	rows := []Poly{{1}}
	return func(h Poly) Poly {
		r := make(Poly, m.Degree())
		for i, c := range h {
			if i == len(rows) {
				rows = append(rows, f.rem(f.Mul(rows[i-1], xp), m))
			}
			addScaled(r, rows[i], c)
		}
		return f.reduce(r)
	}
}

// Split returns the monic irreducible factors of a class.
func (f Field) Split(c Class, random *rand.Rand) []Poly {
	a := c.Product
	if a.Degree() == c.Degree {
		return []Poly{a}
	}
	half := new(big.Int).Exp(big.NewInt(int64(f)), big.NewInt(int64(c.Degree)), nil)
	half.Rsh(half, 1)
	for {
		r := make(Poly, 2*c.Degree)
		for i := range r {
			r[i] = random.Uint64N(uint64(f))
		}
		g := f.GCD(a, f.sub(f.powMod(r.Trim(), half, a), Poly{1}))
		if 0 < g.Degree() && g.Degree() < a.Degree() {
			return append(f.Split(Class{g, c.Degree}, random), f.Split(Class{f.quo(a, g), c.Degree}, random)...)
		}
	}
}
