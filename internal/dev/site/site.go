// Package site builds the web page: a few static files, with the command exact in
// them as WebAssembly.
//
// The engine and its worker are packed into a script. A browser may not fetch a file
// or start a worker from a folder on disk, but it may run a script there, so the page
// works when it is simply opened, as it does from any web host.
package site

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/exact/exact/internal/dev/binary"
)

//go:embed page
var sources embed.FS

// Files are the contents of a site, by name.
type Files map[string][]byte

// Build compiles the engine and returns the site. It needs the Go toolchain.
func Build() (Files, error) {
	engine, err := binary.Build("js", "wasm")
	if err != nil {
		return nil, err
	}
	files := Files{}
	entries, _ := sources.ReadDir("page") // embedded, so they are there
	for _, entry := range entries {
		files[entry.Name()], _ = sources.ReadFile("page/" + entry.Name())
	}
	if files[binary.NoticesFile], err = binary.Notices(engine); err != nil {
		return nil, err
	}
	return files, files.pack(engine.Code)
}

// pack replaces the worker's scripts with engine.js, which holds them and the code.
func (files Files) pack(code []byte) error {
	root, err := binary.GoRoot()
	if err != nil {
		return err
	}
	runtime, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	_, err = w.Write(code)
	if err := errors.Join(err, w.Close()); err != nil {
		return err
	}
	packed, err := json.Marshal(struct {
		Worker string `json:"worker"`
		Wasm   []byte `json:"wasm"` // in base 64
	}{string(runtime) + string(files["folder.js"]) + string(files["worker.js"]), compressed.Bytes()})
	delete(files, "folder.js")
	delete(files, "worker.js")
	files["engine.js"] = fmt.Appendf(nil, "const packedEngine = %s;\n", packed)
	return err
}

// Write puts the files into a folder, which it makes if need be.
func (files Files) Write(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
