// Bench times the exact command beside PARI/GP.
//
// Run it from the repository, with gp on the PATH:
//
//	go run ./internal/bench
//
// Each job is run as a whole process that prints to a file. exact starts from
// the recurrence; gp is handed the closed form. Their outputs must be equal.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/pflag"
)

// A job is one value, as each program is asked for it.
type job struct {
	args    string // of exact eval, without -g
	formula string // for gp, in g
}

var jobs = []job{
	{"tfractal emfpt -m 1", "2*3^(g-1)*(4*6^g + 5*3^g + 6)/(5*(3^g + 1))"},
	{"vicsek3 emfpt", "(21*12^g - 11*4^g - 10)/44"},
}

// A timing is the cost of one process.
type timing struct{ wall, cpu time.Duration }

func main() {
	g := pflag.IntP("generation", "g", 10_000_000, "the generation")
	runs := pflag.Int("runs", 3, "runs of each program; the fastest counts")
	pflag.Parse()
	if err := compare(*g, max(*runs, 1)); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func compare(g, runs int) (err error) {
	version, err := exec.Command("gp", "--version-short").Output()
	if err != nil {
		return fmt.Errorf("PARI/GP is needed (Debian's package is pari-gp): %w", err)
	}
	dir, err := os.MkdirTemp("", "exact-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	b := bench{exact: filepath.Join(dir, "exact.exe"), output: filepath.Join(dir, "output"), g: g, runs: runs}
	if out, err := exec.Command("go", "build", "-o", b.exact, "github.com/exact/exact/cmd/exact").CombinedOutput(); err != nil {
		return fmt.Errorf("building exact: %w\n%s", err, out)
	}

	fmt.Printf("g = %d, best of %d, %s, PARI/GP %s, %d cores\n\n", g, runs, runtime.Version(), bytes.TrimSpace(version), runtime.NumCPU())
	rows := "job\tbytes\texact\t(CPU)\tgp\t(CPU)\tgp/exact\n"
	for _, j := range jobs {
		row, err := b.measure(j)
		if err != nil {
			return fmt.Errorf("%s: %w", j.args, err)
		}
		rows += row
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	_, err = fmt.Fprint(table, rows)
	return errors.Join(err, table.Flush())
}

type bench struct {
	exact, output string // paths
	g, runs       int
}

// measure runs the two programs in turn and returns a row of the table.
func (b bench) measure(j job) (string, error) {
	var ours, theirs timing
	size := 0
	for range b.runs {
		got, err := b.run(exec.Command(b.exact, strings.Fields("eval "+j.args+" -g "+strconv.Itoa(b.g))...), &ours)
		if err != nil {
			return "", err
		}
		// The stack is large from the start, so that gp never repeats work to grow it.
		gp := exec.Command("gp", "-q", "-f", "-s", strconv.Itoa(max(100*b.g, 1e8)))
		gp.Stdin = strings.NewReader(fmt.Sprintf("g = %d; print(%s)\n", b.g, j.formula))
		want, err := b.run(gp, &theirs)
		if err != nil {
			return "", err
		}
		if !bytes.Equal(got, want) {
			return "", fmt.Errorf("the outputs differ: exact wrote %d bytes and gp %d", len(got), len(want))
		}
		size = len(got)
	}
	return fmt.Sprintf("%s\t%d\t%v\t%v\t%.2f\n", j.args, size, ours, theirs, theirs.wall.Seconds()/ours.wall.Seconds()), nil
}

// run returns the output of cmd, and lowers best if this run was faster.
func (b bench) run(cmd *exec.Cmd, best *timing) ([]byte, error) {
	out, err := os.Create(b.output)
	if err != nil {
		return nil, err
	}
	cmd.Stdout, cmd.Stderr = out, os.Stderr
	start := time.Now()
	err = cmd.Run()
	wall := time.Since(start)
	if err := errors.Join(err, out.Close()); err != nil {
		return nil, fmt.Errorf("%s: %w", cmd.Args[0], err)
	}
	if best.wall == 0 || wall < best.wall {
		*best = timing{wall, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	}
	return os.ReadFile(b.output)
}

func (t timing) String() string {
	return fmt.Sprintf("%.2f s\t%.2f s", t.wall.Seconds(), t.cpu.Seconds())
}
