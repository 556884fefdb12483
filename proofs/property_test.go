package proofs_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/judge"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

// rule gives name[g] after the starting values.
type rule struct {
	name, step string
	starts     []string
}

// randomSystem defines a sequence a. Its parameters are at least leastParam.
type randomSystem struct {
	params []string
	first  int
	rules  []rule
	series string // if not empty, defines the same a through a series
}

const leastParam, mostParam = -2, 4

func (s randomSystem) String() string {
	var b strings.Builder
	for _, p := range s.params {
		fmt.Fprintf(&b, "param %s >= %d\n", p, leastParam)
	}
	if s.series != "" {
		return b.String() + s.series
	}
	for _, r := range s.rules {
		for i, start := range r.starts {
			fmt.Fprintf(&b, "%s[%d] = %s\n", r.name, s.first+i, start)
		}
		fmt.Fprintf(&b, "%s[g] = %s\n", r.name, r.step)
	}
	return b.String()
}

// at returns the judge's view of the system at one point.
func (s randomSystem) at(point map[string]int) *judge.Point {
	params := map[string]*big.Rat{}
	for name, v := range point {
		params[name] = big.NewRat(int64(v), 1)
	}
	var rules []judge.Rule
	for _, r := range s.rules {
		rules = append(rules, judge.Rule{Name: r.name, First: s.first, Starts: r.starts, Step: r.step})
	}
	return judge.At(rules, params)
}

// agree reports whether the judge finds both sides defined and equal. It must be sure.
func agree(p *judge.Point, left, right string, g int) bool {
	equal, err := p.Equal(left, right, g)
	if errors.Is(err, judge.ErrUnsure) {
		panic(fmt.Sprintf("%s = %s at g = %d: %v", left, right, g, err))
	}
	return equal
}

func (s randomSystem) points() []map[string]int {
	points := []map[string]int{{}}
	for _, name := range s.params {
		var longer []map[string]int
		for _, p := range points {
			for v := leastParam; v <= mostParam; v++ {
				p[name] = v
				longer = append(longer, maps.Clone(p))
			}
		}
		points = longer
	}
	return points
}

type dice struct{ *rand.Rand }

func (d dice) pick(choices ...string) string { return "(" + choices[d.IntN(len(choices))] + ")" }
func (d dice) small() string                 { return d.pick("-2", "-1", "0", "1", "2", "3") }
func (d dice) root() string                  { return d.pick("-2", "-1", "0", "1", "2", "2", "3", "1/2", "-2/3") }
func (d dice) drive() string {
	return d.pick("0", "1", "g", "g^2", "2^g", "g*2^g", "(-1)^g", "3^g - 1")
}

func (d dice) starts(n int) (starts []string) {
	for range n + d.IntN(4)/3 { // now and then a special first step
		starts = append(starts, d.small())
	}
	return starts
}

func (d dice) single(order int, step string, params ...string) randomSystem {
	return randomSystem{params: params, first: d.IntN(3), rules: []rule{{"a", step, d.starts(order)}}}
}

func (d dice) withRoots(r, s string, params ...string) randomSystem {
	return d.single(2, fmt.Sprintf("(%s + %s)*a[g-1] - %[1]s*%[2]s*a[g-2] + %s", r, s, d.drive()), params...)
}

var families = map[string]func(dice) randomSystem{
	"first order":    func(d dice) randomSystem { return d.single(1, d.root()+"*a[g-1] + "+d.drive()) },
	"rational roots": func(d dice) randomSystem { return d.withRoots(d.root(), d.root()) },
	"quadratic roots": func(d dice) randomSystem {
		return d.single(2, d.small()+"*a[g-1] + "+d.small()+"*a[g-2] + "+d.drive())
	},
	"cubic roots": func(d dice) randomSystem {
		return d.single(3, d.small()+"*a[g-1] + "+d.small()+"*a[g-2] + "+d.small()+"*a[g-3] + "+d.pick("0", "1", "2^g"))
	},
	"coupled": func(d dice) randomSystem {
		s := d.single(1, d.root()+"*a[g-1] + "+d.small()+"*b[g-1] + "+d.drive())
		s.rules = append(s.rules, rule{"b", d.small() + "*a[g-1] + " + d.root() + "*b[g-1]", d.starts(1)})
		return s
	},
	"one parameter": func(d dice) randomSystem { return d.withRoots(d.pick("m", "m - 1", "2*m", "-m"), d.root(), "m") },
	"parameter under a root": func(d dice) randomSystem {
		return d.single(2, d.pick("m", "1", "2")+"*a[g-1] + "+d.pick("m", "-m", "m + 1")+"*a[g-2]", "m")
	},
	"parameter in a denominator": func(d dice) randomSystem {
		return d.single(1, d.root()+"*a[g-1]/"+d.pick("m - 2", "m + 3", "2*m - 1")+" + "+d.pick("1", "1/(m - 1)", "m"), "m")
	},
	"two parameters": func(d dice) randomSystem {
		return d.single(1, d.pick("p", "p + 1", "p + q")+"*a[g-1] + "+d.pick("q^g", "q", "q*2^g"), "p", "q")
	},
	"moebius": func(d dice) randomSystem {
		positive := func() string { return d.pick("1", "2", "3") }
		step := fmt.Sprintf("(%s*a[g-1] + %s)/(a[g-1] + %s)", positive(), d.pick("0", "1", "2"), positive())
		return randomSystem{rules: []rule{{"a", step, []string{positive()}}}}
	},
	"series": func(d dice) randomSystem {
		k, c, start := d.pick("2", "3", "-1", "m"), d.small(), d.small()
		s := randomSystem{
			series: fmt.Sprintf("series x\nA[0] = 1 + %s*x\nA[g+1] = A^%s*(1 + %s*x)\na[g] = coeff(A, 2)\n", start, k, c),
			rules: []rule{
				{"b", k + "*b[g-1] + " + c, []string{start}},
				{"a", fmt.Sprintf("%s*(a[g-1] + (%[1]s - 1)/2*b[g-1]^2 + %s*b[g-1])", k, c), []string{"0"}},
			},
		}
		if k == "(m)" {
			s.params = []string{"m"}
		}
		return s
	},
}

