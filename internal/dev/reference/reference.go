// Package reference gives tests something independent to compare with: recorded
// values, example files and graphs built by hand. Of this module it imports
// only the type of those graphs.
package reference

import (
	"embed"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

//go:embed testdata
var testdata embed.FS

// Value is the exact value of one quantity of one model.
type Value struct {
	Model    string
	Params   map[string]*big.Int
	G        int
	Quantity string
	Value    *big.Rat
}

// Models returns the names of the models that have recorded values, sorted.
func Models(tb testing.TB) []string {
	tb.Helper()
	var names []string
	for _, row := range table(tb, "values.tsv", 5) {
		names = append(names, row[0])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Values returns the recorded values of the named model; there is at least one.
func Values(tb testing.TB, model string) []Value {
	tb.Helper()
	var values []Value
	for _, row := range table(tb, "values.tsv", 5) {
		if row[0] == model {
			value, ok := new(big.Rat).SetString(row[4])
			require.True(tb, ok, "malformed value %s", row[4])
			values = append(values, Value{model, params(tb, row[1]), integer(tb, row[2]), row[3], value})
		}
	}
	require.NotEmpty(tb, values, "no values for %s", model)
	return values
}

// Measure is the exact value of one quantity of one example file.
type Measure struct {
	Example  string
	Params   map[string]*big.Rat
	G        int
	Quantity string // as the language writes it, such as "mfpt(a, b)"
	Value    *big.Rat
}

// Measures returns the recorded values of walks, distances and counts on the example
// files. They were computed on built graphs, from the definitions.
func Measures(tb testing.TB) []Measure {
	tb.Helper()
	var measures []Measure
	for _, row := range table(tb, "measures.tsv", 5) {
		m := Measure{Example: row[0], G: integer(tb, row[2]), Quantity: row[3], Value: fraction(tb, row[4])}
		if name, value, ok := strings.Cut(row[1], "="); ok {
			m.Params = map[string]*big.Rat{name: fraction(tb, value)}
		}
		measures = append(measures, m)
	}
	return measures
}

func fraction(tb testing.TB, field string) *big.Rat {
	tb.Helper()
	value, ok := new(big.Rat).SetString(field)
	require.True(tb, ok, "malformed value %s", field)
	return value
}

// Digest describes the standard output of one run of the command.
type Digest struct {
	Args   []string
	Bytes  int
	SHA256 string // in hexadecimal
}

// Digests returns the recorded digests of outputs that are too large to keep.
func Digests(tb testing.TB) []Digest {
	tb.Helper()
	var digests []Digest
	for _, row := range table(tb, "huge.tsv", 3) {
		digests = append(digests, Digest{strings.Fields(row[0]), integer(tb, row[1]), row[2]})
	}
	return digests
}

// Example returns the text of an example file, named without its extension.
func Example(tb testing.TB, name string) []byte {
	tb.Helper()
	return read(tb, "examples/"+name+".exact")
}

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := testdata.ReadFile("testdata/" + path)
	require.NoError(tb, err)
	return data
}

// table returns the rows of a tab-separated file, without its heading.
func table(tb testing.TB, path string, columns int) [][]string {
	tb.Helper()
	var rows [][]string
	for line := range strings.Lines(string(read(tb, path))) {
		row := strings.Split(strings.TrimSpace(line), "\t")
		require.Len(tb, row, columns)
		rows = append(rows, row)
	}
	return rows[1:]
}

// params reads "m=1", or "-" for none.
func params(tb testing.TB, field string) map[string]*big.Int {
	tb.Helper()
	name, value, ok := strings.Cut(field, "=")
	if !ok {
		return nil
	}
	return map[string]*big.Int{name: big.NewInt(int64(integer(tb, value)))}
}

func integer(tb testing.TB, field string) int {
	tb.Helper()
	n, err := strconv.Atoi(field)
	require.NoError(tb, err)
	return n
}
