package program

// The table of operators. Each states here, once, how it is written, where it is
// defined, and what it means in each algebra. To add one, add its constant, its
// row, and a method in build.go; a test fails while a cell of the row is empty.

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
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

	opCount = int(Given) + 1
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
	series   seriesRule
}

var operators [opCount]operator

// The rules call back into the table, which Go allows only if it is filled here.
func init() {
	type scope = *form.Scope
	operators = [opCount]operator{
		Const: {"number", 0, Nothing, writeConst, exactConst, closedConst, ofNumbers},
		Param: {"parameter", 0, Nothing, writeName, exactElsewhere, closedNever, ofNumbers},
		Index: {"generation", 0, Nothing, writeIndex, exactIndex, closedIndex, ofNumbers},
		X:     {"series variable", 0, Nothing, writeX, exactX, closedNever, seriesX},
		Pi:    {"pi", 0, Nothing, writeSign, exactPi, closedPi, ofNumbers},
		Var:   {"variable", 0, Nothing, writeName, exactElsewhere, closedNever, ofNumbers},

		Ref:  {"term", 0, TermExists, writeTerm, exactElsewhere, closedNever, seriesTerm},
		At:   {"term", 0, TermExists, writeTerm, exactElsewhere, closedNever, seriesTerm},
		Term: {"term", 1, TermExists, writeTerm, exactElsewhere, closedNever, seriesTerm},

		Add:  {"+", 2, Nothing, writeSum, exactAdd, closedAdd, seriesSum},
		Sub:  {"-", 2, Nothing, writeSum, exactSub, closedSub, seriesSum},
		Mul:  {"*", 2, Nothing, writeProduct, exactMul, binary(scope.Mul), seriesProduct},
		Div:  {"/", 2, NonzeroDivisor, writeProduct, exactDiv, closedDiv, seriesQuotient},
		Pow:  {"^", 2, PowerExists, writePower, exactPow, binary(scope.Pow), seriesPower},
		Neg:  {"-", 1, Nothing, writeNeg, exactNeg, closedNeg, seriesNeg},
		Sqrt: {"sqrt", 1, RootExists, writeCall, exactByForm, unary(scope.Sqrt), seriesRoot},

		Ln:    {"ln", 1, PositiveA, writeCall, exactByForm, unary(scope.Ln), seriesLn},
		Exp:   {"exp", 1, Nothing, writeCall, exactByForm, unary(scope.Exp), seriesExp},
		Cos:   {"cos", 1, Nothing, writeCall, exactByForm, unary(scope.Cos), seriesCircular},
		Sin:   {"sin", 1, Nothing, writeCall, exactByForm, unary(scope.Sin), seriesCircular},
		CosPi: {"cos", 1, Nothing, writeHalfTurns, exactByForm, ofHalfTurns(scope.Cos), ofNumbers},
		SinPi: {"sin", 1, Nothing, writeHalfTurns, exactByForm, ofHalfTurns(scope.Sin), ofNumbers},

		Factorial: {"factorial", 1, NaturalA, writeFactorial, exactFactorial, unary(scope.Factorial), ofNumbers},
		Binomial:  {"binomial", 2, IntegerB, writeCall, exactBinomial, binary(scope.Binomial), ofNumbers},
		Floor:     {"floor", 1, RealOperands, writeCall, exactRounding, unary(scope.Floor), ofNumbers},
		Ceil:      {"ceil", 1, RealOperands, writeCall, exactRounding, unary(scope.Ceil), ofNumbers},
		Mod:       {"mod", 2, NonzeroDivisor, writeCall, exactRounding, binary(scope.Mod), ofNumbers},
		Min:       {"min", 2, RealOperands, writeCall, exactByOrder, binary(scope.Min), ofNumbers},
		Max:       {"max", 2, RealOperands, writeCall, exactByOrder, binary(scope.Max), ofNumbers},
		Abs:       {"abs", 1, RealOperands, writeCall, exactByOrder, unary(scope.Abs), ofNumbers},
		Equal:     {"equal", 2, RealOperands, writeCall, exactByOrder, closedEqual, ofNumbers},

		Sum:  {"sum", 2, IntegerBounds, writeRunning, exactElsewhere, closedNever, seriesRunning},
		Prod: {"prod", 2, IntegerBounds, writeRunning, exactElsewhere, closedNever, seriesRunning},

		Coeff:   {"coeff", 1, NoPole, writeCoeff, exactCoeff, closedNever, seriesCoeff},
		CoeffAt: {"coeff", 2, NoPole, writeCall, exactCoeffAt, closedNever, seriesCoeffAt},
		Deriv:   {"deriv", 1, Nothing, writeCall, exactDeriv, closedNever, seriesDeriv},
		Dilate:  {"dilate", 2, NoPole, writeCall, exactDilate, closedNever, seriesDilate},
		Given:   {"given", 2, ZeroB, writeCall, exactGiven, closedGiven, ofNumbers},
	}
}
