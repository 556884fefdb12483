// The last levels of a transform pair entries of one vector. Two vectors are
// taken together, and before each level their runs of 4, 2 or 1 entries are
// exchanged so that partners face each other. An exchange is its own inverse,
// so the forward transform leaves its values shuffled and the inverse undoes it.

package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// level holds what one level inside a vector needs.
type level struct {
	run       int      // distance between partners
	roots     Register // cursor in the twiddles
	repeat    vec      // lanes that repeat each twiddle run times
	even, odd vec      // lanes of the exchange, where no fixed shuffle does it
}

// pair is two neighbouring vectors.
type pair struct{ x, y vec }

// tailPairs is the number of independent pairs interleaved to hide latency.
func (g *gen) tailPairs() int { return g.width / 2 }

func (g *gen) tail(name string, body func([]pair, []level)) {
	g.begin(name, "a, w1, w2, w3 []float64")
	a, left := base("a"), length("a")
	levels := g.levels(name)
	pairs := make([]pair, g.tailPairs())
	at := func(i int) Mem { return Mem{Base: a, Disp: 8 * g.width * i} }

	Label("loop")
	for i := range pairs {
		pairs[i] = pair{g.load(at(2 * i)), g.load(at(2*i + 1))}
	}
	body(pairs, levels)
	for i, p := range pairs {
		VMOVUPD(p.x, at(2*i))
		VMOVUPD(p.y, at(2*i+1))
	}
	step := 2 * g.width * len(pairs)
	for _, l := range levels {
		ADDQ(U32(4*step/l.run), l.roots)
	}
	ADDQ(U32(8*step), a)
	SUBQ(U32(step), left)
	JG(LabelRef("loop"))
	end()
}

func (g *gen) levels(name string) (levels []level) {
	for run := g.width / 2; run > 0; run /= 2 {
		l := level{run: run, roots: base(fmt.Sprint("w", len(levels)+1))}
		if g.width == 8 && run > 1 {
			l.repeat = g.lanes(fmt.Sprint(name, "Repeat", run), 0, 1/run, 2/run, 3/run, 4/run, 5/run, 6/run, 7/run)
		}
		if g.width == 8 && run == 2 {
			l.even = g.lanes(name+"Even", 0, 1, 8, 9, 4, 5, 12, 13)
			l.odd = g.lanes(name+"Odd", 2, 3, 10, 11, 6, 7, 14, 15)
		}
		levels = append(levels, l)
	}
	return levels
}

func (g *gen) lanes(name string, lanes ...int) vec {
	table := GLOBL(name, RODATA|NOPTR)
	for i, lane := range lanes {
		DATA(8*i, U64(lane))
	}
	return g.load(table)
}

func (g *gen) forwardTail(pairs []pair, levels []level) {
	for depth, l := range levels {
		for i, p := range pairs {
			p = g.exchange(p, l)
			if depth%2 == 0 {
				p.x = g.reduce(p.x)
			}
			pairs[i].x, pairs[i].y = g.spread(p.x, p.y, g.twiddles(l, i))
		}
	}
}

func (g *gen) inverseTail(pairs []pair, levels []level) {
	for depth := range levels {
		l := levels[len(levels)-1-depth]
		for i, p := range pairs {
			p.x, p.y = g.gather(p.x, p.y, g.twiddles(l, i))
			if depth > 0 {
				p.x = g.reduce(p.x)
			}
			pairs[i] = g.exchange(p, l)
		}
	}
}

// twiddles loads the roots of the i-th pair. It may read a whole vector.
func (g *gen) twiddles(l level, i int) vec {
	from, w := Mem{Base: l.roots, Disp: 8 * i * g.width / l.run}, g.vec()
	switch {
	case l.run == 1:
		VMOVUPD(from, w)
	case g.width == 4:
		VPERMPD(U8(0x50), from, w)
	default:
		VPERMPD(from, l.repeat, w)
	}
	return w
}

// exchange swaps the odd runs of p.x with the even runs of p.y.
func (g *gen) exchange(p pair, l level) pair {
	x, y := g.vec(), g.vec()
	switch {
	case l.run == 1:
		VUNPCKLPD(p.y, p.x, x)
		VUNPCKHPD(p.y, p.x, y)
	case g.width == 4:
		VPERM2F128(U8(0x20), p.y, p.x, x)
		VPERM2F128(U8(0x31), p.y, p.x, y)
	case l.run == 4:
		VSHUFF64X2(U8(0x44), p.y, p.x, x)
		VSHUFF64X2(U8(0xee), p.y, p.x, y)
	default:
		x, y = g.load(p.x), p.x
		VPERMT2PD(p.y, l.even, x)
		VPERMT2PD(p.y, l.odd, y)
	}
	return pair{x, y}
}
