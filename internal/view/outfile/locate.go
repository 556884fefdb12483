package outfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks bounds a chain of symbolic links.
const maxLinks = 40

// A destination is where a name leads.
type destination struct {
	path       string
	old        fs.FileInfo // the file to be replaced, if there is one
	direct     bool        // a device, a pipe or an open descriptor
	descriptor bool
}

// locate follows symbolic links, even to a file that does not exist yet.
func locate(path string) (destination, error) {
	for range maxLinks {
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return destination{path: path}, nil
		case err != nil:
			return destination{}, err
		case info.IsDir():
			return destination{}, errors.New("it is a folder")
		case isDescriptor(path):
			return destination{path: path, direct: true, descriptor: true}, nil
		case info.Mode()&fs.ModeSymlink == 0:
			return destination{path: path, old: info, direct: isStream(info.Mode())}, nil
		}
		path, err = follow(path)
		if err != nil {
			return destination{}, err
		}
	}
	return destination{}, errors.New("too many symbolic links")
}

// isStream reports whether a file of this mode has no contents to replace. Windows
// calls a file in a synchronised or deduplicated folder irregular, yet it has some.
func isStream(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeCharDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// follow returns the target of a link. The path is not cleaned: after a linked
// folder, ".." does not cancel.
func follow(link string) (string, error) {
	target, err := os.Readlink(link)
	if err != nil || filepath.IsAbs(target) {
		return target, err
	}
	folder, _ := filepath.Split(link)
	return folder + target, nil
}

// isDescriptor reports whether path names an open file, as /dev/stdout does.
func isDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}
