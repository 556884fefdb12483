package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/outfile"
	"github.com/exact/exact/proofs"
)

// certifying is the flag --certificate, and the results that go into its file.
type certifying struct {
	name    string
	file    *outfile.File
	results []*proofs.Result
}

func (f *certifying) declare(flags *pflag.FlagSet) {
	const usage = "also write the proofs to `FILE`: for Coq if it ends in .v, or else for PARI/GP"
	flags.Func("certificate", usage, func(name string) error {
		f.name = name
		if name == "" || name == "-" {
			return errors.New("give the name of a file")
		}
		return nil
	})
}

func (f *certifying) wanted() bool { return f.name != "" }

// prepare fails before any work is done if the file cannot be written.
func (f *certifying) prepare(c *call) (err error) {
	switch {
	case !f.wanted():
		return nil
	case c.output != "" && sameFile(f.name, c.output):
		return fmt.Errorf("--certificate and -o both name %s", f.name)
	case c.reads(f.name):
		return fmt.Errorf("--certificate %s would overwrite the input", f.name)
	}
	f.file, err = c.files.create(f.name)
	return err
}

// sameFile reports whether two names are of one file, which need not exist yet.
func sameFile(a, b string) bool {
	same := func(a, b string) bool {
		x, errA := os.Stat(a)
		y, errB := os.Stat(b)
		return errA == nil && errB == nil && os.SameFile(x, y)
	}
	return same(a, b) || filepath.Base(a) == filepath.Base(b) && same(filepath.Dir(a), filepath.Dir(b))
}

func (f *certifying) add(r *proofs.Result) {
	if f.wanted() {
		f.results = append(f.results, r)
	}
}

// finish writes the file, and names what it leaves out.
func (f *certifying) finish() error {
	if !f.wanted() {
		return nil
	}
	var script bytes.Buffer
	write := proofs.WriteCertificate
	if filepath.Ext(f.name) == ".v" {
		write = proofs.WriteCoq
	}
	omitted, err := write(&script, f.results)
	if err != nil {
		return err
	}
	if _, err := f.file.Write(script.Bytes()); err != nil {
		return err
	}
	for _, line := range omitted {
		fmt.Fprintln(os.Stderr, "exact: no certificate for", line)
	}
	return f.file.Commit()
}
