package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exact/exact/internal/edgelist"
	"github.com/exact/exact/internal/suggest"
	"github.com/exact/exact/models"
)

// maxSourceBytes stops an endless input, or a result mistaken for a model.
const maxSourceBytes = 64 << 20

func isBuiltin(name string) bool { return slices.Contains(models.Names(), name) }

// openModel returns a built-in model, or else reads a file or standard input.
func openModel(name string) (*models.Model, error) {
	if isBuiltin(name) {
		return models.Load(name)
	}
	src, err := readInput(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is neither a file nor a built-in model%s\n'exact models' lists the built-in ones", name, modelHint(name))
	}
	if err != nil {
		return nil, err
	}
	if name == "-" {
		name = "stdin"
	}
	model, err := models.Parse(name, src)
	if err != nil && edgelist.Resembles(src) {
		return nil, fmt.Errorf("%s looks like a list of edges, not a model; 'exact graph' measures such a file", name)
	}
	return model, err
}

// modelHint suggests a built-in model, or an .exact file, for a name that is neither.
func modelHint(name string) string {
	const extension = ".exact"
	dir, _ := filepath.Split(name)
	stem, _, _ := strings.Cut(name[len(dir):], extension)
	entries, _ := os.ReadDir(filepath.Clean(dir)) // without them there are fewer suggestions
	known, paths := models.Names(), map[string]string{}
	for _, entry := range entries {
		if other, _, ok := strings.Cut(entry.Name(), extension); ok {
			known, paths[other] = append(known, other), dir+entry.Name()
		}
	}
	if best := suggest.Closest(stem, known); best != "" {
		return "; did you mean " + cmp.Or(paths[best], best) + "?"
	}
	return ""
}

// readInput returns the contents of a file, or of standard input for "-".
func readInput(name string) (src []byte, err error) {
	in := os.Stdin
	if name != "-" {
		if in, err = os.Open(name); err != nil {
			return nil, err
		}
		defer func() { _ = in.Close() }()
		if info, err := in.Stat(); err == nil && info.IsDir() {
			return nil, fmt.Errorf("%s is a directory; name a file in it", name)
		}
	}
	src, err = io.ReadAll(io.LimitReader(in, maxSourceBytes+1))
	if len(src) > maxSourceBytes {
		return nil, fmt.Errorf("%s is longer than %d MiB, too long for an input", name, maxSourceBytes>>20)
	}
	return src, err
}
