package main

// A false verdict hides where a claim is true almost everywhere. So claims are made
// from laws of algebra that need a condition, on operands that sometimes break it.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/exact/exact/internal/dev/judge"
)

// A trial is a model with a sequence a, perhaps a second one, two parameters m and n, and a claim.
type trial struct {
	*rand.Rand
	domain
	theme
	rules       []judge.Rule
	left, right string   // right is empty if it is to come from solving the left
	rivalry     *rivalry // if the claim is one with ~
	first       int      // the first generation of the rules
	span        int      // if not 0, the number of generations that the claim is about
	least       string   // if not empty, the claim is only about m from there on
}

// A domain is the declaration of m, and values that it allows. They include the
// zeros of the leaves below, where laws break.
type domain struct{ declaration, values string }

var domains = []domain{
	{"param m >= 1", "1 2 3 4 99 100"},
	{"param m >= 1", "1 2 3 4 99 100"},
	{"param m", "0 1 -1 2 -2 3 -3 99 100"},
	{"param m >= -2", "-2 -1 0 1 2 3"},
	{"param m <= -1", "-1 -2 -3 -4"},
	{"param 2 <= m <= 5", "2 3 4 5"},
	{"real m > 0", "1/2 1 2 3 1/3 1/100 3/2 100"},
	{"real 0 < m <= 1", "1/2 1 1/3 9/10 1/100"},
	{"real m", "0 1/2 -1/2 1 -1 -2 3 1/3 3/2"},
}

// A theme is a part of the language. In its shapes each # is a new subexpression.
// In its laws, A and B are the same on both sides.
type theme struct {
	leaves, shapes, laws []string
	series               bool
}

func list(text string) []string { return strings.Split(text, "; ") }

var (
	constants = list("1; 2; 0; 3; -1; 1/2; m; m; m-1; m+2; m-3; 2*m-1; m-100; m^n; (m-3)^n; n")
	varying   = list("g; g-2; g+1; 2^g; (-1)^g; m^g; (m+1)^g; (m-3)^g; 2^m")
	field     = list("#+#; #+#; #-#; #*#; #*#; #/#; -#; #^2; #^(-1)")
	fieldLaws = list("A/A = 1; A*B/B = A; A^0 = 1; 0*A = 0; (A+1)/(A+1) = 1; 1/(1/A) = A; A^n/A^n = 1; " +
		"(A^n+1)/(A^n+1) = 1; (A^2-B^2)/(A-B) = A+B; A^g*B^g = (A*B)^g; A^(n+1) = A*A^n; A = 0; A = B")
)

