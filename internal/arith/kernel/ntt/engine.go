package ntt

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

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
	cost := 16
	if !hasFMA() {
		cost = 512
	}
	return append(vectorEngines(), Engine{"go", cost, portable})
}

// hasFMA reports whether math.FMA is one instruction, and not emulated.
func hasFMA() bool {
	switch runtime.GOARCH {
	case "amd64":
		return cpu.X86.HasFMA
	case "arm64", "loong64", "ppc64", "ppc64le", "riscv64", "s390x":
		return true
	}
	return false
}
