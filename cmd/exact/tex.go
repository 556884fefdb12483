package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

// manuscript is the flags --tex and --lines.
type manuscript struct {
	name  string
	lines models.Lines
}

func (m *manuscript) declare(flags *pflag.FlagSet) {
	flags.Func("tex", "decide the displayed equations of the LaTeX manuscript `FILE`", func(name string) error {
		if name == "" || m.name != "" {
			return errors.New("give the name of one file")
		}
		m.name = name
		return nil
	})
	flags.Func("lines", "with --tex, only the equations on the lines `A..B`", m.setLines)
}

func (m *manuscript) setLines(text string) error {
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	malformed := errors.New("write a range of lines, such as 120..480, 120.. or ..480")
	for end, digits := range map[*int]string{&m.lines.First: first, &m.lines.Last: last} {
		n, err := strconv.Atoi(digits)
		if digits != "" && (err != nil || n < 1) || first+last == "" {
			return malformed
		}
		*end = n
	}
	if m.lines.Last > 0 && m.lines.First > m.lines.Last {
		return errors.New("the range ends before it starts")
	}
	return nil
}

// folder is a manuscript that has been read, among the files beside it.
type folder struct {
	main   fstest.MapFS
	others fs.FS // nil if the folder cannot be opened
	opened []string
}

func (f *folder) holder(name string) fs.FS {
	if f.main[name] != nil || f.others == nil {
		return f.main
	}
	return f.others
}

// Stat keeps Open from being called on a pipe, where it could wait for ever.
func (f *folder) Stat(name string) (fs.FileInfo, error) { return fs.Stat(f.holder(name), name) }

func (f *folder) Open(name string) (fs.File, error) {
	f.opened = append(f.opened, name)
	return f.holder(name).Open(name)
}

// read returns the equations, and refuses to have an output written over a source.
func (m *manuscript) read(model *models.Model, outputs ...string) ([]models.Equation, error) {
	src, err := readInput(m.name)
	if err != nil {
		return nil, err
	}
	dir, base := filepath.Dir(m.name), filepath.Base(inputName(m.name))
	files := &folder{main: fstest.MapFS{base: {Data: src}}}
	if root, err := os.OpenRoot(dir); err == nil { // which no link leads out of
		defer func() { _ = root.Close() }()
		files.others = root.FS()
	}
	equations, err := model.ReadManuscript(files, base, m.lines)
	if err != nil {
		return nil, err
	}
	for _, output := range outputs {
		isOutput := func(name string) bool { return sameFile(output, filepath.Join(dir, name)) }
		if output != "" && slices.ContainsFunc(files.opened, isOutput) {
			return nil, fmt.Errorf("writing %s would overwrite the manuscript", output)
		}
	}
	switch {
	case len(equations) > 0:
		return equations, nil
	case m.lines != models.Lines{}:
		return nil, fmt.Errorf("%s has no displayed equation on those lines", inputName(m.name))
	}
	return nil, fmt.Errorf("%s has no displayed equation", inputName(m.name))
}

// runManuscript is run with --tex.
func (k *checking) runManuscript(ctx context.Context, c *call, model *models.Model) error {
	equations, err := k.manuscript.read(model, c.output, k.certificate.name)
	if err != nil {
		return err
	}
	checkers, err := k.checkers(c, model)
	if err != nil {
		return err
	}
	main := filepath.Base(inputName(k.manuscript.name))
	out := render.NewEquations(c.out, *k.format, model.System().Index(), k.explain, main)
	outcome, decided := statusDone, false
	for checker := range checkers {
		for _, eq := range equations {
			result, err := checker.CheckEquation(ctx, eq)
			if err != nil {
				return fmt.Errorf("%s:%d: %w", eq.File, eq.Line, err)
			}
			if err := out.Add(eq.File, result); err != nil {
				return err
			}
			if result.Verdict != proofs.Skipped {
				k.certificate.add(result)
				outcome, decided = outcome.after(result.Verdict), true
			}
		}
		equations = slices.DeleteFunc(equations, func(eq models.Equation) bool {
			return eq.Claim == nil || aboutLimits(*eq.Claim) // the same at every generation
		})
	}
	if err := out.Close(); err != nil {
		return err
	}
	if !decided {
		return errors.New("every equation was skipped; " +
			"name the manuscript's symbols in the model, as the notes suggest")
	}
	if err := k.certificate.finish(); err != nil {
		return err
	}
	return outcome
}
