package syntax_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
)

// FuzzFile checks that any text gives statements or an error.
func FuzzFile(f *testing.F) {
	for _, seed := range []string{
		`a(0) = 0 and a(1) = 1; a(n) = a(n-1) + a(n-2) for n > 1.`,
		`real 0 < r <= 1/2; a_0 = 0, na_n = r a_{n-1} (n = 1, 2, ...)`,
		`$a_n = \begin{cases} 1, & n = 0 \\ 2a_{n-1}, & \text{otherwise} \end{cases}$`,
		`$\left\{ \begin{array}{l} \bar{a}^{(0)} = 2 \\ {\cal a}_{n+1} = <a>_n \end{array} \right.$`,
		`$Kf(G_n)$ = a[n]; $T_{i}^{\rm tot}(t)$ = b; claim: $mKf(G_{n+1})^2 = T^{tot}_i(0) \sim \log n$`,
		`claim: sum(k = 1..g, a[k]!) = |min(g, 2)| ≈ $\prod_{1 \le k < g} \binom{g}{k} \bmod 3$ for g even`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := syntax.ParseFile("a.exact", []byte(text))
		if err != nil {
			return
		}
		names, err := file.ParseSymbols(model)
		if err == nil {
			_, err = file.ParseBody(names)
		}
		if err != nil {
			require.Contains(t, err.Error(), "^")
		}
	})
}
