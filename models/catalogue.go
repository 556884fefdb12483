package models

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/lang/suggest"
)

//go:embed catalogue/*.exact
var catalogue embed.FS

const extension = ".exact"

// Names returns the names of the built-in models, sorted.
func Names() []string {
	entries, _ := catalogue.ReadDir("catalogue") // embedded, so it is there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	slices.Sort(names)
	return names
}

// Source returns the .exact text of a built-in model.
func Source(name string) (string, error) {
	src, err := catalogue.ReadFile("catalogue/" + name + extension)
	if err != nil {
		return "", fmt.Errorf("unknown model %q (the built-in ones are %s)%s",
			name, strings.Join(Names(), ", "), suggest.Hint(name, Names()))
	}
	return string(src), nil
}

// Load returns a built-in model.
func Load(name string) (*Model, error) {
	m, err := compile.Load(Source, name)
	return (*Model)(m), err
}
