package edgelist

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// maxProofread is the most names or edges that are searched for likely slips.
const maxProofread = 1 << 18

var missingValue = regexp.MustCompile(`^(NaN|nan|NULL|[Nn]/[Aa]|#N/A|#(REF|VALUE|DIV/0|NUM|NULL)!|#NAME\?)`)

// doubtNames warns of the first name that seems to be a slip.
func (r *reader) doubtNames() {
	if r.other.size > maxProofread {
		return
	}
	seen := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(maps.Collect(r.other.names()))) {
		if missingValue.FindString(name) == name {
			r.Warnings = append(r.Warnings, fmt.Sprintf("%q looks like a missing value, and is read as a node", name))
			return
		}
		key := plainName(name)
		if _, ok := r.lookup([]byte(key)); ok && key != name {
			seen[key] = key
		}
		if twin, ok := seen[key]; ok && twin != name {
			r.Warnings = append(r.Warnings, fmt.Sprintf("%q and %q are read as two different nodes", twin, name))
			return
		}
		seen[key] = name
	}
}

// plainName is the same for names that differ in case, in a final stop, or in
// how they spell an integer.
func plainName(name string) string {
	name = strings.TrimSuffix(strings.ToLower(norm.NFKC.String(name)), ".")
	if x, err := strconv.ParseFloat(name, 64); err == nil && x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.FormatInt(int64(x), 10)
	}
	return name
}

// doubtDirections warns of a list that has some edges in both directions.
func (r *reader) doubtDirections() {
	if r.Directions != "" || len(r.Graph.Edges) > maxProofread {
		return
	}
	for forth, back := range r.pairs() {
		if len(forth) > 0 && len(back) > 0 {
			names, e := r.all(), r.Graph.Edges[forth[0].row]
			r.Warnings = append(r.Warnings, fmt.Sprintf(
				"%q and %q are joined in both directions, which counts as parallel edges; --directions merge makes them one", names[e[0]], names[e[1]]))
			return
		}
	}
}
