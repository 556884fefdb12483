package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A value is one number, as each program is asked for it.
type value struct {
	args    string  // of exact eval, without -g
	formula string  // for gp, in g
	factor  float64 // how many times faster exact should be
}

var values = []value{
	{"tfractal emfpt -m 1", "2*3^(g-1)*(4*6^g + 5*3^g + 6)/(5*(3^g + 1))", 4},
	{"vicsek3 emfpt", "(21*12^g - 11*4^g - 10)/44", 10},
}

func (v value) at(g int) string { return v.args + " -g " + strconv.Itoa(g) }

func (b *bench) eval(v value, g int) program { return b.exact(strings.Fields("eval " + v.at(g))...) }

func (b *bench) emfpt() error {
	for _, v := range values {
		costs, err := b.sideBySide(b.eval(v, b.generation), gp(fmt.Sprintf("g = %d; print(%s)", b.generation, v.formula)))
		if err != nil {
			return err
		}
		b.report(race(v.at(b.generation), costs[0], costs[1].wall, v.factor))
	}
	return nil
}

// scaling times each value at ten times the generation.
func (b *bench) scaling() error {
	const mostTime, mostMemory = 15, 8
	for _, v := range values {
		small, err := b.fastest(b.eval(v, b.generation))
		if err != nil {
			return err
		}
		large, err := b.fastest(b.eval(v, 10*b.generation))
		if err != nil {
			return err
		}
		size, err := b.confirm(v, 10*b.generation)
		if err != nil {
			return err
		}
		slower, fuller := large.wall.Seconds()/small.wall.Seconds(), float64(large.peak)/float64(size)
		b.report(row{
			work: v.at(10 * b.generation), ours: large, met: slower <= mostTime && fuller < mostMemory,
			target: fmt.Sprintf("time %.1fx <= %d, memory %.1fx < %d", slower, mostTime, fuller, mostMemory),
		})
	}
	return nil
}

// confirm has gp compare the last output with the formula modulo a prime, and
// returns the output's length.
func (b *bench) confirm(v value, g int) (size int, err error) {
	const prime = 1e18 + 3
	var num, den uint64 = 0, 1
	part := &num
	err = b.scan(func(piece []byte) {
		size += len(piece)
		for _, c := range piece {
			if c == '/' {
				den, part = 0, &den
			} else if c != '\n' {
				*part = (10**part + uint64(c-'0')) % prime
			}
		}
	})
	if err != nil {
		return 0, err
	}
	formula := regexp.MustCompile(`(\d+)\^`).ReplaceAllString(v.formula, "Mod($1, p)^")
	if err := b.once(gp(fmt.Sprintf("g = %d; p = %d; print(%s == %d/%d)", g, uint64(prime), formula, num, den)), new(cost)); err != nil {
		return 0, err
	}
	return size, b.expect("1")
}

// seriesScript has the T-fractal's recurrences at m = 1, where P stands for P/x.
// They are factored by hand, and skip the last values of Q and R, which P never reads.
const seriesScript = `P = x - 2; Q = 1 - x; R = 1;
for(i = 1, g, S = Q^2; [P, Q, R] = [S*(3*P + 2*Q), if(i < g, Q*(S + 2*x*R*(Q + P))), if(i < g - 1, R*(2*S + x*R*(2*Q + P)))]);
P *= x; print("x^k P"); for(k = 0, poldegree(P), print(k, " ", polcoef(P, k)))`

func (b *bench) series() error {
	args := fmt.Sprintf("series tfractal P -m 1 -g %d --full", b.seriesGeneration)
	costs, err := b.sideBySide(b.exact(strings.Fields(args)...), gp(fmt.Sprintf("g = %d; %s", b.seriesGeneration, seriesScript)))
	if err != nil {
		return err
	}
	b.report(race(args, costs[0], costs[1].wall, 3))
	return nil
}
