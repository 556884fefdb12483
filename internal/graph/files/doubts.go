package files

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// maxProofread is the most names or edges that are searched for likely slips.
const maxProofread = 1 << 18

var missingValue = pattern(`^(NaN|nan|NULL|[Nn]/[Aa]|#N/A|#(REF|VALUE|DIV/0|NUM|NULL)!|#NAME\?)`)

// doubtNames warns of the first name that seems to be a slip.
func (b *builder) doubtNames() {
	if b.other.size > maxProofread {
		return
	}
	seen := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(maps.Collect(b.other.names()))) {
		if missingValue().FindString(name) == name {
			b.warn("%q looks like a missing value, and is read as a node", name)
			return
		}
		key := plainName(name)
		if _, ok := b.lookup([]byte(key)); ok && key != name {
			seen[key] = key
		}
		if twin, ok := seen[key]; ok && twin != name {
			b.warn("%q and %q are read as two different nodes", twin, name)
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
func (b *builder) doubtDirections() {
	if b.Directions != "" || len(b.graph.Edges) > maxProofread {
		return
	}
	if edge, found := b.twoWay(); found {
		b.warn("%s are joined in both directions, which counts as parallel edges; "+
			"--directions merge makes them one", b.ends(edge))
	}
}
