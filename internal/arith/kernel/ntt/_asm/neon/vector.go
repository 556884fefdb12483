package main

import "math"

// width is the number of doubles in a vector.
const width = 2

// The instructions on two doubles for which Go's assembler has no names.
var (
	fadd  = opcode{"FADD", 0x4e60d400}
	fsub  = opcode{"FSUB", 0x4ee0d400}
	fmul  = opcode{"FMUL", 0x6e60dc00}
	ucvtf = opcode{"UCVTF", 0x6e61d800}
)

// begin opens a function whose last parameters are the prime and its reciprocal.
func (g *gen) begin(name, params string) {
	g.open(name+"NEON", params+", p, pInv float64")
	g.p, g.pInv, g.rounder = g.scalar("p"), g.scalar("pInv"), g.double(3<<51)
}

// sweep ends a function with a loop over the named slice, step entries at a time.
func (g *gen) sweep(slice string, step int, body func()) {
	left := g.length(slice)
	g.emit("CBZ %v, done", left)
	g.repeat("loop", left, step, body)
	g.label("done")
	g.end()
}

func (g *gen) load(from reg) vec {
	v := g.vec()
	g.emit("VLD1 (%v), [%v.D2]", from, v)
	return v
}

// next loads a vector and moves the cursor past it, as put does after a store.
func (g *gen) next(from reg) vec {
	v := g.vec()
	g.emit("VLD1.P 16(%v), [%v.D2]", from, v)
	return v
}

func (g *gen) put(v vec, to reg) { g.emit("VST1.P [%v.D2], 16(%v)", v, to) }

// broadcast loads one double into both lanes, and moves the cursor past it.
func (g *gen) broadcast(from reg) vec {
	v := g.kept()
	g.emit("VLD1R.P 8(%v), [%v.D2]", from, v)
	return v
}

func (g *gen) scalar(param string) vec { return g.duplicate(g.integer(param)) }

func (g *gen) double(x float64) vec { return g.constant(math.Float64bits(x)) }

func (g *gen) constant(bits uint64) vec {
	r := g.reg()
	g.emit("MOVD $%#x, %v", bits, r)
	return g.duplicate(r)
}

func (g *gen) duplicate(r reg) vec {
	v := g.kept()
	g.emit("VDUP %v, %v.D2", r, v)
	return v
}

func (g *gen) move(from, to vec) vec {
	g.emit("VMOV %v.B16, %v.B16", from, to)
	return to
}

func (g *gen) add(x, y vec) vec { return g.op(fadd, x, y) }
func (g *gen) sub(x, y vec) vec { return g.op(fsub, x, y) }

// addProduct adds x·y to z in place, with one rounding, and subProduct takes it away.
func (g *gen) addProduct(z, x, y vec) { g.emit("VFMLA %v.D2, %v.D2, %v.D2", y, x, z) }
func (g *gen) subProduct(z, x, y vec) { g.emit("VFMLS %v.D2, %v.D2, %v.D2", y, x, z) }

// reduce takes the nearest multiple of p from x, in place.
func (g *gen) reduce(x vec) vec {
	q := g.move(g.rounder, g.vec())
	g.addProduct(q, x, g.pInv)
	g.subProduct(x, g.sub(q, g.rounder), g.p)
	return x
}

// mul returns x·w mod p.
func (g *gen) mul(x, w vec) vec {
	high := g.op(fmul, x, w)
	excess := g.move(high, g.vec())
	g.subProduct(excess, x, w)
	return g.sub(g.reduce(high), excess)
}

// spread is the forward butterfly, (x+wy, x−wy).
func (g *gen) spread(x, y, w vec) (vec, vec) {
	y = g.mul(y, w)
	return g.add(x, y), g.sub(x, y)
}

func (g *gen) spreadReduced(x, y, w vec) (vec, vec) { return g.spread(g.reduce(x), y, w) }

// gather is the inverse butterfly, (x+y, w(x−y)).
func (g *gen) gather(x, y, w vec) (vec, vec) {
	return g.add(x, y), g.mul(g.sub(x, y), w)
}

func (g *gen) gatherReduced(x, y, w vec) (vec, vec) {
	x, y = g.gather(x, y, w)
	return g.reduce(x), y
}
