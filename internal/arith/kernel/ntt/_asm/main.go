// Command _asm writes the vector loops of package ntt for amd64, once for each vector
// width; the directory neon does so for arm64. Package ntt documents each loop and has
// its twin in Go.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("amd64,!purego")
	for _, g := range []*gen{{suffix: "AVX2", width: 4}, {suffix: "AVX512", width: 8}} {
		g.radix2("forward2", func(x, y, w vec) (vec, vec) { return g.spread(g.reduce(x), y, w) })
		g.radix2("inverse2", g.gatherReduced)
		g.radix4("forward4", g.forward4)
		g.radix4("inverse4", g.inverse4)
		g.tail("forwardTail", g.forwardTail)
		g.tail("inverseTail", g.inverseTail)
		g.split()
		g.fold()
		g.scale()
		g.combine()
		g.product()
		g.dot()
	}
	carryBinary()
	carryDecimal()
	Generate()
}

func (g *gen) radix2(name string, butterfly func(x, y, w vec) (vec, vec)) {
	g.begin(name, "x, y []float64, w float64")
	xs, ys, w := base("x"), base("y"), g.scalar("w")
	g.sweep("x", func(at func(Register) Mem) {
		x, y := butterfly(g.load(at(xs)), g.load(at(ys)), w)
		VMOVUPD(x, at(xs))
		VMOVUPD(y, at(ys))
	})
}

func (g *gen) forward4(x [4]vec, w, w0, w1 vec) [4]vec {
	x[1], x[3] = g.spread(x[1], x[3], w)
	x[0], x[2] = g.spread(g.reduce(x[0]), x[2], w)
	x[0], x[1] = g.spread(x[0], x[1], w0)
	x[2], x[3] = g.spread(x[2], x[3], w1)
	return x
}

func (g *gen) inverse4(x [4]vec, w, w0, w1 vec) [4]vec {
	x[0], x[1] = g.gather(x[0], x[1], w0)
	x[2], x[3] = g.gather(x[2], x[3], w1)
	x[0], x[2] = g.gatherReduced(x[0], x[2], w)
	x[1], x[3] = g.gatherReduced(x[1], x[3], w)
	return x
}

func (g *gen) radix4(name string, butterfly func(x [4]vec, w, w0, w1 vec) [4]vec) {
	g.begin(name, "a []float64, stride, count int, w1, w2 []float64")
	block, w1, w2, blocks := base("a"), base("w1"), base("w2"), length("w1")
	stride, count := Load(Param("stride"), GP64()), Load(Param("count"), GP64())
	at, left, stride3 := GP64(), GP64(), GP64()
	SHLQ(U8(3), stride)
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, stride3)
	rows := [4]Mem{{Base: at}, Mem{Base: at}.Idx(stride, 1), Mem{Base: at}.Idx(stride, 2), Mem{Base: at}.Idx(stride3, 1)}

	Label("block")
	w, wLeft, wRight := g.broadcast(Mem{Base: w1}), g.broadcast(Mem{Base: w2}), g.broadcast(Mem{Base: w2, Disp: 8})
	MOVQ(block, at)
	MOVQ(count, left)
	Label("column")
	var x [4]vec
	for i, row := range rows {
		x[i] = g.load(row)
	}
	for i, v := range butterfly(x, w, wLeft, wRight) {
		VMOVUPD(v, rows[i])
	}
	ADDQ(U8(8*g.width), at)
	SUBQ(U8(g.width), left)
	JG(LabelRef("column"))
	LEAQ(Mem{Base: block, Index: stride, Scale: 4}, block)
	ADDQ(U8(8), w1)
	ADDQ(U8(16), w2)
	DECQ(blocks)
	JG(LabelRef("block"))
	end()
}

// residues returns a function that loads a vector of limbs as residues.
func (g *gen) residues() func(Mem) vec {
	// A half limb laid into the mantissa of 2⁵² or 2⁸⁴ is added to that power.
	mask, two52, two84 := g.constant(1<<32-1), g.constant(0x433<<52), g.constant(0x453<<52)
	return func(from Mem) vec {
		limb, high := g.load(from), g.vec()
		VPSRLQ(U8(32), limb, high)
		high = g.sub(g.op(VORPD, high, two84), two84)
		low := g.sub(g.op(VORPD, g.op(VANDPD, limb, mask), two52), two52)
		return g.add(g.reduce(high), low)
	}
}

func (g *gen) split() {
	g.begin("split", "z []float64, x []uint64")
	z, x, residue := base("z"), base("x"), g.residues()
	g.sweep("z", func(at func(Register) Mem) { VMOVUPD(residue(at(x)), at(z)) })
}

func (g *gen) fold() {
	g.begin("fold", "z []float64, x []uint64, s float64")
	z, x, s, residue := base("z"), base("x"), g.scalar("s"), g.residues()
	g.sweep("z", func(at func(Register) Mem) {
		VMOVUPD(g.add(g.mul(g.load(at(z)), s), residue(at(x))), at(z))
	})
}

func (g *gen) scale() {
	g.begin("scale", "z, x []float64, s float64")
	z, x, s := base("z"), base("x"), g.scalar("s")
	g.sweep("z", func(at func(Register) Mem) {
		VMOVUPD(g.reduce(g.mul(g.load(at(x)), s)), at(z))
	})
}

func (g *gen) combine() {
	g.begin("combine", "z, x, y []float64, s, t float64")
	z, x, y, s, t := base("z"), base("x"), base("y"), g.scalar("s"), g.scalar("t")
	g.sweep("z", func(at func(Register) Mem) {
		VMOVUPD(g.reduce(g.add(g.mul(g.load(at(x)), s), g.mul(g.load(at(y)), t))), at(z))
	})
}

func (g *gen) product() {
	g.begin("product", "z, x, y []float64")
	z, x, y := base("z"), base("x"), base("y")
	g.sweep("z", func(at func(Register) Mem) {
		VMOVUPD(g.mul(g.load(at(x)), g.reduce(g.load(at(y)))), at(z))
	})
}

func (g *gen) dot() {
	g.begin("dot", "z, x, y, u, v []float64, s, t float64")
	z, x, y, u, v := base("z"), base("x"), base("y"), base("u"), base("v")
	s, t := g.scalar("s"), g.scalar("t")
	g.sweep("z", func(at func(Register) Mem) {
		sum := g.op(VMULPD, g.mul(g.load(at(x)), g.reduce(g.load(at(y)))), s)
		VFMADD231PD(g.mul(g.load(at(u)), g.reduce(g.load(at(v)))), t, sum)
		VMOVUPD(g.reduce(sum), at(z))
	})
}
