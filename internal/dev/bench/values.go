package main

import (
	"fmt"
	"regexp"
	"strings"
)

// A value is one number, as each program is asked for it.
type value struct {
	args    string  // of exact eval, without -g
	formula string  // for gp, in g
	factor  float64 // how many times faster exact should be
}

var values = []value{
	{"tfractal emfpt -m 1", "2*3^(g-1)*(4*6^g + 5*3^g + 6)/(5*(3^g + 1))", 10},
	{"vicsek3 emfpt", "(21*12^g - 11*4^g - 10)/44", 25},
}

func (b *bench) value(v value, g int) job {
	args := fmt.Sprintf("%s -g %d", v.args, g)
	return job{
		work: args,
		ours: b.exact(strings.Fields("eval " + args)...),
		peer: gp(fmt.Sprintf("g = %d; print(%s)", g, v.formula)),
		residue: fmt.Sprintf("my(g = %d); %s", g,
			regexp.MustCompile(`(\d+)\^`).ReplaceAllString(v.formula, "Mod($1, p)^")),
	}
}

func (b *bench) emfpt() error {
	for _, v := range values {
		if err := b.race(b.value(v, b.generation), v.factor); err != nil {
			return err
		}
	}
	// At odd g the T-fractal's GCD does not fall into two halves.
	return b.race(b.value(values[0], b.generation+1), values[0].factor)
}

// seriesScript has the T-fractal's recurrences at m = 1, where P stands for P/x.
// They are factored by hand, and skip the last values of Q and R, which P never reads.
const seriesScript = `P = x - 2; Q = 1 - x; R = 1;
for(i = 1, g, S = Q^2; [P, Q, R] = [S*(3*P + 2*Q), if(i < g, Q*(S + 2*x*R*(Q + P))), if(i < g - 1, R*(2*S + x*R*(2*Q + P)))]);
P *= x; print("x^k P"); for(k = 0, poldegree(P), print(k, " ", polcoef(P, k)))`

func (b *bench) series() error {
	args := fmt.Sprintf("series tfractal P -m 1 -g %d --full", b.seriesGeneration)
	peer := gp(fmt.Sprintf("g = %d; %s", b.seriesGeneration, seriesScript))
	costs, err := b.sideBySide(b.exact(strings.Fields(args)...), peer)
	if err != nil {
		return err
	}
	r := ratioRow(args, costs[0], costs[1].wall, 6)
	r.target, r.met = r.target+", under 400 MB", r.met && costs[0].peak < 400e6
	b.report(r)
	return nil
}
