package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// carryBinary emits the one scalar loop: the carry pass for three primes in
// binary, where the processor's signed products make biases unnecessary.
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
