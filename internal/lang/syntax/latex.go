package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// LaTeX returns e as a person would typeset it in math mode. It needs no package.
func LaTeX(e Expr) string {
	switch e := e.(type) {
	case *Number:
		return e.decimal()
	case *Name:
		return latexName(e)
	case *Call:
		return latexCall(e)
	case *Iterated:
		return latexIterated(e)
	case *Neg:
		return "-" + latexAt(e.X, productLevel)
	case *Sum:
		return terms(e, latexAt)
	case *Product:
		return latexProduct(e.Factors)
	case *Power:
		base := latexAt(e.Base, atomLevel)
		if n, ok := e.Base.(*Name); ok && strings.HasSuffix(n.Text, "'") {
			base = "{" + base + "}" // a prime is a superscript already
		} else if isCompound(e.Base) {
			base = enclose(base)
		}
		return base + "^{" + script(e.Exponent) + "}"
	}
	return ""
}

func latexAt(e Expr, least level) string {
	if levelOf(e) < least {
		return enclose(LaTeX(e))
	}
	return LaTeX(e)
}

// enclose puts brackets round s, tall ones if it holds a fraction.
func enclose(s string) string {
	if strings.Contains(s, `\frac`) {
		return `\left(` + s + `\right)`
	}
	return "(" + s + ")"
}

var tighten = strings.NewReplacer(" + ", "+", " - ", "-")

// script returns an exponent or a subscript.
func script(e Expr) string { return tighten.Replace(LaTeX(e)) }

func latexCall(c *Call) string {
	args := arguments(c, LaTeX)
	switch c.Func {
	case "sqrt":
		return `\sqrt{` + args + "}"
	case "ln", "exp", "cos", "sin", "min", "max":
		return `\` + c.Func + enclose(args)
	case "pi":
		return `\pi`
	case "abs":
		return `\left|` + args + `\right|`
	case "floor", "ceil":
		return `\left\l` + c.Func + " " + args + ` \right\r` + c.Func
	case "binomial":
		return "{" + LaTeX(c.Args[0]) + ` \choose ` + LaTeX(c.Args[1]) + "}"
	case "mod":
		return "(" + latexAt(c.Args[0], productLevel) + ` \bmod ` + latexAt(c.Args[1], atomLevel) + ")"
	case "factorial":
		if isCompound(c.Args[0]) {
			return enclose(args) + "!"
		}
		return latexAt(c.Args[0], atomLevel) + "!"
	}
	return `\mathrm{` + c.Func + "}" + enclose(args)
}

// isCompound reports whether e, though one atom in text, is typeset as several parts.
func isCompound(e Expr) bool {
	call, isCall := e.(*Call)
	_, isIterated := e.(*Iterated)
	return isIterated || isCall && len(call.Args) > 0
}

func latexIterated(e *Iterated) string {
	term := latexAt(e.Term, productLevel)
	if _, several := e.Term.(*Product); several && e.Func == "prod" && !strings.HasPrefix(term, `\frac`) {
		term = enclose(term)
	}
	return `\` + e.Func + "_{" + LaTeX(e.Variable) + "=" + script(e.From) + "}^{" + script(e.To) + "} " + term
}

// latexProduct makes a fraction of each run of factors and the divisors after it.
func latexProduct(factors []Operand) string {
	var parts []string
	for len(factors) > 0 {
		var above, below []Operand
		above, factors = cutRun(factors, false)
		below, factors = cutRun(factors, true)
		if len(below) == 0 {
			parts = append(parts, latexFactors(above)...)
		} else {
			parts = append(parts, `\frac{`+latexStorey(above)+"}{"+latexStorey(below)+"}")
		}
	}
	return juxtapose(parts)
}

// cutRun splits off the leading divisors, or the leading other factors.
func cutRun(factors []Operand, inverse bool) (run, rest []Operand) {
	n := slices.IndexFunc(factors, func(f Operand) bool { return f.Inverse != inverse })
	if n < 0 {
		return factors, nil
	}
	return factors[:n], factors[n:]
}

// latexStorey returns a numerator or a denominator, which the bar brackets.
func latexStorey(run []Operand) string {
	if len(run) == 1 {
		return LaTeX(run[0].X)
	}
	return juxtapose(latexFactors(run))
}

func latexFactors(run []Operand) []string {
	parts := make([]string, len(run))
	for i, f := range run {
		parts[i] = latexAt(f.X, productLevel)
		if _, reaches := f.X.(*Iterated); reaches {
			parts[i] = `\left(` + parts[i] + `\right)` // or it would take in the factors after it
		}
	}
	return parts
}

// juxtapose joins factors, with a cross wherever two would read as one number
// or a mixed fraction, and a thin space beside a word.
func juxtapose(parts []string) string {
	var b strings.Builder
	for i, part := range parts {
		switch {
		case i == 0:
		case strings.ContainsAny(part[:1], digits) || strings.HasPrefix(part, `\frac`):
			b.WriteString(` \times `)
		case strings.HasPrefix(part, `\mathrm`) || strings.HasPrefix(parts[i-1], `\mathrm`):
			b.WriteString(`\,`)
		case strings.Trim(parts[i-1], digits+".") != "":
			b.WriteString(" ")
		}
		b.WriteString(part)
	}
	return b.String()
}

const digits = "0123456789"

// latexName sets final digits and the index as a subscript: p0[g] is p_{0,g}.
func latexName(n *Name) string {
	bare := strings.TrimRight(n.Text, "'")
	stem := strings.TrimRight(bare, digits)
	var below []string
	if number := bare[len(stem):]; number != "" {
		below = append(below, number)
		if len(stem) > 1 {
			stem = strings.TrimSuffix(stem, "_")
		}
	}
	if n.Index != nil {
		below = append(below, script(n.Index))
	}
	s := latexWord(stem) + n.Text[len(bare):]
	if len(below) > 0 {
		s += "_{" + strings.Join(below, ",") + "}"
	}
	return s
}

// greek lists the letters that LaTeX has a command for, each before its name.
var greek = strings.Fields("α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta " +
	"ι iota κ kappa λ lambda μ mu " +
	"ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega " +
	"Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega")

// greekCommand returns the command for a Greek letter or its name, or "".
func greekCommand(word string) string {
	if i := slices.Index(greek, word); i >= 0 {
		return `\` + greek[i|1]
	}
	return ""
}

// greekTwin returns the name of a Greek letter, the letter of a name, or "".
func greekTwin(word string) string {
	if i := slices.Index(greek, word); i >= 0 {
		return greek[i^1]
	}
	return ""
}

// greekLetter returns the letter that a command such as \phi or \varphi sets, or "".
func greekLetter(command string) string {
	name := strings.TrimPrefix(strings.TrimPrefix(command, `\`), "var")
	if greekCommand(name) != `\`+name {
		return ""
	}
	return greekTwin(name)
}

func latexWord(word string) string {
	if command := greekCommand(word); command != "" {
		return command
	}
	if utf8.RuneCountInString(word) == 1 && word != "_" {
		return word
	}
	var b strings.Builder
	for _, r := range word {
		if command := greekCommand(string(r)); command != "" {
			b.WriteString("{" + command + "}")
		} else {
			b.WriteString(strings.ReplaceAll(string(r), "_", `\_`))
		}
	}
	return `\mathrm{` + b.String() + "}"
}
