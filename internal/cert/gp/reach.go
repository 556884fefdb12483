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
	prog := p.Sides.Prover.Program()
	for name, stated := range s.statements {
		if !stated.truncated {
			continue
		}
		series, unknown := prog.Compile(program.Current(name))
		if unknown == nil && prog.MayHavePole(series) {
			return errors.New("the script cannot follow a sequence of series that may have poles")
		}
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
		case op == program.Pow && hasX(a) && (varies(b) || hasParameter(b)) && lacksConstantTerm(prog, a):
			err = errors.New("the script cannot follow a symbolic power of a series without a constant term")
		case op == program.Pow && hasExponent(b, varies) && isMinusOne(prog, a):
			err = errors.New("the script cannot follow the parity of an exponent that holds a power")
		case op == program.Div && varies(b) && isTangled(b), op == program.Pow && varies(b) && isTangled(a):
			err = errors.New("gp would take too long over a divisor or a base with both roots and parameters in exponents")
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

func isMinusOne(p *program.Program, e *program.Expr) bool {
	opposite, err := p.Compile(e.Neg())
	if err != nil {
		return false
	}
	value, isNumber := opposite.Natural()
	return isNumber && value == 1
}

func isTangled(e *program.Expr) bool {
	return cert.Has([]program.Op{program.Sqrt}, e) && hasExponent(e, hasParameter)
}

func hasX(e *program.Expr) bool { return cert.Has([]program.Op{program.X}, e) }

func hasParameter(e *program.Expr) bool { return cert.Has([]program.Op{program.Param}, e) }

// hasExponent reports whether an exponent in e passes the test.
func hasExponent(e *program.Expr, test func(*program.Expr) bool) (found bool) {
	program.Visit(func(e *program.Expr) {
		op, _, exponent := e.Operands()
		found = found || op == program.Pow && test(exponent)
	}, e)
	return found
}
