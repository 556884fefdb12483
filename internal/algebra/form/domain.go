package form

import (
	"slices"
	"strings"
)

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

// IsReal reports whether name is a real parameter of d.
func (d Domain) IsReal(name string) bool {
	r, _ := d.Range(name)
	return r.IsReal()
}

// HasReal reports whether any of the names is a real parameter of d.
func (d Domain) HasReal(names []string) bool { return slices.ContainsFunc(names, d.IsReal) }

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
