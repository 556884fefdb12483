package main

import (
	"errors"
	"fmt"
	"os"
)

// slack is how much faster than the output the time and memory may grow, when a job
// is made ten times as large. It allows for two logarithms.
const slack = 1.5

// A family makes a job of any size. Its growth is measured from top/10 to top.
type family struct {
	top int
	job func(size int) (job, error)
}

// families go to ten times the size of their own rows where that takes only seconds,
// and otherwise up to it.
func (b *bench) families() (all []family) {
	for _, v := range values {
		all = append(all, family{10 * b.generation, func(g int) (job, error) { return b.value(v, g), nil }})
	}
	for _, s := range holonomic {
		top := b.farTerm
		if s.residue != "" {
			top *= 10
		}
		all = append(all, family{top, func(g int) (job, error) { return b.term(s, g) }})
	}
	return append(all,
		family{b.ruleOrder, b.highOrder},
		family{b.gridLength, func(g int) (job, error) { return b.term(grid, g) }},
	)
}

func (b *bench) scaling() (err error) {
	for _, f := range b.families() {
		err = errors.Join(err, b.growth(f))
	}
	return err
}

func (b *bench) growth(f family) error {
	var costs [2]cost
	var lengths [2]float64
	var j job
	for i, size := range []int{f.top / 10, f.top} {
		var err error
		j, err = f.job(size)
		if err != nil {
			return err
		}
		costs[i], err = b.fastest(j.ours)
		if err != nil {
			return err
		}
		output, err := os.Stat(b.path("output"))
		if err != nil {
			return err
		}
		lengths[i] = float64(output.Size())
	}
	if err := b.confirm(j); err != nil {
		return err
	}
	// A residue does not grow, but the rule behind it is ten times as long.
	most := slack * max(lengths[1]/lengths[0], 10)
	slower := costs[1].wall.Seconds() / costs[0].wall.Seconds()
	fuller := float64(costs[1].peak) / float64(max(costs[0].peak, 1))
	b.report(row{
		work: j.work, ours: costs[1], met: max(slower, fuller) <= most,
		target: fmt.Sprintf("time %.1fx, memory %.1fx <= %.0f", slower, fuller, most),
	})
	return nil
}

// confirm has gp compare the last output with the job's value modulo a prime. A job
// with no such value is no larger than in its own row, which compares all its digits.
func (b *bench) confirm(j job) error {
	if j.residue == "" {
		return nil
	}
	const prime = 1e18 + 3
	var num, den uint64 = 0, 1
	part := &num
	err := b.scan(func(piece []byte) {
		for _, c := range piece {
			if c == '/' {
				den, part = 0, &den
			} else if c != '\n' {
				*part = (10**part + uint64(c-'0')) % prime
			}
		}
	})
	if err != nil {
		return err
	}
	script := fmt.Sprintf("p = %d; print((() -> %s)() == %d/%d)", uint64(prime), j.residue, num, den)
	if err := b.once(gp(script), new(cost)); err != nil {
		return err
	}
	return b.expect("1")
}
