// Package sign is the rule of signs: arithmetic on sets, each of which holds every sign
// that some quantity takes. A set may hold more, so it can only exclude a sign.
package sign

// Set is a set of signs.
type Set uint8

// The signs, and the sets that say nothing.
const (
	Negative Set = 1 << iota
	Zero
	Positive
	Unreal // the value may be complex, or there may be none

	AnyReal  = Negative | Zero | Positive
	Anything = AnyReal | Unreal
)

// Of returns the set that holds only the sign -1, 0 or +1.
func Of(sign int) Set { return 1 << (sign + 1) }

// Has reports whether the sign -1, 0 or +1 is in s.
func (s Set) Has(sign int) bool { return s&Of(sign) != 0 }

// Within reports whether s is a subset of t.
func (s Set) Within(t Set) bool { return s&^t == 0 }

// Strict reports whether s is the set of one sign other than zero.
func (s Set) Strict() bool { return s == Positive || s == Negative }

// Mixed reports whether s holds opposite signs.
func (s Set) Mixed() bool { return s&Positive != 0 && s&Negative != 0 }

// Neg returns the signs of the opposite.
func (s Set) Neg() Set { return s&(Zero|Unreal) | s&Negative<<2 | s&Positive>>2 }

// Abs returns the signs of the absolute value.
func (s Set) Abs() Set { return (s | s.Neg()) &^ Negative }

// Add returns the signs of a sum.
func (s Set) Add(t Set) Set {
	either := s | t
	switch {
	case s == Zero:
		return t
	case t == Zero:
		return s
	case either.Mixed():
		return either | Zero
	}
	// Terms that never oppose each other cannot cancel.
	return either&^Zero | s&t&Zero
}

// Mul returns the signs of a product of real numbers.
func (s Set) Mul(t Set) Set {
	product := (s | t) & Zero
	if s&Positive != 0 {
		product |= t
	}
	if s&Negative != 0 {
		product |= t.Neg()
	}
	return product
}

// Pow returns the signs of the nth power of a real number, or of its inverse.
func (s Set) Pow(n int) Set {
	switch {
	case n == 0:
		return Positive
	case n%2 == 0:
		return s.Abs()
	}
	return s
}

// Max returns the signs of the greater of two real numbers: none below the least of either.
func (s Set) Max(t Set) Set {
	least := max(s&-s, t&-t) // the lowest bit is the lowest sign
	return (s | t) &^ (least - 1)
}
