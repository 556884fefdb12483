package files

// Matrix Market has a banner, a line of sizes, and the entries: "row column value"
// in its coordinate form, or every value, column by column, in its array form. A
// symmetric matrix gives only its lower triangle.

import (
	"slices"
	"strings"
)

// Some collections write the banner with a single %.
var marketBanner = pattern(`(?i)^%%?\s?MatrixMarket\b(.*)`)

func isMatrixMarket(s *sample) bool {
	_, ok := s.comment(marketBanner().FindSubmatch)
	return ok
}

func readMatrixMarket(r *reader) error {
	banner, ok := r.sample.comment(marketBanner().FindSubmatch)
	var kind []string
	if ok {
		kind = strings.Fields(strings.ToLower(strings.Trim(string(banner.fields[1]), ",;")))
	}
	is := func(word string) bool { return slices.Contains(kind, word) }
	switch {
	case ok && !is("matrix"):
		return at(banner.line, "the banner does not declare a matrix")
	case (is("complex") || is("skew-symmetric")) && (r.Weights != Ignore || is("array")):
		return at(banner.line, "the entries of a complex or skew-symmetric matrix are no weights; "+
			"in the coordinate form, --weights ignore reads each as an edge")
	case is("general"):
		r.mirrored, r.directed = true, at(banner.line, "the matrix is not symmetric")
	}

	size := naturals(words(nil, r.next()))
	line := max(r.line, 1)
	switch {
	case is("array") && len(size) != 2:
		return at(line, "expected the numbers of rows and columns")
	case !is("array") && len(size) != 3:
		return at(line, "expected the numbers of rows, columns and entries")
	case size[0] != size[1]:
		return notSquare(line, size[0], size[1])
	}
	var err error
	if is("array") {
		err = r.marketArray(size[0], !is("general"))
	} else {
		err = r.marketEntries(size[0], size[2], is("real") || is("integer"))
	}
	if err != nil {
		return err
	}
	return r.fill(line, size[0], "", 1)
}

func notSquare(line, rows, columns int) error {
	return at(line, "the matrix has %d rows and %d columns; it is not square, so it is no adjacency matrix",
		rows, columns)
}

func (r *reader) marketEntries(n, entries int, valued bool) error {
	declared := r.line
	var f [][]byte
	for text := r.next(); text != nil; text = r.next() {
		f = words(f[:0], text)
		wrongWidth := len(f) > 3 || valued && len(f) < 3
		if wrongWidth && r.Weights != Ignore {
			return at(r.line, "expected a row, a column and a value, but the line is %s", quote(text))
		}
		if err := r.numberedEdge(r.line, n, field(f, 0), field(f, 1), field(f, 2)); err != nil {
			return err
		}
	}
	if r.given != entries {
		return miscount(declared, "entries", entries, r.given)
	}
	return nil
}

func (r *reader) marketArray(n int, lowerTriangle bool) error {
	declared, entries := r.line, n*n
	if lowerTriangle {
		entries = n * (n + 1) / 2
	}
	i, j, given := 1, 1, 0
	for text := r.next(); text != nil; text = r.next() {
		for _, value := range strings.Fields(string(text)) {
			given++
			if given > entries {
				continue
			}
			if err := r.entry(r.line, decimal(i), decimal(j), []byte(value)); err != nil {
				return err
			}
			i++
			if i > n {
				i, j = 1, j+1
				if lowerTriangle {
					i = j
				}
			}
		}
	}
	if given != entries {
		return miscount(declared, "entries", entries, given)
	}
	return nil
}