// applicable follows the exceptions to the solution for one point, if there is one.
func applicable(s *recurrence.Solution, lookup *judge.Point) *recurrence.Solution {
	for _, e := range s.Exceptions {
		if left, right, _ := strings.Cut(e.When, " = "); agree(lookup, left, right, 0) {
			if e.Solution == nil {
				return nil
			}
			return applicable(e.Solution, lookup)
		}
	}
	return s
}

// statement returns a solution as the two sides of a claim.
func statement(s *recurrence.Solution) (left, right string) {
	if s.Recurrence == nil {
		return "a", s.Formula
	}
	left, right, _ = strings.Cut(s.Recurrence.Text("a", "g"), " = ")
	return left, right
}

const judgedGenerations = 7

// firstFailure returns the first generation at which the judge rejects a claim.
func firstFailure(left, right string, from int, lookup *judge.Point) (int, bool) {
	for g := from; g < from+judgedGenerations; g++ {
		if !agree(lookup, left, right, g) {
			return g, true
		}
	}
	return 0, false
}

// agreeOnVerdict checks a claim, and requires that the judge bears the verdict out.
func agreeOnVerdict(t *testing.T, s randomSystem, left, right string, from int) proofs.Verdict {
	claim := fmt.Sprintf("%s = %s for g >= %d", left, right, from)
	r := check(t, s.String(), claim, proofs.Options{})
	require.NotEqual(t, proofs.Undecided, r.Verdict, "%v%s: %s", s, claim, r.Method)
	for _, p := range s.points() {
		if g, fails := firstFailure(left, right, from, s.at(p)); fails {
			require.Equal(t, proofs.Refuted, r.Verdict, "%v%s fails at g = %d, %v", s, claim, g, p)
			require.LessOrEqual(t, int(r.Counterexample.G.Int64()), g, "%v%s at %v", s, claim, p)
		}
	}
	if c := r.Counterexample; c != nil {
		point := map[string]int{}
		for name, v := range c.Params {
			point[name] = int(v.Int64())
		}
		g, fails := firstFailure(left, right, int(c.G.Int64()), s.at(point))
		require.True(t, fails && g == int(c.G.Int64()), "%v%s holds at %+v", s, claim, c)
	}
	return r.Verdict
}

func agreeFarOut(t *testing.T, s randomSystem, point map[string]int) {
	const far = 100
	values := map[string]*big.Int{}
	for name, v := range point {
		values[name] = big.NewInt(int64(v))
	}
	model, err := parseModel(t, s.String()).Bind(values)
	require.NoError(t, err)
	want, undefined := s.at(point).Rat("a", far)
	defined := undefined == nil
	v, err := recurrence.NewEngine(model.System(), recurrence.Limits{}).Value(t.Context(), recurrence.Ref("a"), big.NewInt(far))
	var text []byte
	if err == nil {
		text, err = v.Append(t.Context(), nil, 1e6)
	}
	require.Equal(t, defined, err == nil, "%v at %v: %v", s, point, err)
	if defined {
		require.Equal(t, want.RatString(), string(text), "%v at %v", s, point)
	}
}

func agreeOnSystem(t *testing.T, d dice, s randomSystem) {
	solution, err := recurrence.NewEngine(parseModel(t, s.String()).System(), recurrence.Limits{}).Solve(t.Context(), recurrence.Ref("a"))
	require.NoError(t, err, s)
	points := s.points()
	for _, p := range points {
		lookup := s.at(p)
		own := applicable(solution, lookup)
		if own == nil {
			defined := agree(lookup, "a", "a", s.first+judgedGenerations)
			require.False(t, defined, "%v has no solution at %v", s, p)
			continue
		}
		left, right := statement(own)
		g, fails := firstFailure(left, right, own.From, lookup)
		require.False(t, fails, "%v%s = %s fails at g = %d, %v", s, left, right, g, p)
	}
	left, right := statement(solution)
	if verdict := agreeOnVerdict(t, s, left, right, solution.From); solution.Exceptions == nil {
		require.Equal(t, proofs.Proved, verdict, s)
	}
	agreeOnVerdict(t, s, left, right, s.first)
	agreeOnVerdict(t, s, left, right+" + "+d.pick("1", "g - 2", "(g - 1)*(g - 2)*2^g", "a - a[g+1]"), solution.From)
	agreeFarOut(t, s, points[d.IntN(len(points))])
}

func TestRandomSystemsAgreeWithIteration(t *testing.T) {
	systemsPerFamily := uint64(12)
	if testing.Short() {
		systemsPerFamily = 1
	}
	for name, family := range families {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range systemsPerFamily {
				d := dice{rand.New(rand.NewPCG(seed, 3))}
				t.Run(fmt.Sprint(seed), func(t *testing.T) { agreeOnSystem(t, d, family(d)) })
			}
		})
	}
}
