package binary

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// NoticesFile is the name under which the notices are shipped.
const NoticesFile = "NOTICES.txt"

// noticeName matches LICENSE, LICENSE-SIL (a font's), COPYING, PATENTS and their like.
var noticeName = regexp.MustCompile(`(?i)^(un)?(licen[cs]e|copying|notice|patents|ofl)\b`)

// Notices returns the licences of Go and of each module, and so each font, that b is built from.
func Notices(b Binary) ([]byte, error) {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{end}}`
	listed, err := goTool(b.environment, "list", "-deps", "-f", format, command)
	if err != nil {
		return nil, err
	}
	root, err := GoRoot()
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(slices.Values(strings.Split(listed, "\n"))))

	var text bytes.Buffer
	text.WriteString("exact contains the following work of others, under these terms.\n")
	for _, line := range append([]string{"The Go runtime and standard library|" + root}, modules...) {
		title, dir, isModule := strings.Cut(line, "|")
		if !isModule {
			continue
		}
		if err := addNotices(&text, title, dir); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

// addNotices copies the notices in a module's folder, and those in its folder "licenses".
func addNotices(text *bytes.Buffer, title, dir string) error {
	paths, _ := filepath.Glob(filepath.Join(dir, "*")) // the pattern is well formed
	paths = slices.DeleteFunc(paths, func(path string) bool { return !noticeName.MatchString(filepath.Base(path)) })
	if len(paths) == 0 {
		return fmt.Errorf("%s has no licence file", title)
	}
	others, _ := filepath.Glob(filepath.Join(dir, "licenses", "*"))
	for _, path := range append(paths, others...) {
		notice, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		fmt.Fprintf(text, "\n==== %s: %s ====\n\n%s", title, filepath.Base(path), notice)
	}
	return nil
}
