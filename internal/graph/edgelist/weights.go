package edgelist

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/exact/exact/models/network"
)

// A fraction is a weight in lowest terms.
type fraction struct{ num, den int64 }

var (
	one = fraction{1, 1}

	weightAttribute = regexp.MustCompile(`(?i)['"“”„]weight['"“”]\s*:\s*(?:np\.\w+\()?([^,})]*)`)
	weightSyntax    = regexp.MustCompile(`^\+?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?$|^[1-9]\d*/[1-9]\d*$`)
	thousands       = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

	errWeightRange = errors.New("over a common denominator the weights add up to more than 2^60; round them, or use --weights ignore")
)

// weigh returns a row's weight.
func (r *reader) weigh(fields [][]byte, attributes []byte) (fraction, error) {
	if r.Weights == Ignore {
		return one, nil
	}
	if len(fields) > r.columns {
		return one, fmt.Errorf("the row has %d fields, too many for an edge%s\n%s", len(fields), r.separation(), surplusAdvice)
	}
	text := field(fields, r.weight)
	if bytes.HasPrefix(text, []byte("{")) { // it was quoted
		text, attributes = nil, text
	}
	if len(attributes) > len("{}") {
		if m := weightAttribute.FindSubmatch(attributes); m != nil {
			text = bytes.TrimSpace(m[1])
		}
	}
	if len(text) == 0 || string(text) == "1" || string(text) == "1.0" {
		return one, nil
	}
	w, err := parseWeight(text)
	switch {
	case err != nil || w == one:
		return w, err
	case r.Weights == "":
		return w, fmt.Errorf("the edge has weight %s\nSay what weights mean: --weights ignore, --weights count (parallel edges) or --weights conductance", text)
	case r.Weights == Count && w.den != 1:
		return w, fmt.Errorf("the weight %s is not a whole number of edges; use --weights conductance or --weights ignore", text)
	}
	return w, nil
}

const surplusAdvice = "Quote names that have the separator in them, or use --weights ignore to skip all but the two nodes"

// parseWeight reads a decimal, with a point or a comma, or a quotient, exactly.
func parseWeight(text []byte) (fraction, error) {
	if n, ok := smallInteger(text); ok {
		return fraction{int64(n), 1}, nil
	}
	if thousands.Match(text) {
		return one, fmt.Errorf("the comma in the weight %s may mark decimals or thousands; write it without one, or use --weights ignore", text)
	}
	decimal := strings.Replace(string(text), ",", ".", 1)
	if !weightSyntax.MatchString(decimal) {
		if isNumber(text) {
			return one, fmt.Errorf("the weight %s is negative or out of range; --weights ignore skips it", quote(text))
		}
		return one, fmt.Errorf("%s follows the two nodes, and is not a weight\n%s", quote(text), surplusAdvice)
	}
	w, ok := new(big.Rat).SetString(decimal)
	if !ok || !w.Num().IsInt64() || !w.Denom().IsInt64() {
		return one, errWeightRange
	}
	return fraction{w.Num().Int64(), w.Denom().Int64()}, nil
}

// addWeight records the weight of the next edge, over the graph's common
// denominator. The list is made only when a weight is not 1.
func (r *reader) addWeight(w fraction) error {
	g := &r.Graph
	if g.Weights == nil {
		if w == one {
			return nil
		}
		g.Weights, r.total = slices.Repeat([]int64{1}, len(g.Edges)), int64(len(g.Edges))
		if r.Weights == Conductance {
			g.Unit = 1
		}
	}
	if g.Unit%w.den != 0 {
		factor := big.NewRat(g.Unit, w.den).Denom().Int64()
		if max(r.total, g.Unit) > network.MaxWeight/factor {
			return errWeightRange
		}
		r.total, g.Unit = r.total*factor, g.Unit*factor
		for i := range g.Weights {
			g.Weights[i] *= factor
		}
	}
	factor := max(g.Unit, 1) / w.den
	if w.num > (network.MaxWeight-r.total)/factor {
		return errWeightRange
	}
	g.Weights, r.total = append(g.Weights, w.num*factor), r.total+w.num*factor
	return nil
}
