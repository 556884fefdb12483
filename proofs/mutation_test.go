package proofs_test

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/judge"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

// inNodes are the T-fractal's results in terms of its number of nodes.
var inNodes = []string{
	// Eq. 30
	"pmfpt = (m+1) (nodes-1)^(1+ln(2)/ln(m+2))/(2m^2+7m+6) + (m+1) (nodes-1)^(ln(2)/ln(m+2))/(2(m+2)) - (2m^2+4m+1)/(2m^2+7m+6)",
	// Eq. 31
	"pmfpt ~ nodes^(1+ln(2)/ln(m+2))",
	// Eq. 64
	"emfpt = 2 (nodes-1) ((m+1)^2 (nodes-1)^(1+ln(2)/ln(m+2)) + (2m+3) (nodes-1) + (m+1) (m+2)) / ((m+2) (2m+3) nodes)",
}

var mutable = regexp.MustCompile(`coeff\([^)]*\)|[A-Za-z][A-Za-z0-9]*|\d+|[-+]`)

// mutants returns the formula with one constant, sign or exponent changed.
func mutants(formula string) (all []string) {
	for _, at := range mutable.FindAllStringIndex(formula, -1) {
		before, old := formula[:at[0]], formula[at[0]:at[1]]
		var changes []string
		switch n, err := strconv.Atoi(old); {
		case err == nil:
			changes = []string{strconv.Itoa(n + 1), strconv.Itoa(n - 1)}
		case old == "+":
			changes = []string{"-"}
		case old == "-":
			changes = []string{"+"}
		case strings.HasSuffix(before, "^"):
			changes = []string{"(" + old + "+1)", "(2" + old + ")"}
		}
		for _, change := range changes {
			all = append(all, before+change+formula[at[1]:])
		}
	}
	return all
}

// iterated gives a model's sequences by plain iteration, with each parameter
// the given distance above its least value.
func iterated(t *testing.T, model *models.Model, above int) *judge.Point {
	values := map[string]*big.Int{}
	for _, r := range model.System().Params() {
		values[r.Name] = new(big.Int).Add(r.Min, big.NewInt(int64(above)))
	}
	bound, err := model.Bind(values)
	require.NoError(t, err)
	engine, known := recurrence.NewEngine(bound.System(), recurrence.Limits{}), map[string]*big.Rat{}
	point := judge.At(nil, nil)
	point.Given = func(name string, g int) *big.Rat {
		if v, ok := values[name]; ok {
			return new(big.Rat).SetInt(v)
		}
		key := name + "@" + strconv.Itoa(g)
		if _, ok := known[key]; !ok {
			e, err := bound.Quantity(name)
			require.NoError(t, err)
			r, err := engine.Iterate(t.Context(), e, g)
			require.NoError(t, err)
			known[key] = r
		}
		return known[key]
	}
	return point
}

// covers reports whether the parameters are in the claim's range.
func covers(claim models.Claim, lookup *judge.Point) bool {
	return !slices.ContainsFunc(claim.Ranges, func(r recurrence.Range) bool {
		if r.Name == "g" {
			return false
		}
		v := lookup.Given(r.Name, 0).Num()
		return r.Min != nil && v.Cmp(r.Min) < 0 || r.Max != nil && v.Cmp(r.Max) > 0
	})
}

// holdsAt reports whether the judge finds the claim true at one set of parameters.
func holdsAt(claim models.Claim, lookup *judge.Point) bool {
	if claim.Asymptotic {
		ratio := "(" + claim.LeftText + ")/(" + claim.RightText + ")"
		early, errEarly := lookup.Rat(ratio, 40)
		late, errLate := lookup.Rat(ratio, 41)
		if errEarly != nil || errLate != nil || early.Sign() == 0 {
			return false
		}
		change, _ := new(big.Rat).Quo(late, early).Float64()
		return math.Abs(change-1) < 1e-4
	}
	for g := 2; g <= 4; g++ {
		equal, _ := lookup.Equal(claim.LeftText, claim.RightText, g)
		if !equal {
			return false
		}
	}
	return true
}

func TestMutantsAreRefuted(t *testing.T) {
	for _, name := range []string{"tfractal", "vicsek", "vicsek3"} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && name == "tfractal" {
				t.Skip("the most claims")
			}
			t.Parallel()
			model, err := models.Load(name)
			require.NoError(t, err)
			claims := slices.DeleteFunc(model.Claims(), func(c models.Claim) bool { return strings.HasSuffix(c.Label, "from the rule") })
			if name == "tfractal" {
				for _, text := range inNodes {
					claims = append(claims, parseClaim(t, model, text))
				}
			}
			checker := proofs.NewChecker(model, proofs.Options{})
			samples := []*judge.Point{iterated(t, model, 0), iterated(t, model, 1), iterated(t, model, 2)}
			verdict := func(claim models.Claim) (got proofs.Verdict, holds bool) {
				r, err := checker.Check(t.Context(), claim)
				require.NoError(t, err, claim.Text)
				return r.Verdict, !slices.ContainsFunc(samples, func(s *judge.Point) bool { return covers(claim, s) && !holdsAt(claim, s) })
			}
			killed := 0
			for _, claim := range claims {
				got, holds := verdict(claim)
				require.True(t, holds, claim.Text)
				require.Equal(t, proofs.Proved, got, claim.Text)
				relation := map[bool]string{false: " = ", true: " ~ "}[claim.Asymptotic]
				for _, right := range mutants(claim.RightText) {
					mutant := parseClaim(t, model, claim.LeftText+relation+right)
					mutant.Ranges = claim.Ranges
					if got, holds := verdict(mutant); holds {
						assert.Equal(t, proofs.Proved, got, mutant.Text)
					} else {
						killed++
						assert.Equal(t, proofs.Refuted, got, mutant.Text)
					}
				}
			}
			t.Logf("%d false mutants of %d claims", killed, len(claims))
			assert.Greater(t, killed, 2*len(claims))
		})
	}
}
