// Package outfile writes a file completely or not at all.
//
// The bytes go to a temporary file beside the destination, which is renamed
// over it on success. Devices and pipes cannot be replaced, so they are written
// directly.
package outfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// File is a destination under construction. One goroutine writes and commits;
// any goroutine may call [File.Discard] at any time.
type File struct {
	name string // as the caller gave it
	destination
	out *os.File // opened by the first write

	mu        sync.Mutex // orders Discard with creating and renaming the temporary
	temporary *os.File
	discarded bool
}

// New checks that name can be written. Nothing stays on disk until the first
// write, so a process killed while it computes leaves no trace.
func New(name string) (*File, error) {
	f := &File{name: name}
	var err error
	f.destination, err = locate(name)
	if err == nil && !f.direct {
		err = f.probe()
	}
	if err != nil {
		return nil, f.explain(err)
	}
	return f, nil
}

// probe fails if the folder, or the file to be replaced, is not writable.
func (f *File) probe() error {
	if f.old != nil {
		old, err := os.OpenFile(f.path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if err := old.Close(); err != nil {
			return err
		}
	}
	trial, err := f.createTemporary()
	if err != nil {
		return err
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

func (f *File) createTemporary() (*os.File, error) {
	mode := fs.FileMode(0o666)
	if f.old != nil {
		mode = f.old.Mode().Perm()
	}
	folder, _ := filepath.Split(f.path)
	return os.OpenFile(folder+".exact-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func (f *File) open() (err error) {
	if f.out != nil {
		return nil
	}
	if f.direct { // opening a pipe may block, so the lock is not held
		f.out, err = os.OpenFile(f.path, f.directMode(), 0)
		return err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.discarded {
		return fs.ErrClosed
	}
	f.temporary, err = f.createTemporary()
	f.out = f.temporary
	return err
}

// directMode returns the flags that open a destination which is not replaced.
func (f *File) directMode() int {
	if f.descriptor {
		// The shell has opened it, perhaps with >>, and has decided what is kept.
		return os.O_WRONLY | os.O_APPEND
	}
	return os.O_WRONLY | os.O_TRUNC // which a device or a pipe ignores
}

// Write adds p to the file.
func (f *File) Write(p []byte) (int, error) {
	if err := f.open(); err != nil {
		return 0, f.explain(err)
	}
	n, err := f.out.Write(p)
	return n, f.explain(err)
}

// Commit puts what was written in place of the destination.
func (f *File) Commit() error {
	if err := f.open(); err != nil {
		return f.explain(err)
	}
	if f.direct {
		return f.explain(f.out.Close())
	}
	return f.explain(f.replace())
}

func (f *File) replace() error {
	if f.old != nil {
		// Restore the bits that the umask took. A file system without modes refuses, harmlessly.
		_ = f.out.Chmod(f.old.Mode().Perm())
	}
	if err := errors.Join(f.out.Sync(), f.out.Close()); err != nil {
		return err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.discarded {
		return fs.ErrClosed
	}
	if err := os.Rename(f.out.Name(), f.path); err != nil {
		return err
	}
	f.temporary = nil
	return nil
}

// Discard removes whatever has been written and not committed.
func (f *File) Discard() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.discarded = true
	if f.temporary != nil {
		_ = f.temporary.Close()
		_ = os.Remove(f.temporary.Name())
		f.temporary = nil
	}
}

// explain words err in terms of the caller's file rather than the temporary.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}
