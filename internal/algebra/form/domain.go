package form

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Range is the set of integers that a parameter may take. A nil bound is absent.
type Range struct {
	Name     string
	Min, Max *big.Int
}

// Contains reports whether v lies in r.
func (r Range) Contains(v *big.Int) bool {
	return (r.Min == nil || r.Min.Cmp(v) <= 0) && (r.Max == nil || v.Cmp(r.Max) <= 0)
}

// Empty reports whether no integer lies in r.
func (r Range) Empty() bool { return r.Min != nil && r.Max != nil && r.Min.Cmp(r.Max) > 0 }

// Meet returns the integers common to r and s.
func (r Range) Meet(s Range) Range {
	if r.Min == nil || s.Min != nil && s.Min.Cmp(r.Min) > 0 {
		r.Min = s.Min
	}
	if r.Max == nil || s.Max != nil && s.Max.Cmp(r.Max) < 0 {
		r.Max = s.Max
	}
	return r
}

func (r Range) String() string {
	switch {
	case r.Min == nil && r.Max == nil:
		return "every integer " + r.Name
	case r.Max == nil:
		return fmt.Sprintf("%s >= %v", r.Name, r.Min)
	case r.Min == nil:
		return fmt.Sprintf("%s <= %v", r.Name, r.Max)
	case r.Min.Cmp(r.Max) == 0:
		return fmt.Sprintf("%s = %v", r.Name, r.Min)
	}
	return fmt.Sprintf("%s = %v..%v", r.Name, r.Min, r.Max)
}

// Domain is a box of parameter values. Its methods never modify it.
type Domain []Range

// Range returns the range of the named parameter.
func (d Domain) Range(name string) (Range, bool) {
	for _, r := range d {
		if r.Name == name {
			return r, true
		}
	}
	return Range{}, false
}

// Has reports whether name is a parameter of d.
func (d Domain) Has(name string) bool {
	_, ok := d.Range(name)
	return ok
}

// Names lists the parameters.
func (d Domain) Names() []string {
	names := make([]string, len(d))
	for i, r := range d {
		names[i] = r.Name
	}
	return names
}

// Without returns d less one parameter.
func (d Domain) Without(name string) Domain {
	return slices.DeleteFunc(slices.Clone(d), func(r Range) bool { return r.Name == name })
}

// Only returns the ranges of the named parameters.
func (d Domain) Only(names []string) Domain {
	return slices.DeleteFunc(slices.Clone(d), func(r Range) bool { return !slices.Contains(names, r.Name) })
}

// Meet returns d with one parameter confined further.
func (d Domain) Meet(s Range) Domain {
	d = slices.Clone(d)
	for i, r := range d {
		if r.Name == s.Name {
			d[i] = r.Meet(s)
		}
	}
	return d
}

func (d Domain) String() string {
	parts := make([]string, len(d))
	for i, r := range d {
		parts[i] = r.String()
	}
	return strings.Join(parts, ", ")
}
