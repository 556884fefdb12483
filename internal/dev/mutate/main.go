// Mutate measures how well the tests of a package guard it. It plants one small fault
// at a time, and lists those that no test notices:
//
//	go run ./internal/dev/mutate [-files REGEXP] [-sample N] ./internal/check
//
// All the faults are compiled into one test binary, each behind a switch that the
// environment sets. A first run of each test records which faults would change a value
// in it, so a fault is tried only against the tests that could notice it.
package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
)

func main() {
	files := flag.String("files", "", "mutate only the files whose names match this `regexp`")
	sample := flag.Int("sample", 0, "try only this `many` faults, the same at every run")
	flag.Parse()
	pattern, err := regexp.Compile(*files)
	if err != nil || flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := measure(flag.Arg(0), pattern, *sample); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func measure(path string, files *regexp.Regexp, sample int) error {
	work, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }() // the system clears what is left
	source, err := load(path)
	if err != nil {
		return err
	}
	faults, rewritten := source.plant(files)
	suite, err := build(source.Dir, rewritten, work)
	if err != nil {
		return err
	}
	reached, err := suite.trace()
	if err != nil {
		return err
	}
	chosen := rand.New(rand.NewPCG(1, 1)).Perm(len(faults))
	if sample > 0 {
		chosen = chosen[:min(sample, len(chosen))]
	}
	slices.Sort(chosen)
	killed := 0
	for _, id := range chosen {
		switch {
		case reached[id] == nil:
			fmt.Println("idle    ", faults[id])
		case suite.passes(id, reached[id]):
			fmt.Println("survived", faults[id])
		default:
			killed++
		}
	}
	fmt.Printf("%d of %d faults were noticed. An idle one changed no value in any test.\n", killed, len(chosen))
	return nil
}
