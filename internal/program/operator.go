package program

// The table of operators. Each states here, once, how it is written, where it is
// defined, and what it means in each algebra. To add one, add its constant, its
// row, and a method in build.go; a test fails while a cell of the row is empty.

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/rational"
)

// Op is the operation at the root of an expression.
type Op uint8

// The operations. A and B are the operands.
const (
	Const Op = iota // a rational number
	Param           // a parameter
	Index           // the generation
	X               // the series variable
	Pi              // the number π
	Var             // the variable of an enclosing Sum or Prod

	Ref  // a sequence at the generation plus N
	At   // a sequence at generation N
	Term // a sequence at generation A

	Add  // A + B
	Sub  // A - B
	Mul  // A B
	Div  // A / B
	Pow  // A ^ B
	Neg  // -A
	Sqrt // the square root of A

	Ln    // the natural logarithm of A
	Exp   // e^A
	Cos   // cos A
	Sin   // sin A
	CosPi // cos(π A), which a Cos becomes when π can be taken out
	SinPi // sin(π A), likewise

	Factorial // A!
	Binomial  // A ... (A-B+1) / B!, and 0 if B < 0
	Floor     // the greatest integer that is at most A
	Ceil      // the least integer that is at least A
	Mod       // A - B floor(A/B)
	Min       // the lesser of A and B
	Max       // the greater of A and B
	Abs       // |A|
	Equal     // 1 if A = B, and 0 if not

	Sum  // the sum of Body, with its variable running from A to B; 0 if B < A
	Prod // the product, likewise; 1 if B < A

	Coeff   // the coefficient of x^N in A
	CoeffAt // the coefficient of x^B in A
	Deriv   // the derivative of A in x
	Dilate  // A with x replaced by B x
	Given   // A, provided that B is zero

	Computed // what procedure N of the library finds at generation A; B has its parameters

	opCount = int(Computed) + 1
)

// Requirement is what an operation asks of operands that have values themselves.
type Requirement uint8

// The requirements.
const (
	_              Requirement = iota
	Nothing                    // it is always defined
	TermExists                 // the sequence has a value at that generation
	NonzeroDivisor             // B is not zero
	PowerExists                // A is not zero if B is negative, and the branch is the principal one
	RootExists                 // A is not negative, if the root is to be real
	PositiveA                  // A > 0
	NaturalA                   // A is one of 0, 1, 2, ...
	IntegerB                   // B is an integer
	RealOperands               // the operands can be ordered
	IntegerBounds              // A and B are integers, and Body is defined between them
	NoPole                     // A has no negative power of x
	ZeroB                      // B is zero
)

// Arity returns the number of operands, not counting the body of a sum or product.
func (op Op) Arity() int { return operators[op].arity }

// Requires returns the condition under which op is defined.
func (op Op) Requires() Requirement { return operators[op].requires }

// String returns the sign of op, or the name of its function.
func (op Op) String() string { return operators[op].name }

// A step is one operation on values of type T, at generation g.
type step[T any] struct {
	ctx  context.Context
	n    *Node
	g    int
	a, b T
}

// An operator is a row of the table.
type operator struct {
	name     string
	arity    int
	requires Requirement
	write    func(*writer, *Expr) phrase
	exact    func(*Exact, step[form.Scalar]) (form.Scalar, error)
	closed   closedRule
	series   seriesRule // its expansion into coefficients

	truncated truncatedRule // when the result is a series
	residue   residueRule   // when an operand is no longer known exactly
	enclose   encloseRule   // likewise
	lazy      lazyRule      // on values that are held as formulas
}

var operators [opCount]operator

