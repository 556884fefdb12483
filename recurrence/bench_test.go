package recurrence_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// BenchmarkFarValue goes all the way from a rule to the leading digits at g = 10^18.
func BenchmarkFarValue(b *testing.B) {
	for _, name := range []string{"apollonian", "hanoi", "vicsek3"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m, err := models.Load(name)
				require.NoError(b, err)
				kemeny, err := m.Quantity("kemeny")
				require.NoError(b, err)
				v, err := recurrence.NewEngine(m.System(), recurrence.Limits{}).Value(b.Context(), kemeny, big.NewInt(1e18))
				require.NoError(b, err)
				_, err = v.Digits(b.Context(), 12)
				require.NoError(b, err)
			}
		})
	}
}
