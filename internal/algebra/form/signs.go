package form

// Signs is a set that holds every sign that a quantity takes. It may hold more.
type Signs uint8

const (
	negative Signs = 1 << iota
	zero
	positive
	anySign = negative | zero | positive
)

// signOf returns the set that holds only the sign -1, 0 or +1.
func signOf(sign int) Signs { return 1 << (sign + 1) }

// Has reports whether the sign -1, 0 or +1 is in s.
func (s Signs) Has(sign int) bool { return s&signOf(sign) != 0 }

func (s Signs) within(t Signs) bool { return s&^t == 0 }

// strict reports whether s is the set of one sign other than zero.
func (s Signs) strict() bool { return s == positive || s == negative }

// mixed reports whether s holds opposite signs.
func (s Signs) mixed() bool { return s&positive != 0 && s&negative != 0 }

func (s Signs) neg() Signs { return s&zero | s&negative<<2 | s&positive>>2 }

func (s Signs) mul(t Signs) Signs {
	product := (s | t) & zero
	if s&positive != 0 {
		product |= t
	}
	if s&negative != 0 {
		product |= t.neg()
	}
	return product
}

// pow returns the signs of the nth power, or of its inverse.
func (s Signs) pow(n int) Signs {
	switch {
	case n == 0:
		return positive
	case n%2 == 0 && s&negative != 0:
		return s&zero | positive
	}
	return s
}

func (s Signs) add(t Signs) Signs {
	switch {
	case s == zero:
		return t
	case t == zero:
		return s
	case (s | t).mixed():
		return anySign
	}
	return (s|t)&^zero | s&t&zero
}
