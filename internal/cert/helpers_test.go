package cert_test

import (
	"math/big"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

const sequences = `param m >= 1
a[0] = 1
a[g+1] = m a + 3^g
F[0] = 0
F[1] = 1
F[g+2] = F[g+1] + F
t[0] = 0
t[1] = 0
t[2] = 1
t[g+3] = t[g+2] + t[g+1] + t
u[0] = 2
u[g+1] = u^2 - u + 1
p[0] = 1
p[g+1] = p u
h[1] = 1/2
h[g+1] = h + 1/((g+1) (g+2))
c[0] = 1
c[1] = 0
c[g+2] = -c
w[0] = 2
w[g+1] = w^2
X[0] = 3
Y[0] = 2
X[g+1] = X^2 + 2 Y^2
Y[g+1] = 2 X Y
`

const ladder = `graph L[1](a, b) = a-b
graph L[g+1](a, b) = L[g](c, d), a-c, b-d, a-b
`

const weighted = `graph W[0](a, b)   = a-b @ 3
graph W[g+1](a, b) = W[g](a, x), W[g](x, b), W[g](x, leaf) @ 1/2
trap a, b
`

// load returns a built-in model by its name, or any other by its text.
func load(t *testing.T, source string) *models.Model {
	t.Helper()
	model, err := models.Load(source)
	if strings.Contains(source, "\n") {
		model, err = models.Parse("test.exact", []byte(source))
	}
	require.NoError(t, err)
	if model.Ready() != nil {
		model, err = model.Bind(map[string]*big.Int{"u": big.NewInt(2), "v": big.NewInt(3)})
		require.NoError(t, err)
	}
	return model
}

func decide(t *testing.T, source, text string) *proofs.Result {
	t.Helper()
	model := load(t, source)
	claim, err := model.ParseClaim(text)
	require.NoError(t, err)
	result, err := proofs.NewChecker(model, proofs.Options{Certify: true}).Check(t.Context(), claim)
	require.NoError(t, err)
	return result
}

func solutions(t *testing.T, source string, names ...string) []*proofs.Result {
	t.Helper()
	model := load(t, source)
	engine, checker := recurrence.NewEngine(model.System(), recurrence.Limits{}), proofs.NewChecker(model, proofs.Options{Certify: true})
	var results []*proofs.Result
	for _, name := range names {
		e, err := model.Quantity(name)
		require.NoError(t, err)
		solution, err := engine.Solve(t.Context(), e)
		require.NoError(t, err)
		result, err := checker.CheckSolution(t.Context(), name, e, solution)
		require.NoError(t, err)
		results = append(results, result)
	}
	return results
}

// decideAll returns the verdicts on a model's own claims.
func decideAll(t *testing.T, source string) (results []*proofs.Result) {
	t.Helper()
	model := load(t, source)
	checker := proofs.NewChecker(model, proofs.Options{Certify: true})
	for _, claim := range model.Claims() {
		result, err := checker.Check(t.Context(), claim)
		require.NoError(t, err)
		results = append(results, result)
	}
	return results
}

const operators = `index n
param m >= 1
real 0 < r <= 1
F[0] = 0
F[1] = 1
F[n] = F[n-1] + F[n-2]
a[0] = 2
a[n] = (n+1) a[n-1]
b[0] = 0
b[1] = 0
b[n] = b[n-2] + n - 1
x[0] = 1
x[n+1] = 2 r x + 1
c[0] = 0
c[1] = 1
c[n] = -c[n-2]
claim: F[n] F[n+1] = sum(k = 1..n, F[k]^2)
claim: F[n]^2 + F[n+1]^2 = F[2n+1]
claim: a = 2 (n+1)!
claim: b = floor(n^2/4)
claim: (2r - 1) x = (2r)^(n+1) - 1
claim: x = ((2r)^(n+1) - 1)/(2r - 1)
claim: c = sin(n pi/2)
claim: sum(k = 1..n, k k!) = (n+1)! - 1
claim: sum(k = 0..n, binomial(k, 2)) = binomial(n+1, 3)
claim: min(n, 3) + max(n, 3) = n + 3
claim: abs(r - 1/2)^2 = (r - 1/2)^2
claim: prod(k = 1..n, k + 1) = (n+1)!
claim: mod(n, 3) = n - 3 floor(n/3)
claim: (n+1)^2 = n^2 + 2n + 1 = n (n+2) + 1
claim: F = (((1+sqrt(5))/2)^n - ((1-sqrt(5))/2)^n)/sqrt(5)
claim: binomial(2n, n) (n!)^2 = (2n)!
claim: min(m, 3) + max(m, 3) = m + 3
`

// catalogue returns the built-in models whose walks have closed forms.
func catalogue(t *testing.T) (names []string) {
	t.Helper()
	files, err := filepath.Glob("../../models/catalogue/*.exact")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		if name := strings.TrimSuffix(filepath.Base(file), ".exact"); name != "farey" {
			names = append(names, name)
		}
	}
	return names
}
