package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// suite is the test binary with all the faults in it.
type suite struct{ binary, dir string }

// test is a test without subtests, or a subtest.
type test struct {
	pattern string
	cost    time.Duration
}

func build(dir string, rewritten map[string]string, work string) (suite, error) {
	replace := map[string]string{}
	for name, text := range rewritten {
		replace[filepath.Join(dir, name)] = filepath.Join(work, name)
		if err := os.WriteFile(filepath.Join(work, name), []byte(text), 0o600); err != nil {
			return suite{}, err
		}
	}
	overlay, _ := json.Marshal(map[string]map[string]string{"Replace": replace}) // strings always marshal
	overlayFile := filepath.Join(work, "overlay.json")
	if err := os.WriteFile(overlayFile, overlay, 0o600); err != nil {
		return suite{}, err
	}
	s := suite{filepath.Join(work, "suite.test"), dir}
	compile := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlayFile, "-o", s.binary, dir)
	compile.Stderr = os.Stderr
	return s, compile.Run()
}

// command runs the tests with one fault. A fault may well loop or eat memory, so the
// shell limits both; processor time, unlike the clock's, does not depend on the load.
func (s suite) command(fault int, limit time.Duration, flags ...string) *exec.Cmd {
	script := fmt.Sprintf(`ulimit -t %d; ulimit -v 3000000; exec "$0" "$@"`, int(limit.Seconds()))
	cmd := exec.Command("sh", append([]string{"-c", script, s.binary, "-test.short"}, flags...)...)
	cmd.Dir = s.dir
	cmd.Env = append(os.Environ(), "MUTANT="+strconv.Itoa(fault), "GOMAXPROCS=1", "GOGC=400")
	return cmd
}

var (
	passed = regexp.MustCompile(`(?m)^\s*--- PASS: (\S+)`)
	met    = regexp.MustCompile(`(?m)^mutant (\d+)$`)
)

// trace returns the tests that meet each fault, the cheapest first.
func (s suite) trace() (map[int][]test, error) {
	const listing = -1
	out, err := s.command(listing, time.Hour, "-test.v").CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("the tests fail without any fault: %w\n%s", err, met.ReplaceAll(out, nil))
	}
	reached := map[int][]test{}
	for _, match := range passed.FindAllStringSubmatch(string(out), -1) {
		if strings.Contains(string(out), "--- PASS: "+match[1]+"/") {
			continue // its subtests stand for it
		}
		pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(match[1]), "/", "$/^") + "$"
		alone := s.command(listing, time.Hour, "-test.run", pattern)
		trace, err := alone.Output()
		if err != nil {
			return nil, fmt.Errorf("%s fails when it runs alone: %w", match[1], err)
		}
		for _, fault := range met.FindAllStringSubmatch(string(trace), -1) {
			id, _ := strconv.Atoi(fault[1]) // it is all digits
			reached[id] = append(reached[id], test{pattern, alone.ProcessState.UserTime()})
		}
	}
	for _, tests := range reached {
		slices.SortFunc(tests, func(a, b test) int { return cmp.Compare(a.cost, b.cost) })
	}
	return reached, nil
}

// passes reports whether all the tests pass in spite of a fault.
func (s suite) passes(fault int, tests []test) bool {
	for batch := 4; len(tests) > 0; batch *= 4 {
		var patterns []string
		limit := 2 * time.Second
		for _, t := range tests[:min(batch, len(tests))] {
			patterns, limit = append(patterns, t.pattern), limit+3*t.cost
		}
		if s.command(fault, limit, "-test.failfast", "-test.run", strings.Join(patterns, "|")).Run() != nil {
			return false
		}
		tests = tests[len(patterns):]
	}
	return true
}
