package form

// A constant that is no rational function of the parameters, such as ln 2, 2^m or
// π, is opaque: one more variable of the rational functions. Treating dependent
// quantities as independent can hide an identity but never invent one. So a scalar
// that does not look like zero may still be zero. Only its sign or an enclosure of
// its value shows that it is not.

import (
	"slices"
	"sync"

	"github.com/exact/exact/poly"
)

// OpaqueKind is the function of which an opaque constant is a value.
type OpaqueKind int

// The kinds of opaque constant.
const (
	OpaqueLog       OpaqueKind = iota // ln(Argument)
	OpaquePower                       // Atom^Exp, where Exp is a monomial in the parameters
	OpaquePi                          // π
	OpaqueE                           // exp(1)
	OpaqueFactorial                   // Atom!
)

// Opaque is the meaning of an opaque constant.
type Opaque struct {
	Kind      OpaqueKind
	Atom, Exp poly.Frac
	surd      Scalar // a sum of square roots, in place of Atom
}

// Argument returns what the function is applied to: for a power, the base.
func (o Opaque) Argument() Scalar { return Of(o.Atom).Add(o.surd) }

// opaques maps the name of each opaque constant to its meaning. The name spells
// the meaning out, so this is a cache that all computations may share. Each name
// has brackets, which that of a parameter never has.
var opaques sync.Map

func (o Opaque) name() string {
	switch o.Kind {
	case OpaqueLog:
		return "ln(" + o.Argument().String() + ")"
	case OpaquePower:
		if o.isSurdAtom() {
			return "(" + o.surd.String() + ")"
		}
		return "(" + Bracket(o.Argument().String()) + "^" + Bracket(o.Exp.String()) + ")"
	case OpaquePi:
		return "(pi)"
	case OpaqueE:
		return "exp(1)"
	case OpaqueFactorial:
	}
	return "factorial(" + o.Atom.String() + ")"
}

func (o Opaque) variable() poly.Frac {
	name := o.name()
	opaques.Store(name, o)
	return poly.Var(name).Frac()
}

// surdAtom returns the atom that stands for a sum of square roots, which has no factors.
func surdAtom(c Scalar) poly.Frac { return Opaque{Kind: OpaquePower, surd: c, Exp: one.rat}.variable() }

// isSurdAtom reports whether o is such an atom. No other constant has the exponent 1.
func (o Opaque) isSurdAtom() bool { return o.Exp.IsOne() }

// atomValue returns the scalar for which an atom stands.
func atomValue(atom poly.Frac) Scalar {
	if atom.IsRat() {
		return Of(atom)
	}
	if o, _ := OpaqueNamed(atom.String()); o.isSurdAtom() {
		return o.surd
	}
	return Of(atom)
}

// opaqueOf returns a function of x.
func opaqueOf(kind OpaqueKind, x Scalar, exp poly.Frac) Scalar {
	if x.surds != nil {
		return Of(Opaque{Kind: kind, surd: x, Exp: exp}.variable())
	}
	return Of(Opaque{Kind: kind, Atom: x.rat, Exp: exp}.variable())
}

// Pi returns π.
func Pi() Scalar { return Of(Opaque{Kind: OpaquePi}.variable()) }

// euler is the atom e.
var euler = Opaque{Kind: OpaqueE}.variable()

// OpaqueNamed returns the meaning of a variable that is no parameter.
func OpaqueNamed(name string) (Opaque, bool) {
	stored, _ := opaques.Load(name)
	o, ok := stored.(Opaque)
	return o, ok
}

func isOpaque(name string) bool {
	_, ok := OpaqueNamed(name)
	return ok
}

func isLog(name string) bool {
	o, ok := OpaqueNamed(name)
	return ok && o.Kind == OpaqueLog
}

// mostNesting bounds logarithms within logarithms. Each level names the one below
// several times, so the work on such a constant is exponential in its depth.
const mostNesting = 3

// nesting returns how many opaque constants lie one within another among those named.
func nesting(names []string) (depth int) {
	for _, name := range names {
		if o, ok := OpaqueNamed(name); ok {
			depth = max(depth, 1+nesting(o.Argument().Vars()))
		}
	}
	return depth
}

// isNested reports whether a variable is a function of other variables.
func isNested(name string) bool {
	o, _ := OpaqueNamed(name) // a parameter has no argument
	return len(o.Argument().Vars()) > 0
}

// Parameters returns the variables on which those named depend, looking inside the
// opaque constants.
func Parameters(names []string) []string {
	var params []string
	for _, name := range names {
		if o, ok := OpaqueNamed(name); ok {
			params = slices.Concat(params, Parameters(o.Argument().Vars()), Parameters(o.Exp.Vars()))
		} else {
			params = append(params, name)
		}
	}
	slices.Sort(params)
	return slices.Compact(params)
}

// varies reports whether a variable stands for more than one number.
func varies(name string) bool { return len(Parameters([]string{name})) > 0 }

// opaqueSpan returns intervals that hold every value of o where it is defined.
func (q inquiry) opaqueSpan(o Opaque) []Interval {
	switch o.Kind {
	case OpaqueLog:
		return spanOfSigns(q.scalarSigns(o.Argument().Sub(one)))
	case OpaquePower:
		return q.powerSpan(o.Argument(), o.Exp)
	case OpaquePi:
		return []Interval{{open(3), open(4)}}
	case OpaqueE:
		return []Interval{{open(2), open(3)}}
	case OpaqueFactorial:
	}
	return []Interval{{Low: closed(1)}}
}

// powerSpan returns intervals that hold atom^exp. The atom may well be negative.
func (q inquiry) powerSpan(atom Scalar, exp poly.Frac) []Interval {
	if atom.Equal(Of(minusOne)) {
		return []Interval{{closed(-1), closed(-1)}, {closed(1), closed(1)}}
	}
	isBelowMinusOne := q.scalarSigns(atom.Add(one)) == negative
	if isBelowMinusOne && !q.scalarSigns(Of(exp)).Has(-1) {
		return []Interval{{High: open(-1)}, {Low: closed(1)}} // the exponent is whole, or there is no value
	}
	if ofAtom := q.scalarSigns(atom); ofAtom != positive {
		return spanOfSigns(ofAtom | positive) // an even power is positive
	}
	// The power exceeds 1 where exp ln(atom) is positive.
	log := q.scalarSigns(atom.Sub(one)).Mul(q.scalarSigns(Of(exp)))
	unity := End{At: closed(1).At, Open: !log.Has(0)}
	switch {
	case !log.Has(-1):
		return []Interval{{Low: unity}}
	case !log.Has(+1):
		return []Interval{{open(0), unity}}
	}
	return spanOfSigns(positive)
}

// definedOpaque requires that o has a real value.
func (s *Scope) definedOpaque(o Opaque) error {
	argument := Const(o.Argument())
	switch o.Kind {
	case OpaqueLog:
		return s.Require(Positive, argument)
	case OpaquePower:
		// A whole power of a negative base is real. A sum of square roots may itself not be.
		if o.surd.surds == nil && s.inquire().isWhole(o.Exp) {
			return s.NonzeroScalar(o.Argument())
		}
		return s.Require(Positive, argument)
	case OpaqueFactorial:
		return s.natural(argument)
	case OpaquePi, OpaqueE:
	}
	return nil
}
