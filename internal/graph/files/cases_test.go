package files

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// summary gives the counts and the weighted number of spanning trees, or the error.
func summary(f *File, err error) string {
	if err != nil {
		return err.Error()
	}
	trees := f.Graph.Laplacian().Without([]int{0}, []int{0}).Det()
	return fmt.Sprintf("%d nodes, %d edges, %s trees", f.Graph.Nodes, len(f.Graph.Edges), trees.RatString())
}

func TestCases(t *testing.T) {
	const triangle = "3 nodes, 3 edges, 3 trees"
	weighted := Options{Weights: Conductance}
	cases := map[string]struct {
		want string
		Options
	}{
		"csv-hashtag.csv":              {want: triangle},
		"csv-inline-hash.csv":          {want: "3 nodes, 2 edges, 1 trees"},
		"rfc4180-newline.csv":          {want: triangle},
		"trailing-semicolon.txt":       {want: triangle},
		"konect-tab-before-weight.txt": {want: triangle},
		"dimacs.col":                   {want: triangle},
		"named.dot":                    {want: triangle},
		"cytoscape.sif":                {want: triangle},
		"decimal-comma.txt":            {"3 nodes, 3 edges, 23/4 trees", weighted},
		"mm-3digit-exponent.mtx":       {"3 nodes, 3 edges, 2 trees", weighted},
		"float-weights.csv": {
			" 8288773148148147397337962962962963/62500000000000000000000000000000 trees", weighted,
		},
		"empty-weight.csv":           {want: "line 3: the cell for the weight, in column 3, is empty"},
		"counts-with-loop.txt":       {"4 nodes, 4 edges, 4 trees", Options{DropLoops: true}},
		"counts-both-directions.txt": {"4 nodes, 5 edges, 8 trees", Options{Directions: Merge}},
		"counts-isolated.txt":        {want: `line 1: "5 4" may be the numbers of nodes and edges`},
		"mm-isolated.mtx":            {want: "5 nodes, 3 edges, 0 trees"},
		"konect-isolated.txt":        {want: "5 nodes, 3 edges, 0 trees"},
		"mm-truncated.mtx":           {want: "6 entries are declared, and only 4 given"},
		"mm-rectangular.mtx":         {want: "it is not square"},
		"konect-dynamic.txt":         {"line 5: this row removes an edge", Options{Weights: Ignore}},
		"mm-array.mtx":               {want: triangle}, // the lower triangle is listed by columns
		"adj4.csv":                   {want: "4 nodes, 4 edges, 4 trees"},
		"metis-k4.graph":             {want: "4 nodes, 6 edges, 16 trees"},
		"nx-grid.edgelist":           {want: "9 nodes, 12 edges, 192 trees"},
		"py-list.txt":                {want: "5 nodes, 5 edges, 5 trees"},
		"pandas-index.csv":           {want: triangle},
		"r-write-table.txt":          {want: "4 nodes, 4 edges, 3 trees"},
	}
	entries, err := os.ReadDir("testdata/cases")
	require.NoError(t, err)
	require.Len(t, entries, len(cases))
	for name, c := range cases {
		text, err := os.ReadFile(filepath.Join("testdata/cases", name))
		require.NoError(t, err)
		for _, c.Name = range []string{name, "-"} {
			assert.Contains(t, summary(Read(t.Context(), strings.NewReader(string(text)), c.Options)), c.want, name)
		}
	}
}
