package files

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

const (
	maxWeightLength = 1000    // characters; with three digits of exponent, any float64 fits
	sharedWeights   = 1 << 16 // the most spellings that are remembered
)

var (
	// one is the only weight of that value, so that it is known by its address.
	one = big.NewRat(1, 1)

	weightAttribute = pattern(`(?i)['"“”„]weight['"“”]\s*:\s*(?:np\.\w+\()?(Fraction\(\d+, \d+|[^,})]*)`)
	weightSyntax    = pattern(`^\+?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?$|^[1-9]\d*/[1-9]\d*$`)
	thousands       = pattern(`^[1-9]\d{0,2},\d{3}$`)

	errNoMeaning = errors.New("Say what weights mean: " + //nolint:staticcheck // it is a sentence on a line of its own
		"--weights ignore, --weights count (parallel edges) or --weights conductance")
)

// weigh returns the weight that is spelled so, which is 1 if there is none.
func (b *builder) weigh(text []byte) (*big.Rat, error) {
	if len(text) == 0 || b.Weights == Ignore || string(text) == "1" {
		return one, nil
	}
	if w, known := b.weights[string(text)]; known {
		return w, nil
	}
	w, err := parseWeight(text)
	switch {
	case err != nil:
		return nil, err
	case w.IsInt() && w.Num().Cmp(one.Num()) == 0:
		w = one
	case b.Weights == "":
		return nil, fmt.Errorf("the edge has weight %s\n%w", text, errNoMeaning)
	case b.Weights == Count && !w.IsInt():
		return nil, fmt.Errorf("the weight %s is not a whole number of edges; "+
			"use --weights conductance or --weights ignore", text)
	}
	if b.weights == nil {
		b.weights = map[string]*big.Rat{}
	}
	if len(b.weights) < sharedWeights {
		b.weights[string(text)] = w
	}
	return w, nil
}

// parseWeight reads a decimal, with a point or a comma, or a quotient, exactly.
func parseWeight(text []byte) (*big.Rat, error) {
	if n, ok := smallInteger(text); ok {
		return new(big.Rat).SetInt64(int64(n)), nil
	}
	if bytes.IndexByte(text, ',') >= 0 && thousands().Match(text) {
		return nil, fmt.Errorf("the comma in the weight %s may mark decimals or thousands; "+
			"write it without one, or use --weights ignore", text)
	}
	plain := strings.Replace(string(text), ",", ".", 1)
	if len(plain) <= maxWeightLength && weightSyntax().MatchString(plain) {
		if w, ok := new(big.Rat).SetString(plain); ok {
			return w, nil
		}
	}
	if isNumber(text) {
		return nil, fmt.Errorf("the weight %s is negative or out of range; --weights ignore skips it", quote(text))
	}
	return nil, fmt.Errorf("the weight %s is not a number; --weights ignore skips it", quote(text))
}

// isNumber reports whether a field is a decimal, with a point or a comma, or a quotient.
func isNumber(f []byte) bool {
	if _, small := smallInteger(f); small {
		return true
	}
	if num, den, quotient := bytes.Cut(f, []byte("/")); quotient {
		return isDigits(num) && isDigits(den)
	}
	if len(bytes.Trim(f, "0123456789+-.,eE")) > 0 {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(string(f), ",", ".", 1), 64)
	return err == nil || errors.Is(err, strconv.ErrRange)
}

func isDigits(f []byte) bool { return len(f) > 0 && len(bytes.Trim(f, "0123456789")) == 0 }

// isZero reports whether a field is a spelling of 0. No rounding takes part.
func isZero(f []byte) bool {
	mantissa := f
	if i := bytes.IndexAny(f, "eE/"); i >= 0 {
		mantissa = f[:i]
	}
	return len(bytes.Trim(mantissa, "+-0.,")) == 0 && isNumber(f)
}

// attributeWeight returns the weight in a Python dictionary, or nil.
func attributeWeight(attributes []byte) []byte {
	if len(attributes) <= len("{}") {
		return nil
	}
	m := weightAttribute().FindSubmatch(attributes)
	if m == nil {
		return nil
	}
	if quotient, ok := bytes.CutPrefix(m[1], []byte("Fraction(")); ok {
		return bytes.Replace(quotient, []byte(", "), []byte("/"), 1)
	}
	return bytes.Trim(m[1], ` '"`)
}
