// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Closest returns the known name nearest to name, the earliest if several tie,
// or "" if none is near enough to be a likely slip. Case is ignored.
func Closest(name string, known []string) string {
	length := utf8.RuneCountInString(name)
	best, least := "", min(length/2, 2)+1
	for _, k := range known {
		if utf8.RuneCountInString(k)+least <= length {
			continue // too short to be near
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(k)); d < least {
			best, least = k, d
		}
	}
	return best
}

// Hint returns "; did you mean X?" to end a message with, or "" if no known
// name is near.
func Hint(name string, known []string) string {
	if best := Closest(name, known); best != "" {
		return "; did you mean " + best + "?"
	}
	return ""
}
