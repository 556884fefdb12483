package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// listing is what "go list" says of a package.
type listing struct {
	ImportPath, Name, Dir, Export string
	GoFiles                       []string
}

// source is a package with its types.
type source struct {
	listing
	positions *token.FileSet
	files     []*ast.File
	texts     [][]byte
	info      *types.Info
}

func load(path string) (*source, error) {
	list := exec.Command("go", "list", "-export", "-deps", "-json", path)
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("listing %s: %w", path, err)
	}
	s := &source{positions: token.NewFileSet(), info: &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}}
	exports := map[string]string{}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		s.listing = listing{} // the package itself comes last
		if err := decoder.Decode(&s.listing); err != nil {
			return nil, err
		}
		exports[s.ImportPath] = s.Export
	}
	for _, name := range s.GoFiles {
		text, err := os.ReadFile(filepath.Join(s.Dir, name))
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(s.positions, name, text, 0)
		if err != nil {
			return nil, err
		}
		s.files, s.texts = append(s.files, file), append(s.texts, text)
	}
	lookup := func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) }
	config := types.Config{Importer: importer.ForCompiler(s.positions, "gc", lookup)}
	_, err = config.Check(s.ImportPath, s.positions, s.files, s.info)
	return s, err
}
