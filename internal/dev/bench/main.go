// Bench times exact beside PARI/GP and GMP, and against its own targets.
//
// Run it from the repository, with gp on the PATH:
//
//	go run ./internal/dev/bench
//
// A wrong output is a failure. A missed target is only reported.
// docs/performance.md describes the method.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/dev/binary"
)

// A group is some rows of the table, measured together.
type group struct {
	name    string
	measure func(*bench) error
}

// The tree comes last: building it takes memory, and a process counts its
// parent's peak as the least of its own.
var groups = []group{
	{"startup", (*bench).startup},
	{"emfpt", (*bench).emfpt},
	{"series", (*bench).series},
	{"holonomic", (*bench).holonomic},
	{"order", (*bench).order},
	{"grid", (*bench).grid},
	{"kernel", (*bench).kernel},
	{"kirchhoff", (*bench).kirchhoff},
	{"scaling", (*bench).scaling},
	{"tree", (*bench).tree},
}

// sizes are those of the jobs.
type sizes struct {
	generation, seriesGeneration   int
	farTerm, ruleOrder, gridLength int
	bits, graphNodes, treeNodes    int
}

var (
	fullSizes = sizes{
		generation: 1e7, seriesGeneration: 9,
		farTerm: 1e6, ruleOrder: 1e4, gridLength: 1e6,
		bits: 1e7, graphNodes: 400, treeNodes: 1e7,
	}
	quickSizes = sizes{
		generation: 1e5, seriesGeneration: 6,
		farTerm: 1000, ruleOrder: 30, gridLength: 50,
		bits: 2e5, graphNodes: 40, treeNodes: 1e4,
	}
)

// A bench is one run of the benchmark.
type bench struct {
	sizes
	runs    int
	command string // the path of exact
	dir     string // holds the inputs and the output
}

func main() {
	if len(os.Args) == 4 && os.Args[1] == kernelMode {
		exit(timeKernel(os.Args[2], os.Args[3]))
	}
	var names []string
	for _, g := range groups {
		names = append(names, g.name)
	}
	b := bench{sizes: fullSizes}
	rows := pflag.StringSlice("rows", names, "the groups of rows to run")
	quick := pflag.Bool("quick", false, "run small jobs once, to check the outputs only")
	pflag.IntVar(&b.runs, "runs", 3, "runs of each program; the fastest counts")
	pflag.StringVar(&b.command, "exact", "", "time this build of exact, in place of a fresh one")
	pflag.Parse()
	if *quick {
		b.sizes, b.runs = quickSizes, 1
	}
	for _, name := range slices.Concat(*rows, pflag.Args()) {
		if !slices.Contains(names, name) || pflag.NArg() > 0 {
			exit(fmt.Errorf("--rows takes a list of %s, and there are no other arguments", strings.Join(names, ",")))
		}
	}
	exit(b.run(*rows))
}

func exit(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
	os.Exit(0)
}

func (b *bench) run(rows []string) (err error) {
	version, err := exec.Command("gp", "--version-short").Output()
	if err != nil {
		return fmt.Errorf("PARI/GP is needed (Debian's package is pari-gp): %w", err)
	}
	if b.dir, err = os.MkdirTemp("", "exact-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.dir)) }()
	if b.command == "" {
		if b.command, err = binary.BuildIn(b.dir); err != nil {
			return err
		}
	}
	b.runs = max(b.runs, 1)
	fmt.Printf("%s, %d cores, %s/%s; %s; PARI/GP %s; best of %d\n\n",
		processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH,
		runtime.Version(), bytes.TrimSpace(version), b.runs)
	printHeading()
	for _, g := range groups {
		if !slices.Contains(rows, g.name) {
			continue
		}
		if failure := g.measure(b); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", g.name, failure))
		}
	}
	return err
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

// processor names the processor, where the system tells.
func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "unknown processor"
}
