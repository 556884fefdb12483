package ntt

import "runtime"

// An Engine runs transforms with one instruction set.
type Engine struct {
	Name string
	// Cost is the rough time of a transform, relative to the fastest engine.
	Cost  int
	loops *loops
}

// Engines lists the engines this machine can run, fastest first. The last is
// written in Go.
func Engines() []Engine {
	cost := 6
	switch runtime.GOARCH {
	case "386", "arm", "mips", "mipsle":
		cost = 32 // a product of two limbs takes many instructions, and math/big has assembly
	}
	return append(vectorEngines(), Engine{"go", cost, integerLoops})
}