var themes = []theme{
	{laws: fieldLaws},
	{
		leaves: list("65537; 65539; 65537*65539; 1000003*1000033; 1000003; 4; 8"),
		shapes: list("sqrt(#); ln(#); #^(1/3); #^m; exp(#)"),
		laws: list("sqrt(A^2) = A; sqrt(A)^2 = A; sqrt(A^(2*n)) = A^n; sqrt(A^(2*g)) = A^g; " +
			"sqrt(A*B) = sqrt(A)*sqrt(B); " +
			"sqrt(A/B) = sqrt(A)/sqrt(B); ln(A*B) = ln(A)+ln(B); ln(A^2) = 2*ln(A); ln(A^g) = g*ln(A); " +
			"(A^2)^(1/2) = A; " +
			"(A^m)^2 = A^(2*m); (A^(2*m))^(1/2) = A^m; exp(ln(A)) = A; ln(exp(A)) = A; exp(A+B) = exp(A)*exp(B); " +
			"((-1)^m)^2 = 1; (-1)^(A^2) = (-1)^A; (-1)^(A*(A+1)) = 1; sqrt(A^2) = abs(A); ln(A)/ln(A) = 1"),
	},
	{
		series: true,
		leaves: list("x; x; x; 1+x; 1-x; 1/x; x^2; m-3+x; 2-x^2; x+x^2"),
		shapes: list("x*#; x*#; x/#; #/x; sqrt(#); ln(#); #^m; #^g"),
		laws: append(list("coeff(A, 0) = 0; coeff(A, 1) = 0; coeff(x*A, 0) = 0; coeff(x^2*A, 1) = 0; "+
			"coeff(A/A, 0) = 1; "+
			"coeff(x*A, 1) = coeff(A, 0); coeff(A*B, 0) = coeff(A, 0)*coeff(B, 0); coeff(sqrt(A^2), 1) = coeff(A, 1); "+
			"x*coeff(A/(A+x), 0) = x; coeff(sqrt(2)*A/A, 0) = sqrt(2); coeff(A/B, 0) = coeff(A, 0)/coeff(B, 0); "+
			"coeff(A^m, 1) = m*coeff(A, 0)^(m-1)*coeff(A, 1); coeff(A/(1-x), g+1) = coeff(A/(1-x), g)+coeff(A, g+1); "+
			"A*ln(65537*65539) = A*(ln(65537)+ln(65539)); coeff(sqrt(x^2*(1+x*A)), 1) = 0"), fieldLaws...),
	},
	{
		leaves: list("g/2; g^2/4; (g-3)/3; m/2; cos(pi*g/2); sin(pi*g/3); cos(2*pi*g/3); cos(pi*m); mod(g, 3); g-7"),
		shapes: list("floor(#); ceil(#); abs(#); mod(#, 2); mod(#, 3); min(#, #); max(#, #); cos(pi*#); sin(pi*#)"),
		laws: list("floor(A) = A; floor(A/2)+ceil(A/2) = A; mod(A, 2) = (1-(-1)^A)/2; " +
			"mod(A*(A+1), 2) = 0; abs(A) = A; " +
			"abs(A*B) = abs(A)*abs(B); min(A, B)+max(A, B) = A+B; min(A, B) = A; max(A, B) = A; cos(pi*A) = (-1)^A; " +
			"sin(pi*A) = 0; cos(pi*A)^2+sin(pi*A)^2 = 1; floor(A+B) = floor(A)+B; ceil(A) = -floor(-A); " +
			"mod(A+3, 3) = mod(A, 3)"),
	},
	{
		leaves: list("factorial(g); factorial(g+1); factorial(g-2); factorial(m); binomial(g, 2); binomial(2*g, g); " +
			"binomial(m, g); binomial(g, n); 1/(g+1); g-m; sum(k = 1..g, k); prod(k = 1..g, k-m); " +
			"sum(k = 1..g, 1/(k*(k+m)))"),
		shapes: list("factorial(#); binomial(#, 2); binomial(g, #); sum(k = 0..g, k*#); " +
			"prod(k = 1..g, k+#); sum(k = 1..n, #)"),
		laws: list("factorial(A+1) = (A+1)*factorial(A); factorial(A)/factorial(A-1) = A; " +
			"binomial(A, 2) = A*(A-1)/2; " +
			"binomial(A, B) = factorial(A)/(factorial(B)*factorial(A-B)); binomial(A, B) = binomial(A, A-B); " +
			"binomial(A+1, B+1) = binomial(A, B)+binomial(A, B+1); sum(k = 1..g, A) = g*A; prod(k = 1..g, A) = A^g; " +
			"sum(k = 0..g, A^k) = (A^(g+1)-1)/(A-1); sum(k = 0..g, binomial(g, k)*A^k) = (1+A)^g; " +
			"prod(k = 1..g, (k+A)/(k+A-1)) = (g+A)/A; sum(k = 1..g, a[k]-a[k-1]) = a[g]-a[0]; A/A = 1"),
	},
}

// traps are laws that fail at only a few values of m, when A is one of the bases.
// Random operands would seldom find them.
var (
	bases = list("m; m-1; m-3; m-100; m+2; 2*m-1")
	traps = list("sqrt(A^(2*n)) = A^n; sqrt(A^(2*g)) = A^g; (A^n+1)/(A^n+1) = 1; abs(A^n) = A^n; " +
		"x*coeff(A/(A+x), 0) = x; x*coeff((A+x)/(A+x^2), 0) = x; coeff((A+x)/(A+x), 0) = 1; " +
		"coeff(sqrt(2)*(A+x)/(A+x), 0) = sqrt(2); coeff(x^g*(A+x)/x^g, 0) = A")
)

