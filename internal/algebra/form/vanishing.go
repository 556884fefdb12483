package form

import "slices"

// Vanishing returns the sequence that is 1 where f is zero and 0 elsewhere, for an f
// that is zero on whole residue classes of the generation. It returns nil for any other f.
func (s *Scope) Vanishing(f *Form) (_ *Form, err error) {
	defer Catch(&err)
	if len(f.den) > 0 || !slices.Contains(s.inquire().classSigns(f.Settled().num, s.From), zero) {
		return nil, nil
	}
	alwaysOrNeverZero := func(signs Signs) bool { return signs == zero || !signs.Has(0) }
	classes, err := s.eventualSigns(f, func(classes []Signs) bool { return every(classes, alwaysOrNeverZero) })
	if err != nil {
		return nil, err
	}
	values := make([]Scalar, len(classes))
	for i, signs := range classes {
		if signs == zero {
			values[i] = one
		}
	}
	indicator := Whole(periodic(s.From, values))
	// The zeros must be an identity, since the condition below speaks only of the other classes.
	if !f.Mul(indicator).IsZero() {
		return nil, notClosed("cannot tell where %s is zero", f.Text(s.Index))
	}
	s.record(Nonzero, f.Add(indicator))
	return indicator, nil
}
