package form

// The fractional part of a sequence is periodic if it obeys a linear recurrence with
// integer coefficients and has rational terms, for then the recurrence holds modulo 1,
// where there are finitely many states. That gives floor, mod, cos, sin and (-1)^e.
// Integer parameters count only by their residues. If the parity of one makes a
// difference, as in floor(m/2), then (-1)^m expresses it.

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

// fractions are one period of a form modulo 1, from the start of the scope.
type fractions struct {
	param  string       // whose parity matters, if any
	cycles [][]*big.Rat // a single one, or those for an even and for an odd param
}

// ofFractionalPart returns the closed form of a function of f modulo 1.
func (s *Scope) ofFractionalPart(f *Form, function func(*big.Rat) (Scalar, error)) (*Form, error) {
	parts, err := s.fractionalParts(f)
	if err != nil {
		return nil, err
	}
	result, err := parts.image(s.From, function)
	if err != nil {
		return nil, err
	}
	part, _ := parts.image(s.From, identity) // whose period has just passed
	s.record(Integer, f.Sub(part))
	return result, nil
}

func identity(x *big.Rat) (Scalar, error) { return Of(poly.FromRat(x)), nil }

// image returns the form that takes the values of a function on the fractions.
func (parts fractions) image(from int, function func(*big.Rat) (Scalar, error)) (*Form, error) {
	var sums []Sum
	for _, cycle := range parts.cycles {
		var values []Scalar
		for _, x := range cycle {
			value, err := function(x)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
		if fullTurn%len(values) != 0 {
			return nil, &PeriodError{len(values)}
		}
		sums = append(sums, periodic(from, values))
	}
	if parts.param == "" {
		return Whole(sums[0]), nil
	}
	even, odd := sums[0], sums[1]
	sign := opaqueOf(OpaquePower, Of(minusOne), poly.Var(parts.param).Frac())
	return Whole(even.Add(odd).Add(even.Sub(odd).Scale(sign)).Scale(half)), nil
}

func (s *Scope) fractionalParts(f *Form) (fractions, error) {
	const highestOrder = 64
	irregular := func() (fractions, error) {
		return fractions{}, notClosed("cannot find the fractional part of %s", f.Text(s.Index))
	}
	rest := slices.DeleteFunc(slices.Clone(f.Settled().num), s.isWholeTerm)
	if f.den != nil || rest.HasTower() || rest.order() > highestOrder {
		return irregular()
	}
	if len(rest) == 0 {
		return fractions{cycles: [][]*big.Rat{{new(big.Rat)}}}, nil
	}
	coefs := rest.Recurrence()
	starts := make([]Scalar, len(coefs))
	for i := range starts {
		starts[i], _ = rest.At(s.From + i) // a scalar, as there is no tower
	}
	instances, params := s.Domain.instances(coefs, starts)
	cycles, longestDelay := make([][]*big.Rat, len(instances)), 0
	for i, in := range instances {
		numbers := mapped(in.numbers, func(f poly.Frac) *big.Rat {
			x, _ := f.Rat() // as every variable has a value
			return x
		})
		delay, cycle := orbit(numbers[:len(coefs)], numbers[len(coefs):])
		if cycle == nil {
			return irregular()
		}
		cycles[i], longestDelay = cycle, max(longestDelay, delay)
	}
	for _, param := range append([]string{""}, params...) {
		if byParity, ok := groupByParity(instances, cycles, param); ok {
			return fractions{param, byParity}, s.startsBy(s.From + longestDelay)
		}
	}
	return irregular()
}

// groupByParity returns a cycle for each parity of the parameter, if nothing else matters.
func groupByParity(instances []instance, cycles [][]*big.Rat, param string) ([][]*big.Rat, bool) {
	var groups [][]*big.Rat
	for i, in := range instances {
		// The residues of each parameter come in order, so an even one is first.
		parity := int(in.residues[param] % 2)
		if parity == len(groups) {
			groups = append(groups, cycles[i])
		}
		if !slices.EqualFunc(groups[parity], cycles[i], func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }) {
			return nil, false
		}
	}
	return groups, groups != nil
}

// instance is a recurrence, its coefficients and then its starts, at values of the parameters.
type instance struct {
	residues map[string]int64
	numbers  []poly.Frac
}

// instances lists a recurrence at each residue of the parameters by an even multiple of the
// denominators. It lists none unless the coefficients are whole and the starts rational.
func (d Domain) instances(coefs, starts []Scalar) (list []instance, params []string) {
	const mostInstances = 512
	var numbers []poly.Frac
	modulus := poly.Int(2)
	for i, c := range slices.Concat(coefs, starts) {
		den := c.rat.Den().Frac()
		// A recurrence holds modulo 1 only if its coefficients are whole.
		isFit := den.IsOne() || den.IsRat() && i >= len(coefs)
		if c.surds != nil || !isFit {
			return nil, nil
		}
		numbers, params = append(numbers, c.rat), append(params, c.rat.Vars()...)
		modulus = modulus.Mul(modulus.Mul(c.rat).Den().Frac())
	}
	slices.Sort(params)
	params = slices.Compact(params)
	list = []instance{{map[string]int64{}, numbers}}
	for _, name := range params {
		n, small := smallInt(modulus)
		isInteger := d.Has(name) && !d.IsReal(name)
		if !isInteger || !small || n > mostInstances/len(list) {
			return nil, nil
		}
		var more []instance
		for _, in := range list {
			for v := range int64(n) {
				more = append(more, in.with(name, v))
			}
		}
		list = more
	}
	return list, params
}

func (in instance) with(name string, v int64) instance {
	residues := maps.Clone(in.residues)
	residues[name] = v
	return instance{residues, mapped(in.numbers, func(f poly.Frac) poly.Frac {
		at, _ := f.Subst(name, poly.Int(v)) // the denominator is a number
		return at
	})}
}

func mapped[S, T any](list []S, f func(S) T) []T {
	out := make([]T, len(list))
	for i, x := range list {
		out[i] = f(x)
	}
	return out
}

// orbit runs a recurrence modulo 1 until a state returns. Term n is cycle[n mod period]
// for every n >= delay. The cycle is nil if it is too long to find.
func orbit(coefs, starts []*big.Rat) (delay int, cycle []*big.Rat) {
	const mostSteps, mostBits = 1 << 12, 256
	terms := mapped(starts, fractionalPart)
	if slices.ContainsFunc(terms, func(x *big.Rat) bool { return x.Denom().BitLen() > mostBits }) {
		return 0, nil
	}
	seen := map[string]int{}
	for n := range mostSteps {
		state := fmt.Sprint(terms[n:])
		if first, again := seen[state]; again {
			cycle = make([]*big.Rat, n-first)
			for k := first; k < n; k++ {
				cycle[k%len(cycle)] = terms[k]
			}
			return first, cycle
		}
		seen[state] = n
		next := new(big.Rat)
		for i, c := range coefs {
			next.Add(next, new(big.Rat).Mul(c, terms[n+i]))
		}
		terms = append(terms, fractionalPart(next))
	}
	return 0, nil
}

func fractionalPart(x *big.Rat) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Mod(x.Num(), x.Denom()), x.Denom())
}