// masks are claims that hold whatever the terms are, if they have values. They go with
// rules in which one early term may have none.
var (
	masks = list("0*@ = 0; @-@ = 0; @^0 = 1; coeff(x*@, 0) = 0; coeff(@, 1) = 0; (@+1)^2 = @^2+2*@+1; " +
		"(g-g)*@+2^g = 2^g; @*(-1)^(2*g) = @")
	masked = list("a[g]; a[g+3]; a[2*g+1]; a[2*g+2]; a[3]; a[g]^2; sum(k = 1..g, a[k]); " +
		"sum(k = 1..g, a[k]*a[g-k+1])")
	maskedSteps = list("a[g-1]+a[g-2]; a[g-2]; 2*a[g-2]+#; a[g-1]+a[g-2]+#; a[g-1]*a[g-2]; a[g-2]^2+1; " +
		"g*a[g-2]; #*a[g-1]")
	singular = list("1; 1; 2; m; 1/n; 1/(m-1); 1/(m-3); n/n; 1/0; ln(m)")
)

// echoes are rules that seldom have a closed form. A claim repeats the rule, so that it
// has to be proved by a bound on its order or by an invariant.
var echoes = list("a[g-1]+a[g-2]+#*a[g-3]; a[g-2]+a[g-3]+#; #*a[g-1]+a[g-3]; (a[g-1]+a[g-2]+#)/a[g-3]; " +
	"a[g-1]*a[g-2]+#; a[g-1]+a[g-3]/#")

// partners are the rules of a second sequence b, and the ways in which that of a reads it.
var (
	partners = list("#*b[g-1]+#*a[g-1]; b[g-1]+a[g]; a[g-1]; #*b[g-1]; #*b[g-1]+#; b[g-1]*a[g-1]; #*b[g-1]+a[g-1]^2")
	paired   = list("#*a[g-1]+#*b[g-1]; a[g-1]+b[g-1]; b[g-1]+#; a[g-1]*b[g-1]; #*a[g-1]+#; a[g-1]/b[g-1]")
)

// giants are numbers at which a machine word would wrap around, and terms with such exponents.
var giants = list("2^31; 2^32; 2^64; 2^63-1; m^(2^32); g^(2^64); (-1)^(2^64*g); a[33]; a[64]; a[70]")

// How often a seed stands for each special kind of trial.
const trapEvery, maskEvery, echoEvery, rivalryEvery, pairEvery, giantEvery = 11, 13, 7, 17, 19, 23

// invent returns the trial that a seed stands for.
func invent(seed uint64) trial {
	t := inventFromZero(seed)
	if seed%framedEvery == 0 && t.rivalry == nil {
		return t.framed()
	}
	return t
}

// framedEvery is how often a trial is framed.
const framedEvery = 5

// framed moves the first generation, and may confine the claim. A proof that is off by one shows there.
func (t trial) framed() trial {
	t.first = []int{-2, 1, 1, 3}[t.IntN(4)]
	for i := range t.rules {
		t.rules[i].First = t.first
	}
	if t.IntN(3) == 0 {
		t.span = 1 + t.IntN(generations)
	}
	if values := strings.Fields(t.values); t.IntN(2) == 0 {
		t.least = t.pick(values)
	}
	return t
}

func inventFromZero(seed uint64) trial {
	t := trial{Rand: rand.New(rand.NewPCG(seed, 0))}
	t.domain, t.theme = domains[t.IntN(len(domains))], themes[t.IntN(len(themes))]
	t.rules = []judge.Rule{t.inventRule()}
	switch {
	case seed%trapEvery == 0:
		return t.withTrap()
	case seed%maskEvery == 0:
		return t.withMask()
	case seed%echoEvery == 0:
		return t.withEcho()
	case seed%rivalryEvery == 0:
		return t.withRivalry()
	}
	free := slices.Concat(constants, varying, t.leaves, t.leaves)
	if seed%pairEvery == 0 {
		t.rules, free = t.inventPair(), append(free, "b[g]", "b[g]", "b[g+1]")
	}
	if seed%giantEvery == 0 {
		free = slices.Concat(free, giants, giants)
	}
	if t.IntN(2) == 0 {
		operand := func() string { return t.formula(t.IntN(3), append(free, "a[g]", "a[g]", "a[g+1]")) }
		law := strings.NewReplacer("A", operand(), "B", operand()).Replace(t.pick(t.laws))
		t.left, t.right = splitEquation(law)
		return t
	}
	t.left = t.pick(list("a[g]; a[g]; a[g]; a[g]; a[g+1]/a[g]; a[2*g+1]; sum(k = 0..g, a[k]); a[g]*#; a[g]+#; #"))
	t.left = strings.ReplaceAll(t.left, "#", t.formula(2, free))
	if t.series {
		t.left = fmt.Sprintf("coeff(%s, %d)", t.left, t.IntN(3))
	}
	return t
}

