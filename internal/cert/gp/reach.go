package gp

// The sequences of a section are proved together, so one that the tools give up on takes
// the others with it. The kinds of proof that they have no rule for are therefore left out.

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
		if unknown == nil && prog.Valuation(series) < 0 {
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
		}
	}, es...)
	return err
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
