package form

import "github.com/exact/exact/internal/algebra/sign"

// Signs is a set that holds every sign that a quantity takes. It may hold more.
type Signs = sign.Set

const (
	negative = sign.Negative
	zero     = sign.Zero
	positive = sign.Positive
	anySign  = sign.AnyReal
)

func signOf(s int) Signs { return sign.Of(s) }