func (t trial) withTrap() trial {
	t.series = true
	t.left, t.right = splitEquation(strings.ReplaceAll(t.pick(traps), "A", "("+t.pick(bases)+")"))
	return t
}

func (t trial) withMask() trial {
	t.series = true
	driver := "(" + t.pick(append(list("(g-3)/(g-3); (g-m)/(g-m)"), singular...)) + ")"
	t.rules[0].Starts = []string{t.pick(singular), t.pick(singular)}
	t.rules[0].Step = strings.ReplaceAll(t.pick(maskedSteps), "#", driver)
	t.left, t.right = splitEquation(strings.ReplaceAll(t.pick(masks), "@", "("+t.pick(masked)+")"))
	return t
}

func (t trial) withEcho() trial {
	t.theme = themes[0]
	t.rules[0].Starts = []string{t.pick(constants), t.pick(constants), t.pick(constants)}
	t.rules[0].Step = strings.ReplaceAll(t.pick(echoes), "#", t.formula(0, constants))
	later := strings.NewReplacer("g-1", "g+2", "g-2", "g+1", "g-3", "g").Replace(t.rules[0].Step)
	frame := t.pick(list("@; @; @^2; 1/@; @/a[g]; @*#; #/(@+#)"))
	frame = strings.ReplaceAll(frame, "#", t.formula(1, slices.Concat(constants, varying)))
	t.left = strings.ReplaceAll(frame, "@", "a[g+3]")
	t.right = t.disguise(strings.ReplaceAll(frame, "@", "("+later+")"))
	return t
}

func (t trial) inventRule() judge.Rule {
	starts := constants
	if t.series {
		starts = slices.Concat(constants, t.leaves, t.leaves)
	}
	plain := t
	plain.shapes = nil
	rule := judge.Rule{Name: "a", Starts: []string{plain.formula(t.IntN(2), starts)}}
	rule.Step = t.pick(list("#*@+#; #*@+#; @+#; #*@; @*@; #/@; @/(@+#); #*@+#*a[g-2]; @+a[g-2]; ?; ?"))
	if strings.Contains(rule.Step, "g-2") {
		rule.Starts = append(rule.Starts, plain.formula(0, starts))
	}
	free := slices.Concat(constants, varying, t.leaves)
	for strings.Contains(rule.Step, "#") {
		rule.Step = strings.Replace(rule.Step, "#", t.formula(t.IntN(3)/2, free), 1)
	}
	tangled := t.formula(2, slices.Concat(free, slices.Repeat([]string{"@"}, len(free))))
	rule.Step = strings.ReplaceAll(strings.ReplaceAll(rule.Step, "?", tangled), "@", "a[g-1]")
	return rule
}

func (t trial) inventPair() []judge.Rule {
	rule := func(name string, steps []string) judge.Rule {
		step := t.pick(steps)
		for strings.Contains(step, "#") {
			step = strings.Replace(step, "#", t.formula(0, slices.Concat(constants, constants, varying)), 1)
		}
		return judge.Rule{Name: name, Starts: []string{t.pick(constants)}, Step: step}
	}
	return []judge.Rule{rule("a", paired), rule("b", partners)}
}

func (t trial) pick(options []string) string { return options[t.IntN(len(options))] }

func (t trial) formula(depth int, leaves []string) string {
	if depth == 0 || t.IntN(5) == 0 {
		return "(" + t.pick(leaves) + ")"
	}
	shape := t.pick(slices.Concat(field, t.shapes))
	for strings.Contains(shape, "#") {
		shape = strings.Replace(shape, "#", t.formula(depth-1, leaves), 1)
	}
	return "(" + shape + ")"
}

// disguise returns an expression that equals e but for a few places, which the checker has to find.
func (t trial) disguise(e string) string {
	shape := t.pick(list("@; @; @; @*#/#; @+#-#; sqrt(@^2); 1/(1/@); @+#*(g-1)*g*(g-2)*(m-1); @*#^0; @+0*#"))
	return strings.NewReplacer("@", "("+e+")", "#", t.formula(1, slices.Concat(constants, varying))).Replace(shape)
}

// splitEquation cuts at the equals sign that is in no bracket.
func splitEquation(text string) (left, right string) {
	for i, c := range text {
		if c == '=' && strings.Count(text[:i], "(") == strings.Count(text[:i], ")") {
			return strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+1:])
		}
	}
	return text, ""
}
