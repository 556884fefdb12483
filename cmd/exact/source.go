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

	"github.com/exact/exact/internal/graph/files"
	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/models"
)

// maxSourceBytes stops an endless input, or a result mistaken for a model.
const maxSourceBytes = 64 << 20

func isBuiltin(name string) bool { return slices.Contains(models.Names(), name) }

// isModelText reports whether an argument is a model itself: it holds an equation,
// and names no file.
func isModelText(arg string) bool {
	_, err := os.Lstat(arg)
	return err != nil && strings.Contains(arg, "=") && !strings.HasSuffix(arg, ".exact")
}

// openModel returns a built-in model or the one that name spells out, or else reads
// a file or standard input.
func openModel(name string) (*models.Model, error) {
	if isBuiltin(name) {
		return models.Load(name)
	}
	if isModelText(name) {
		return models.Parse("model", []byte(name))
	}
	src, err := readInput(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is neither a file nor a built-in model%s\n'exact models' lists the built-in ones",
			name, modelHint(name))
	}
	if err != nil {
		return nil, err
	}
	name = inputName(name)
	model, err := models.Parse(name, src)
	if err != nil && files.Resembles(src) {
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

// openInput opens a file, or standard input for "-".
func openInput(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(os.Stdin), nil
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory; name a file in it", name)
	}
	return os.Open(name)
}

// inputName returns what messages call an input.
func inputName(name string) string {
	if name == "-" {
		return "stdin"
	}
	return name
}

// readInput returns the contents of an input.
func readInput(name string) ([]byte, error) {
	in, err := openInput(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	src, err := io.ReadAll(io.LimitReader(in, maxSourceBytes+1))
	if len(src) > maxSourceBytes {
		return nil, fmt.Errorf("%s is longer than %d MiB, too long for an input", name, maxSourceBytes>>20)
	}
	return src, err
}
