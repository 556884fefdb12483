package main

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"strconv"
	"time"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// kernelMode is the first argument with which the benchmark runs itself, since a
// process has one set of inner loops.
const kernelMode = "time-kernel"

// An operation is timed inside a process, which prints the nanoseconds that one
// call took and the result modulo checkPrime.
type operation struct {
	name    string
	apply   func(x, y *big.Int) *big.Int
	formula string // for gp
	repeats int    // enough for gp's clock, which counts milliseconds
	// How many times faster than GMP it should be, with vector loops and in pure Go.
	factor, goFactor float64
}

var operations = []operation{
	{"multiply", kernel.Mul, "x*y", 20, 2.5, 1.5},
	{"GCD", kernel.GCD, "gcd(x, y)", 1, 1.5, 1.1},
}

const (
	checkPrime = 1<<61 - 1
	shared     = 1e18 + 9 // a factor of both operands
)

// exponents returns the powers of 3 and of 7 that have about that many bits.
func exponents(bits int) (three, seven uint64) {
	return uint64(float64(bits) / 1.5849625), uint64(float64(bits) / 2.8073549)
}

func timeKernel(name, length string) error {
	bits, err := strconv.Atoi(length)
	operand := func(base int64, n uint64) *big.Int {
		z := kernel.Pow(big.NewInt(base), n)
		return z.Mul(z.Add(z, big.NewInt(2)), big.NewInt(shared))
	}
	three, seven := exponents(bits)
	x, y := operand(3, three), operand(7, seven)
	for _, op := range operations {
		if op.name == name {
			var z *big.Int
			start := time.Now()
			for range op.repeats {
				z = op.apply(x, y)
			}
			fmt.Println(time.Since(start).Nanoseconds()/int64(op.repeats), z.Mod(z, big.NewInt(checkPrime)))
		}
	}
	return err
}

func (op operation) inGP(bits int) program {
	three, seven := exponents(bits)
	return gp(fmt.Sprintf(`c = %d; x = c*(3^%d + 2); y = c*(7^%d + 2); n = %d; `+
		`t = getwalltime(); for(i = 1, n, z = %s); print((getwalltime() - t)*10^6\n, " ", z %% %d)`,
		int64(shared), three, seven, op.repeats, op.formula, int64(checkPrime)))
}

func (op operation) inKernel(self, engine string, bits int) program {
	return func() *exec.Cmd {
		cmd := exec.Command(self, kernelMode, op.name, strconv.Itoa(bits))
		cmd.Env = append(os.Environ(), "GOMAXPROCS=1", "EXACT_KERNEL="+engine)
		return cmd
	}
}

// selfTimed returns the least time that p reports, and its result.
func (b *bench) selfTimed(p program) (best cost, result uint64, err error) {
	for range b.runs {
		if err := b.once(p, new(cost)); err != nil {
			return best, 0, err
		}
		text, err := os.ReadFile(b.path("output"))
		if err != nil {
			return best, 0, err
		}
		var run cost
		if _, err := fmt.Sscan(string(text), &run.wall, &result); err != nil {
			return best, 0, fmt.Errorf("%v printed %q: %w", p(), text, err)
		}
		best.keep(run)
	}
	return best, result, nil
}

func (b *bench) kernel() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	for _, op := range operations {
		gmp, want, err := b.selfTimed(op.inGP(b.bits))
		if err != nil {
			return err
		}
		for _, engine := range ntt.Engines() {
			ours, got, err := b.selfTimed(op.inKernel(self, engine.Name, b.bits))
			if err != nil {
				return err
			}
			work := fmt.Sprintf("%s, %d bits, one thread, %s", op.name, b.bits, engine.Name)
			if got != want {
				return fmt.Errorf("%s: the result differs from gp's", work)
			}
			factor := op.factor
			if engine.Name == "go" {
				factor = op.goFactor
			}
			b.report(ratioRow(work, ours, gmp.wall, factor))
		}
	}
	return nil
}
