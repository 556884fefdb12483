package judge

import (
	"fmt"
	"strings"
)

// shapes are the LaTeX of each operator, with a number for each operand.
var shapes = map[string]string{
	"+": `(#1 + #2)`, "-": `(#1 - #2)`, "neg": `(-#1)`, "*": `\left(#1 \cdot #2\right)`, "/": `\frac{#1}{#2}`,
	"^": `(#1)^{#2}`, "sqrt": `\sqrt{#1}`, "ln": `(\ln(#1))`, "exp": `(\exp(#1))`,
	"cos": `(\cos(#1))`, "sin": `(\sin(#1))`, "abs": `\left| #1 \right|`,
	"floor": `\lfloor #1 \rfloor`, "ceil": `\lceil #1 \rceil`, "mod": `((#1) \bmod (#2))`,
	"min": `(\min(#1, #2))`, "max": `(\max(#1, #2))`, "factorial": `((#1)!)`, "binomial": `\binom{#1}{#2}`,
	"sum": `(\sum_{#1=#2}^{#3} (#4))`, "prod": `(\prod_{#1=#2}^{#3} (#4))`, "pi": `\pi`,
}

// LaTeX translates a formula of the plain notation. A term of a sequence is written
// in the given format, such as "%s_{%s}".
func LaTeX(formula, termFormat string) (text string, err error) {
	defer catch(&err)
	return latex(parse(formula), termFormat), nil
}

func latex(t *tree, termFormat string) string {
	var operands []string
	for i, arg := range t.args {
		operands = append(operands, fmt.Sprint("#", i+1), latex(arg, termFormat))
	}
	switch {
	case shapes[t.head] != "":
		return strings.NewReplacer(operands...).Replace(shapes[t.head])
	case len(t.args) == 0:
		return t.head
	case len(t.args) == 1:
		index := operands[1]
		if head := t.args[0].head; head == "+" || head == "-" {
			index = index[1 : len(index)-1] // an index needs no brackets of its own
		}
		return fmt.Sprintf(termFormat, t.head, index)
	}
	panic(unsure("LaTeX has no " + t.head))
}
