package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// carryBinary emits a scalar loop: the carry pass for three primes in binary,
// where the processor's signed products make biases unnecessary.
func carryBinary() {
	TEXT("carryBinaryAMD64", NOSPLIT, "func(z []uint64, v0, v1, v2 []float64, p1, p2Low, p2High, carry int64) int64")
	Pragma("noescape")
	z, n, i := base("z"), length("z"), GP64()
	v0, v1, v2 := base("v0"), base("v1"), base("v2")
	carry, lo, hi := Load(Param("carry"), GP64()), GP64(), GP64()
	at := func(r Register, column int) Mem { return Mem{Base: r, Index: i, Scale: 8, Disp: 8 * column} }
	add := func() {
		ADDQ(RAX, lo)
		ADCQ(RDX, hi)
	}
	addProduct := func(digit Mem, weight string) {
		VCVTTSD2SIQ(digit, RAX)
		IMULQ(address(weight))
		add()
	}

	XORQ(i, i)
	Label("loop")
	VCVTTSD2SIQ(at(v0, 0), lo)
	MOVQ(lo, hi)
	SARQ(U8(63), hi)
	addProduct(at(v1, 0), "p1")
	addProduct(at(v2, 0), "p2High")
	addProduct(at(v2, 1), "p2Low")
	MOVQ(carry, RAX)
	CQO()
	add()
	MOVQ(lo, at(z, 0))
	MOVQ(hi, carry)
	INCQ(i)
	CMPQ(i, n)
	JL(LabelRef("loop"))
	Store(carry, ReturnIndex(0))
	RET()
}

// carryDecimal emits the decimal carry pass for three primes, eight columns at a
// time. A negative column starts a borrow and a zero one passes it on, so one
// addition of the two masks finds every borrow.
func carryDecimal() {
	TEXT("carryDecimalAVX512", NOSPLIT, "func(z []uint64, v0, v1, v2 []float64, p1, p2Low, p2High, carry int64) int64")
	Pragma("noescape")
	g := &gen{width: 8}
	z, n, i := base("z"), length("z"), GP64()
	v0, v1, v2 := base("v0"), base("v1"), base("v2")
	at := func(r Register, column int) Mem { return Mem{Base: r, Index: i, Scale: 8, Disp: 8 * column} }
	radix, one, rounder := g.constant(1e18), g.constant(1), g.constant(math.Float64bits(3<<51))
	floatRadix, zero := g.constant(math.Float64bits(1e18)), g.constant(0)
	type term struct {
		digit        Mem
		weight, part vec // part is weight/R
	}
	terms := []term{{digit: at(v1, 0)}, {digit: at(v2, 0)}, {digit: at(v2, 1)}}
	for k, name := range []string{"p1", "p2High", "p2Low"} {
		terms[k].weight = g.scalar(name)
		terms[k].part = g.op(VDIVPD, g.convert(VCVTQQ2PD, terms[k].weight), floatRadix)
	}
	previous, borrows := g.scalar("carry"), GP32()
	XORQ(i, i)
	XORL(borrows, borrows)

	Label("loop")
	r, q := g.convert(VCVTTPD2QQ, at(v0, 0)), g.load(zero)
	for _, t := range terms {
		digit := g.load(t.digit)
		VFMADD231PD(digit, t.part, q)
		r = g.op(VPADDQ, r, g.op(VPMULLQ, g.convert(VCVTTPD2QQ, digit), t.weight))
	}
	q = g.op(VPSUBQ, g.add(q, rounder), rounder)
	VALIGNQ(U8(7), previous, q, previous)
	r = g.op(VPADDQ, g.op(VPSUBQ, r, g.op(VPMULLQ, q, radix)), previous)
	VMOVUPD(q, previous)

	mask, negative, null := K1, GP32(), GP32()
	VPMOVQ2M(r, mask)
	KMOVB(mask, negative)
	VPTESTNMQ(r, r, mask)
	KMOVB(mask, null)
	ADDL(negative, negative)
	ADDL(null, negative)
	ADDL(negative, borrows)
	XORL(null, borrows)
	KMOVB(borrows, mask)
	SHRL(U8(8), borrows)
	VPSUBQ(one, r, mask, r)
	VPMOVQ2M(r, mask)
	VPADDQ(radix, r, mask, r)
	VMOVUPD(r, at(z, 0))
	ADDQ(U8(8), i)
	CMPQ(i, n)
	JL(LabelRef("loop"))

	carry, out := GP64(), GP64()
	VALIGNQ(U8(7), previous, previous, Z0)
	VMOVQ(X0, carry)
	MOVL(borrows, out.As32())
	SUBQ(out, carry)
	Store(carry, ReturnIndex(0))
	end()
}

// convert returns x converted by an instruction, in a new register.
func (g *gen) convert(instruction func(...Op), x Op) vec {
	z := g.vec()
	instruction(x, z)
	return z
}
