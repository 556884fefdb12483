// Command fuzz gives random models and claims to exact, as a user would, and has
// the judge bear out each answer: verdicts, values, formulas and certificates.
//
//	go run ./internal/dev/fuzz -for 20m
//
// It prints each fault with the seed that repeats it, and then a tally.
package main

import (
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/exact/exact/internal/dev/binary"
)

func main() {
	program := flag.String("exact", "", "the `program` to try; by default it is built from this source")
	first := flag.Uint64("seed", 1, "the first `seed`")
	count := flag.Uint64("n", 1<<62, "the `number` of trials")
	duration := flag.Duration("for", time.Minute, "how long to go on")
	stride := flag.Uint64("every", 1, "take only multiples of `k`: 5 for ranges, 17 growth, 19 pairs, 23 giants")
	coq := flag.String("coq", "", "the `program` that checks the Coq files, such as coqc; by default they are only written")
	flag.Parse()
	log.SetFlags(0)
	if *stride == 0 {
		log.Fatal("fuzz: -every must be positive")
	}

	faults, err := run(*program, *coq, seeds{*first, *count, *stride}, time.Now().Add(*duration))
	if err != nil {
		log.Fatal("fuzz: ", err)
	}
	if faults > 0 {
		os.Exit(1)
	}
}

// seeds are count multiples of stride, from first on.
type seeds struct{ first, count, stride uint64 }

func run(program, coq string, all seeds, deadline time.Time) (faults int, err error) {
	dir, err := os.MkdirTemp("", "exact-fuzz")
	if err != nil {
		return 0, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if program == "" {
		if program, err = binary.BuildIn(dir); err != nil {
			return 0, err
		}
	}

	c := newCourt(program, dir, coq)
	var trials uint64
	for ; trials < all.count && time.Now().Before(deadline); trials++ {
		seed := ((all.first+all.stride-1)/all.stride + trials) * all.stride
		if err := c.try(invent(seed)); err != nil {
			faults++
			fmt.Printf("seed %d: %v\n\n", seed, err)
		}
	}
	for _, outcome := range slices.Sorted(maps.Keys(c.tally)) {
		fmt.Printf("%7d %s\n", c.tally[outcome], outcome)
	}
	fmt.Printf("%d trials, %d faults\n", trials, faults)
	return faults, nil
}
