package manuscript

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/textfile"
)

// open starts on a file, which is read to its end before the rest of the current one.
func (r *reader) open(name string) error {
	if slices.ContainsFunc(r.files, func(f *file) bool { return f.name == name }) {
		return fmt.Errorf("%s brings in itself", name)
	}
	info, err := fs.Stat(r.fsys, name)
	if err == nil && !info.Mode().IsRegular() {
		err = fmt.Errorf("%s is not an ordinary file", name)
	}
	if err != nil {
		return err
	}
	in, err := r.fsys.Open(name)
	if err != nil {
		return err
	}
	defer func() { _ = in.Close() }()
	src, err := io.ReadAll(io.LimitReader(in, int64(maxBytes-r.bytes+1)))
	if err != nil {
		return err
	}
	r.bytes += len(src)
	r.opened++
	if r.bytes > maxBytes || r.opened > maxFiles {
		r.err = fmt.Errorf("the manuscript has more than %d MiB or %d files, limits that no flag raises",
			maxBytes>>20, maxFiles)
		return r.err
	}
	text, err := textfile.Decode(src)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	r.files = append(r.files, &file{name: name, rest: string(text), line: 1, after: r.pending})
	r.pending = nil
	return nil
}

// input reads the rest of \input{name}. A file that cannot be read is reported in
// its place, unless it may be one of LaTeX's own.
func (r *reader) input(command token) {
	var name string
	if r.peek().text == "{" {
		name = spell(r.expandAll(r.argument()))
	} else {
		for t, ok := r.next(); ok && t.text != " " && !t.isCommand(); t, ok = r.next() {
			name += t.text
		}
	}
	name = strings.Trim(name, `" `)
	within := path.Clean(name)
	missing := Display{Input: r.inputLine()}
	missing.File, missing.Line = r.fileName(), command.line
	err := errors.New("it is outside the manuscript's folder")
	if fs.ValidPath(within) {
		full := path.Join(r.folder, within)
		if _, absent := fs.Stat(r.fsys, full+".tex"); absent == nil {
			full += ".tex"
		}
		err = r.open(full)
	}
	if err != nil && !r.preamble {
		missing.Text = command.text + "{" + name + "}"
		missing.Missing = fmt.Sprintf("the file is not read, so later numbers may be too low: %v", err)
		r.endProse()
		r.displays = append(r.displays, missing)
	}
}

// usePackages reads those of the packages that lie beside the manuscript, which is
// where authors keep their macros.
func (r *reader) usePackages() {
	r.optional()
	for _, name := range slices.Backward(strings.Split(spell(r.argument()), ",")) {
		name = path.Clean(strings.TrimSpace(name) + ".sty")
		if fs.ValidPath(name) {
			_ = r.open(path.Join(r.folder, name)) // most are LaTeX's own
		}
	}
}

func (r *reader) fileName() string { return r.files[len(r.files)-1].name }

func (r *reader) inputLine() int {
	if len(r.files) == 1 {
		return 0
	}
	return r.files[0].line
}
