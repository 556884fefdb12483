package judge

import (
	"regexp"
	"slices"
	"strings"
)

// A tree is an operator, a function or a name, with its operands. The operand of a
// name is its index. Those of a sum are its variable, its two ends and its term.
type tree struct {
	head string
	args []*tree
}

func node(head string, args ...*tree) *tree { return &tree{head, args} }

var functions = strings.Fields("sqrt ln exp cos sin abs floor ceil mod min max factorial binomial coeff sum prod")

var token = regexp.MustCompile(`[A-Za-z][A-Za-z0-9_]*'?\[?|\d+(\.\d+)?|\.\.|\S`)

// parse reads the plain notation.
func parse(formula string) *tree {
	r := &reader{token.FindAllString(formula, -1)}
	t := r.sum()
	if len(r.tokens) > 0 {
		panic(unsure("cannot read " + formula))
	}
	return t
}

type reader struct{ tokens []string }

func (r *reader) next() string {
	if len(r.tokens) == 0 {
		panic(unsure("a formula ends too soon"))
	}
	t := r.tokens[0]
	r.tokens = r.tokens[1:]
	return t
}

func (r *reader) sees(choices ...string) bool {
	return len(r.tokens) > 0 && slices.Contains(choices, r.tokens[0])
}

func (r *reader) takes(t string) bool { return r.sees(t) && r.next() == t }

func (r *reader) sum() *tree {
	t := r.product()
	for r.sees("+", "-") {
		t = node(r.next(), t, r.product())
	}
	return t
}

func (r *reader) product() *tree {
	t := r.power()
	for len(r.tokens) > 0 && !r.sees("+", "-", ")", "]", ",", "=", "..") {
		if r.takes("/") {
			t = node("/", t, r.power())
			continue
		}
		r.takes("*")
		t = node("*", t, r.power())
	}
	return t
}

func (r *reader) power() *tree {
	if r.takes("-") {
		return node("neg", r.power())
	}
	r.takes("+")
	t := r.atom()
	if r.takes("!") {
		t = node("factorial", t)
	}
	if r.takes("^") {
		return node("^", t, r.power())
	}
	return t
}

func (r *reader) atom() *tree {
	t := r.next()
	switch {
	case t == "(" || t == "[":
		inner := r.sum()
		r.next()
		return inner
	case slices.Contains(functions, t):
		call := node(t)
		for r.next() != ")" {
			call.args = append(call.args, r.sum())
		}
		return call
	case strings.HasSuffix(t, "["):
		index := r.sum()
		r.next()
		return node(strings.TrimSuffix(t, "["), index)
	}
	return node(t)
}