// The rules call back into the table, which Go allows only if it is filled here.
func init() {
	type scope = *form.Scope
	type value = rational.Value
	operators = [opCount]operator{
		Const: {"number", 0, Nothing, writeConst, exactConst, closedConst, ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyNever},
		Param: {"parameter", 0, Nothing, writeName, exactElsewhere, closedNever, ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyNever},
		Index: {"generation", 0, Nothing, writeIndex, exactIndex, closedIndex, ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyNever},
		X: {"series variable", 0, Nothing, writeX, exactX, closedNever, seriesX,
			truncatedX, residueNever, encloseNever, lazyNever},
		Pi: {"pi", 0, Nothing, writeSign, exactPi, closedPi, ofNumbers,
			truncatedNever, residueNever, enclosePi, lazyPi},
		Var: {"variable", 0, Nothing, writeName, exactElsewhere, closedNever, ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyNever},

		Ref: {"term", 0, TermExists, writeTerm, exactElsewhere, closedNever, seriesTerm,
			truncatedNever, residueNever, encloseNever, lazyNever},
		At: {"term", 0, TermExists, writeTerm, exactElsewhere, closedNever, seriesTerm,
			truncatedNever, residueNever, encloseNever, lazyNever},
		Term: {"term", 1, TermExists, writeTerm, exactElsewhere, closedNever, seriesTerm,
			truncatedNever, residueNever, encloseNever, lazyNever},

		Add: {"+", 2, Nothing, writeSum, exactAdd, closedAdd, seriesSum,
			truncatedAdd, residueAdd, encloseAdd, lazyBinary(value.Add)},
		Sub: {"-", 2, Nothing, writeSum, exactSub, closedSub, seriesSum,
			truncatedSub, residueSub, encloseSub, lazyBinary(value.Sub)},
		Mul: {"*", 2, Nothing, writeProduct, exactMul, binary(scope.Mul), seriesProduct,
			truncatedMul, residueMul, encloseMul, lazyBinary(value.Mul)},
		Div: {"/", 2, NonzeroDivisor, writeProduct, exactDiv, closedDiv, seriesQuotient,
			truncatedDiv, residueDiv, encloseDiv, lazyDiv},
		Pow: {"^", 2, PowerExists, writePower, exactPow, binary(scope.Pow), seriesPower,
			truncatedPow, residuePow, enclosePow, lazyPow},
		Neg: {"-", 1, Nothing, writeNeg, exactNeg, closedNeg, seriesNeg,
			truncatedNeg, residueNeg, encloseNeg, lazyUnary(value.Neg)},
		Sqrt: {"sqrt", 1, RootExists, writeCall, exactByForm, unary(scope.Sqrt), seriesRoot,
			truncatedSqrt, residueNever, encloseSqrt, lazyUnary(value.Sqrt)},

		Ln: {"ln", 1, PositiveA, writeCall, exactByForm, unary(scope.Ln), seriesLn,
			truncatedLn, residueNever, encloseLn, lazyUnary(value.Ln)},
		Exp: {"exp", 1, Nothing, writeCall, exactByForm, unary(scope.Exp), seriesExp,
			truncatedExp, residueNever, encloseExp, lazyUnary(value.Exp)},
		Cos: {"cos", 1, Nothing, writeCall, exactByForm, unary(scope.Cos), seriesCircular,
			truncatedExp, residueNever, encloseCircular, lazyUnary(value.Cos)},
		Sin: {"sin", 1, Nothing, writeCall, exactByForm, unary(scope.Sin), seriesCircular,
			truncatedExp, residueNever, encloseCircular, lazyUnary(value.Sin)},
		CosPi: {"cos", 1, Nothing, writeHalfTurns, exactByForm, ofHalfTurns(scope.Cos), ofNumbers,
			truncatedNever, residueNever, encloseCircular, lazyHalfTurns},
		SinPi: {"sin", 1, Nothing, writeHalfTurns, exactByForm, ofHalfTurns(scope.Sin), ofNumbers,
			truncatedNever, residueNever, encloseCircular, lazyHalfTurns},

		Factorial: {"factorial", 1, NaturalA, writeFactorial, exactFactorial, unary(scope.Factorial), ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyByExact},
		Binomial: {"binomial", 2, IntegerB, writeCall, exactBinomial, binary(scope.Binomial), ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyByExact},
		Floor: {"floor", 1, RealOperands, writeCall, exactRounding, unary(scope.Floor), ofNumbers,
			truncatedNever, residueNever, encloseRounding, lazyRounding},
		Ceil: {"ceil", 1, RealOperands, writeCall, exactRounding, unary(scope.Ceil), ofNumbers,
			truncatedNever, residueNever, encloseRounding, lazyRounding},
		Mod: {"mod", 2, NonzeroDivisor, writeCall, exactRounding, binary(scope.Mod), ofNumbers,
			truncatedNever, residueNever, encloseRounding, lazyRounding},
		Min: {"min", 2, RealOperands, writeCall, exactByOrder, binary(scope.Min), ofNumbers,
			truncatedNever, residueNever, encloseMin, lazyByOrder},
		Max: {"max", 2, RealOperands, writeCall, exactByOrder, binary(scope.Max), ofNumbers,
			truncatedNever, residueNever, encloseMax, lazyByOrder},
		Abs: {"abs", 1, RealOperands, writeCall, exactByOrder, unary(scope.Abs), ofNumbers,
			truncatedNever, residueNever, encloseAbs, lazyByOrder},
		Equal: {"equal", 2, RealOperands, writeCall, exactByOrder, closedEqual, ofNumbers,
			truncatedNever, residueNever, encloseEqual, lazyByOrder},

		Sum: {"sum", 2, IntegerBounds, writeRunning, exactElsewhere, closedNever, seriesRunning,
			truncatedNever, residueNever, encloseNever, lazyNever},
		Prod: {"prod", 2, IntegerBounds, writeRunning, exactElsewhere, closedNever, seriesRunning,
			truncatedNever, residueNever, encloseNever, lazyNever},

		Coeff: {"coeff", 1, NoPole, writeCoeff, exactCoeff, closedNever, seriesCoeff,
			truncatedNever, residueNever, encloseNever, lazyNever},
		CoeffAt: {"coeff", 2, NoPole, writeCall, exactCoeffAt, closedNever, seriesCoeffAt,
			truncatedNever, residueNever, encloseNever, lazyNever},
		Deriv: {"deriv", 1, Nothing, writeCall, exactDeriv, closedNever, seriesDeriv,
			truncatedDeriv, residueNever, encloseNever, lazyNever},
		Dilate: {"dilate", 2, NoPole, writeCall, exactDilate, closedNever, seriesDilate,
			truncatedDilate, residueNever, encloseNever, lazyNever},
		Given: {"given", 2, ZeroB, writeCall, exactGiven, closedGiven, ofNumbers,
			truncatedNever, residueNever, encloseGiven, lazyGiven},

		Computed: {"computed", 2, TermExists, writeComputed, exactComputed, closedComputed, ofNumbers,
			truncatedNever, residueNever, encloseNever, lazyNever},
	}
}
