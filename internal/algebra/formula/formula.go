// Package formula writes closed forms as a person would. No proof rests on it.
package formula

import "github.com/exact/exact/internal/algebra/form"

// Text returns f as a formula in which the generation is called index.
func Text(f *form.Form, index string) string { return f.Text(index) }

// Scalar returns c as a formula.
func Scalar(c form.Scalar) string { return c.String() }

// Exponent writes ln(a)/ln(b), for positive a and b with b not 1.
func Exponent(scope *form.Scope, a, b form.Scalar) string { return scope.ExponentText(a, b) }
