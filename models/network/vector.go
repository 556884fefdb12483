package network

import (
	"math"
	"math/big"

	"github.com/exact/exact/internal/arith/modular"
	"github.com/exact/exact/internal/arith/pages"
)

// A vector is a list of integers. They are words where no sum of them can
// overflow, which is so unless the weights add up to more than MaxWeight.
type vector struct {
	small []int64
	large []*big.Int // in place of small; vectors share them, so none is modified
}

func words(n int) vector { return vector{small: pages.Make[int64](n)} }

// zeros returns a new vector of the same kind.
func (v vector) zeros(n int) vector {
	if v.large == nil {
		return words(n)
	}
	z, zero := vector{large: make([]*big.Int, n)}, new(big.Int)
	for i := range z.large {
		z.large[i] = zero
	}
	return z
}

func (v vector) len() int { return len(v.small) + len(v.large) }

// at returns an entry, which must not be modified.
func (v vector) at(i int) *big.Int { return v.load(new(big.Int), i) }

// load is at without an allocation, given a spare number.
func (v vector) load(spare *big.Int, i int) *big.Int {
	if v.large != nil {
		return v.large[i]
	}
	return spare.SetInt64(v.small[i])
}

func (v vector) mod(p modular.Prime, i int) uint64 {
	if v.large != nil {
		return p.OfBig(v.large[i])
	}
	return p.Of(v.small[i])
}

// add adds to entry i the entry j of a vector of the same kind.
func (v vector) add(i int, from vector, j int) {
	if v.large != nil {
		v.large[i] = new(big.Int).Add(v.large[i], from.large[j])
		return
	}
	v.small[i] += from.small[j]
}

// increment adds 1 to every entry.
func (v vector) increment() vector {
	for i := range v.small {
		v.small[i]++
	}
	for i, x := range v.large {
		v.large[i] = new(big.Int).Add(x, big.NewInt(1))
	}
	return v
}

func (v vector) sum() *big.Int {
	var short int64
	for _, x := range v.small {
		short += x
	}
	total := big.NewInt(short)
	for _, x := range v.large {
		total.Add(total, x)
	}
	return total
}

// sink makes the vector a set of currents, which all leave at that node.
func (v vector) sink(node int) {
	rest := new(big.Int).Sub(v.at(node), v.sum())
	if v.large != nil {
		v.large[node] = rest
		return
	}
	v.small[node] = rest.Int64()
}

// moved returns a vector of n entries, in which each of these is added in at its
// place. One whose place is -1 is left out.
func (v vector) moved(place []int32, n int) vector {
	out := v.zeros(n)
	for i, j := range place {
		if j >= 0 {
			out.add(int(j), v, i)
		}
	}
	return out
}

// append returns the vector with one more entry, which is entry j of another.
func (v vector) append(from vector, j int) vector {
	if from.large != nil {
		return vector{large: append(v.large, from.large[j])}
	}
	return vector{small: append(v.small, from.small[j])}
}

// productBits bounds log2 of the product of the positive entries, up to rounding.
func (v vector) productBits() (total float64) {
	for _, x := range v.small {
		total += math.Log2(float64(max(x, 1)))
	}
	for _, x := range v.large {
		total += float64(x.BitLen())
	}
	return total
}

// normBits bounds log2 of 1 plus the sum of the absolute values, up to rounding.
func (v vector) normBits() float64 {
	if v.large != nil {
		total := big.NewInt(1)
		for _, x := range v.large {
			total.Add(total, new(big.Int).Abs(x))
		}
		return float64(total.BitLen())
	}
	total := 1.0
	for _, x := range v.small {
		total += math.Abs(float64(x))
	}
	return math.Log2(total)
}
