package gp

// A script that fails on a true claim is worse than none. So the proofs that the tools
// cannot follow are told here, and named as having no certificate.

import (
	"errors"
	"fmt"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// followable refuses the operations that the script can do on numbers, but not for a general generation.
func (s *section) followable(p *check.Proof, es []*program.Expr) (err error) {
	_, byFormulas := p.Step.(*check.ClosedForms)
	// Where a series has a pole, the checker's closed forms are those of a multiple of it.
	openSeries := false
	for _, stated := range s.statements {
		openSeries = openSeries || stated.truncated && stated.open
	}
	notPolynomial := []program.Op{program.Param, program.Ref, program.Term, program.Sqrt, program.Ln, program.Factorial}
	program.Visit(func(e *program.Expr) {
		op, a, b := e.Operands()
		_, name, _ := e.Contents()
		isRunning := op == program.Sum || op == program.Prod
		isRounding := op == program.Floor || op == program.Ceil || op == program.Mod
		switch {
		case (isRunning || op == program.CoeffAt) && (varies(b) || hasParameter(b)), isRunning && varies(a):
			err = fmt.Errorf("the script cannot follow a %v of this shape", op)
		case isRounding && (cert.Has(notPolynomial, a, b) || hasExponent(a, varies) || b != nil && varies(b)):
			err = fmt.Errorf("the script can follow %v only of a polynomial in the generation", op)
		case op == program.Term && byFormulas && s.statements[name].open:
			err = fmt.Errorf("only some terms of %s have a closed form", name)
		case openSeries && (op == program.Div && hasX(b) || op == program.Pow && hasX(a) && !isNatural(b)):
			err = errors.New("the script cannot follow a sequence of series that may have poles")
		case op == program.Pow && hasX(a) && (varies(b) || hasParameter(b)) && lacksConstantTerm(p.Sides.Prover.Program(), a):
			err = errors.New("the script cannot follow a symbolic power of a series without a constant term")
		case op == program.Div && varies(b) && cert.Has([]program.Op{program.Sqrt}, b) && hasExponent(b, hasParameter):
			err = errors.New("gp would take too long over a divisor with both roots and parameters in exponents")
		}
	}, es...)
	return err
}

// lacksConstantTerm reports whether that of a series is zero by its shape.
func lacksConstantTerm(p *program.Program, series *program.Expr) bool {
	n, err := p.Compile(series)
	if err == nil {
		n, err = p.Coefficient(n, 0)
	}
	if err != nil {
		return false
	}
	value, isNumber := n.Natural()
	return isNumber && value == 0
}

func hasX(e *program.Expr) bool { return cert.Has([]program.Op{program.X}, e) }

func isNatural(e *program.Expr) bool {
	_, natural := cert.Natural(e)
	return natural
}

func hasParameter(e *program.Expr) bool { return cert.Has([]program.Op{program.Param}, e) }

// hasExponent reports whether an exponent in e passes the test.
func hasExponent(e *program.Expr, test func(*program.Expr) bool) (found bool) {
	program.Visit(func(e *program.Expr) {
		op, _, exponent := e.Operands()
		found = found || op == program.Pow && test(exponent)
	}, e)
	return found
}
