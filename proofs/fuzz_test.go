package proofs_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

// choices turns a fuzzer's bytes into formulas.
type choices []byte

func (c *choices) pick(options ...string) string {
	if len(*c) == 0 {
		return options[0]
	}
	option := options[int((*c)[0])%len(options)]
	*c = (*c)[1:]
	return option
}

// formula builds an expression in the given leaves. Each # is a subexpression.
func (c *choices) formula(depth int, leaves ...string) string {
	shape := "_"
	if depth > 0 {
		shape = c.pick("_", "_", "(#+#)", "(#+#)", "(#-#)", "(#*#)", "(#*#)", "(#/#)", "(-#)", "#^2", "(#)^(0-1)", "sqrt(#)", "ln(#)")
	}
	if shape == "_" {
		return "(" + c.pick(append([]string{"1", "2", "0", "3", "0-1", "1/2", "m", "m-1", "m+2"}, leaves...)...) + ")"
	}
	for strings.Contains(shape, "#") {
		shape = strings.Replace(shape, "#", "("+c.formula(depth-1, leaves...)+")", 1)
	}
	return shape
}

// disguise returns an expression that equals e, but for the places where it
// does not: those are what the checker has to find.
func (c *choices) disguise(e string, leaves ...string) string {
	shape := c.pick("@", "@", "@*#/#", "@+#-#", "sqrt(@^2)", "sqrt(@)^2", "1/(1/@)", "@+#*(g-1)*g*(m+2)*(m+1)", "@*#^0", "@+0*#", "#")
	return strings.NewReplacer("@", "("+e+")", "#", "("+c.formula(2, leaves...)+")").Replace(shape)
}

// FuzzCheck builds a recurrence and a claim that is true or nearly so. The judge
// must bear out every verdict.
func FuzzCheck(f *testing.F) {
	random := rand.NewChaCha8([32]byte{})
	for range 40 {
		seed := make([]byte, 48)
		_, _ = random.Read(seed) // never fails
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := choices(data)
		varying := []string{"g", "g-2", "2^g", "(-1)^g", "m^g", "(m+1)^g", "2^m"}
		starts := []string{c.formula(1)}
		earlier := []string{"a[g-1]", "a[g-1]", "a[g-1]", "a[g-1]"}
		if c.pick("first order", "second order") == "second order" {
			starts, earlier = append(starts, c.formula(1)), append(earlier, "a[g-2]", "a[g-2]")
		}
		s := randomSystem{params: []string{"m"}, rules: []rule{{"a", c.formula(3, append(earlier, varying...)...), starts}}}
		model, err := models.Parse("fuzz.exact", []byte(s.String()))
		require.NoError(t, err)

		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		left, from := c.formula(2, append(varying, "a", "a", "a", "a[g+1]")...), 0
		right := left
		if e, err := model.Quantity(left); err == nil {
			if solution, err := recurrence.NewEngine(model.System(), recurrence.Limits{}).Solve(ctx, e); err == nil && solution.Formula != "" {
				right, from = solution.Formula, solution.From
			}
		}
		right = c.disguise(right, varying...)
		claim := fmt.Sprintf("%s = %s for g >= %d", left, right, from)
		r, err := proofs.NewChecker(model, proofs.Options{Explain: true}).Check(ctx, parseClaim(t, model, claim))
		if errors.Is(err, context.DeadlineExceeded) {
			return
		}
		require.NoError(t, err, "%v%s", s, claim)
		if from > 2 {
			return // the judge is too slow out there
		}
		judgeVerdict(t, s, left, right, from, r)
	})
}

// judgeVerdict allows for rounding: near a root or logarithm the judge cannot
// tell zero from almost zero, nor follow a complex branch.
func judgeVerdict(t *testing.T, s randomSystem, left, right string, from int, r *proofs.Result) {
	text := fmt.Sprintf("%v%s = %s", s, left, right)
	rounds := strings.Contains(text, "sqrt") || strings.Contains(text, "ln")
	if c := r.Counterexample; c != nil && !rounds && c.G.Int64() < 5 && (c.Params["m"] == nil || c.Params["m"].BitLen() < 4) {
		m := leastParam
		if c.Params["m"] != nil {
			m = int(c.Params["m"].Int64())
		}
		lookup := s.at(map[string]int{"m": m})
		l, okLeft := judge(left, int(c.G.Int64()), lookup)
		r, okRight := judge(right, int(c.G.Int64()), lookup)
		require.False(t, okLeft && okRight && l.equal(r), "%s holds at %+v", text, c)
	}
	for _, p := range s.points() {
		for g := from; g < from+3 && r.Verdict == proofs.Proved; g++ {
			l, okLeft := judge(left, g, s.at(p))
			r, okRight := judge(right, g, s.at(p))
			if rounds && (!okLeft || !okRight || l.im.Sign() != 0 || r.im.Sign() != 0) {
				continue
			}
			require.True(t, okLeft && okRight && l.equal(r), "%s fails at g = %d, %v", text, g, p)
		}
	}
}
