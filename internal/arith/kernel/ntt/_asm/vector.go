package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

type vec = VecVirtual

// gen emits modular arithmetic on vectors of one width.
type gen struct {
	suffix           string
	width            int // doubles in a vector
	p, pInv, rounder vec
}

// begin opens a function whose last parameters are the prime and its reciprocal.
func (g *gen) begin(name, params string) {
	TEXT(name+g.suffix, NOSPLIT, "func("+params+", p, pInv float64)")
	Pragma("noescape")
	g.p, g.pInv, g.rounder = g.scalar("p"), g.scalar("pInv"), g.constant(math.Float64bits(3<<51))
}

func end() {
	VZEROUPPER()
	RET()
}

// sweep ends a function with a loop over the vectors of the named slice.
func (g *gen) sweep(slice string, body func(at func(Register) Mem)) {
	n, i := length(slice), GP64()
	XORQ(i, i)
	JMP(LabelRef("test"))
	Label("loop")
	body(func(r Register) Mem { return Mem{Base: r, Index: i, Scale: 8} })
	ADDQ(U8(g.width), i)
	Label("test")
	CMPQ(i, n)
	JL(LabelRef("loop"))
	end()
}

func base(slice string) Register   { return Load(Param(slice).Base(), GP64()) }
func length(slice string) Register { return Load(Param(slice).Len(), GP64()) }

func (g *gen) vec() vec {
	if g.width == 8 {
		return ZMM()
	}
	return YMM()
}

func (g *gen) load(from Op) vec {
	v := g.vec()
	VMOVUPD(from, v)
	return v
}

func (g *gen) broadcast(from Op) vec {
	v := g.vec()
	VBROADCASTSD(from, v)
	return v
}

func (g *gen) scalar(param string) vec { return g.broadcast(address(param)) }

func address(param string) Mem {
	b, err := Param(param).Resolve()
	if err != nil {
		panic(err)
	}
	return b.Addr
}

func (g *gen) constant(bits uint64) vec {
	r, x := GP64(), XMM()
	MOVQ(U64(bits), r)
	VMOVQ(r, x)
	return g.broadcast(x)
}

// op returns x∘y in a new register.
func (g *gen) op(instruction func(...Op), x, y vec) vec {
	z := g.vec()
	instruction(y, x, z)
	return z
}

func (g *gen) add(x, y vec) vec { return g.op(VADDPD, x, y) }
func (g *gen) sub(x, y vec) vec { return g.op(VSUBPD, x, y) }

// reduce takes the nearest multiple of p from x, in place.
func (g *gen) reduce(x vec) vec {
	q := g.load(g.rounder)
	VFMADD231PD(x, g.pInv, q)
	VFNMADD231PD(g.sub(q, g.rounder), g.p, x)
	return x
}

// mul returns x·w mod p and overwrites x.
func (g *gen) mul(x, w vec) vec {
	high := g.op(VMULPD, x, w)
	VFMSUB213PD(high, w, x)
	return g.add(g.reduce(high), x)
}

// spread is the forward butterfly, (x+wy, x−wy).
func (g *gen) spread(x, y, w vec) (vec, vec) {
	y = g.mul(y, w)
	return g.add(x, y), g.sub(x, y)
}

// gather is the inverse butterfly, (x+y, w(x−y)).
func (g *gen) gather(x, y, w vec) (vec, vec) {
	return g.add(x, y), g.mul(g.sub(x, y), w)
}

func (g *gen) gatherReduced(x, y, w vec) (vec, vec) {
	x, y = g.gather(x, y, w)
	return g.reduce(x), y
}
