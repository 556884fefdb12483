package files

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDictionaryAgreesWithMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var d dictionary
	want := map[string]int32{}
	for range 20_000 {
		name := strconv.Itoa(r.IntN(50_000))[1:]
		number, known := want[name]
		got, found := d.lookup([]byte(name))
		require.Equal(t, known, found)
		require.Equal(t, number, got)
		next := int32(len(want))
		if !known {
			want[name] = next
		}
		require.Equal(t, want[name], d.enter([]byte(name), next))
	}
	require.Equal(t, want, maps.Collect(d.names()))
}
