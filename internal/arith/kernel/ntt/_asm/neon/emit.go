// The amd64 loops are written with avo, which has no arm64. These loops need little of
// it: a function's lines are collected with virtual vector registers, and a linear scan
// gives each a real one from its first line to its last. That is sound because only
// the registers marked as kept carry a value from one turn of a loop to the next.

package main

import (
	"fmt"
	"slices"
	"strings"
)

// gen emits one function after another.
type gen struct {
	assembly, stubs strings.Builder

	offsets          map[string]int // of the open function's parameters
	lines            []line
	regs             int
	taken            [32]bool // the real vector registers
	p, pInv, rounder vec
}

// A line is text that can be written once its registers are assigned.
type line struct {
	vectors []vec
	text    func() string
}

// A reg is a general register.
type reg int

func (r reg) String() string { return fmt.Sprint("R", int(r)) }

// A vec is a virtual vector register.
type vec = *virtual

type virtual struct {
	number         uint32
	assigned, kept bool
}

func (v *virtual) String() string { return fmt.Sprint("V", v.number) }

// An opcode is an instruction with zeros in place of its registers.
type opcode struct {
	name string
	bits uint32
}

func (g *gen) reg() reg {
	const usable = 16 // the linker and the system own R16 to R18
	if g.regs == usable {
		panic("out of general registers")
	}
	g.regs++
	return reg(g.regs - 1)
}

func (g *gen) vec() vec { return new(virtual) }

// kept returns a vector register that lasts for the whole function.
func (g *gen) kept() vec {
	v := &virtual{kept: true}
	g.assign(v)
	return v
}

func (g *gen) assign(v vec) {
	free := slices.Index(g.taken[:], false)
	if free < 0 {
		panic("out of vector registers")
	}
	v.number, v.assigned, g.taken[free] = uint32(free), true, true
}

// open starts a function, whose parameters are slices and words of 8 bytes.
func (g *gen) open(name, params string) {
	g.offsets, g.lines, g.regs, g.taken = map[string]int{}, nil, 0, [32]bool{}
	size := 0
	var untyped []string
	for param := range strings.SplitSeq(params, ", ") {
		name, kind, typed := strings.Cut(param, " ")
		untyped = append(untyped, name)
		if !typed {
			continue
		}
		for _, name := range untyped {
			g.offsets[name] = size
			size += 8
			if strings.HasPrefix(kind, "[]") {
				size += 16
			}
		}
		untyped = nil
	}
	fmt.Fprintf(&g.stubs, "\n//go:noescape\nfunc %s(%s)\n", name, params)
	fmt.Fprintf(&g.assembly, "\n// func %s(%s)\nTEXT ·%[1]s(SB), NOSPLIT, $0-%[3]d\n", name, params, size)
}

// end assigns the registers and writes the function.
func (g *gen) end() {
	g.emit("RET")
	last := map[vec]int{}
	for i, l := range g.lines {
		for _, v := range l.vectors {
			last[v] = i
		}
	}
	for i, l := range g.lines {
		for _, v := range l.vectors {
			if !v.assigned {
				g.assign(v)
			}
		}
		fmt.Fprintln(&g.assembly, l.text())
		for _, v := range l.vectors {
			if last[v] == i && !v.kept {
				g.taken[v.number] = false
			}
		}
	}
}

func (g *gen) emit(format string, operands ...any) {
	l := line{text: func() string { return "\t" + fmt.Sprintf(format, operands...) }}
	for _, operand := range operands {
		if v, ok := operand.(vec); ok {
			l.vectors = append(l.vectors, v)
		}
	}
	g.lines = append(g.lines, l)
}

// op returns the result of an instruction on one or two operands, in a new register.
func (g *gen) op(o opcode, operands ...vec) vec {
	vectors := append([]vec{g.vec()}, operands...)
	g.lines = append(g.lines, line{vectors, func() string {
		fields := [...]int{0, 5, 16} // where the result and the operands are encoded
		word, names := o.bits, make([]string, len(vectors))
		for i, v := range vectors {
			word |= v.number << fields[i]
			names[i] = v.String() + ".2D"
		}
		return fmt.Sprintf("\tWORD $%#08x // %s %s", word, o.name, strings.Join(names, ", "))
	}})
	return vectors[0]
}

func (g *gen) label(name string) {
	g.lines = append(g.lines, line{text: func() string { return "\n" + name + ":" }})
}

// repeat emits a loop that takes step from a positive counter, and notes its length.
func (g *gen) repeat(label string, counter reg, step int, body func()) {
	g.label(label)
	start := len(g.lines)
	body()
	g.emit("SUBS $%d, %v", step, counter)
	g.emit("BGT %s // %d instructions a turn", label, len(g.lines)+1-start)
}

func (g *gen) integer(param string) reg { return g.word(param, g.offsets[param]) }
func (g *gen) base(slice string) reg    { return g.word(slice+"_base", g.offsets[slice]) }
func (g *gen) length(slice string) reg  { return g.word(slice+"_len", g.offsets[slice]+8) }

func (g *gen) word(name string, offset int) reg {
	r := g.reg()
	g.emit("MOVD %s+%d(FP), %v", name, offset, r)
	return r
}
