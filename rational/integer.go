package rational

import (
	"math"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

var one = big.NewInt(1)

// cancel divides x and y by their GCD. The results may alias the arguments.
func cancel(x, y *big.Int) (*big.Int, *big.Int) {
	g := gcd(x, y)
	return quoExact(x, g), quoExact(y, g)
}

// gcd returns the GCD of x and y. The result must not be modified.
func gcd(x, y *big.Int) *big.Int {
	if isUnit(x) || isUnit(y) {
		return one
	}
	return kernel.GCD(x, y)
}

// quoExact returns x/d for a divisor d of x. The result may alias x.
func quoExact(x, d *big.Int) *big.Int {
	if d.Cmp(one) == 0 {
		return x
	}
	q, _ := kernel.QuoRem(x, d)
	return q
}

func isUnit(x *big.Int) bool { return x.BitLen() == 1 }

// log10 returns the common logarithm of |x|, and 0 for x = 0.
func log10(x *big.Int) float64 {
	if x.BitLen() <= 1 {
		return 0
	}
	shift := max(x.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(new(big.Int).SetBits(x.Bits()), uint(shift)).Float64()
	return math.Log10(top) + float64(shift)*(math.Ln2/math.Ln10)
}

func lcm(x, y *big.Int) *big.Int { return kernel.Mul(quoExact(x, gcd(x, y)), y) }

func divides(d, x *big.Int) bool { return kernel.Mod(x, d).Sign() == 0 }
