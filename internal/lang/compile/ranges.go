package compile

import (
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

func findRange(list []syntax.Range, name string) int {
	return slices.IndexFunc(list, func(r syntax.Range) bool { return r.Name.Text == name })
}

// mergeRanges returns one range for each name, where all its conditions hold.
func mergeRanges(list []syntax.Range) ([]syntax.Range, error) {
	var merged []syntax.Range
	for _, r := range list {
		i := findRange(merged, r.Name.Text)
		if i < 0 {
			i, merged = len(merged), append(merged, r)
		}
		if merged[i] = merged[i].Intersect(r); merged[i].Empty() {
			return nil, r.Name.Errorf("no integer is in the range of %s", r.Name.Text)
		}
	}
	return merged, nil
}

func toRange(r syntax.Range) recurrence.Range {
	return recurrence.Range{Name: r.Name.Text, Min: r.Min, Max: r.Max}
}

func toRanges(list []syntax.Range) []recurrence.Range {
	var ranges []recurrence.Range
	for _, r := range list {
		ranges = append(ranges, toRange(r))
	}
	return ranges
}
