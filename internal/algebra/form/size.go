package form

import (
	"hash/fnv"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exact/exact/poly"
)

// logOf returns ln |n| for a nonzero n of any size.
func logOf(n *big.Int) float64 {
	if n.IsInt64() {
		return math.Log(math.Abs(float64(n.Int64())))
	}
	shift := max(n.BitLen()-62, 0)
	top := new(big.Int).Rsh(new(big.Int).Abs(n), uint(shift))
	return math.Log(float64(top.Int64())) + float64(shift)*math.Ln2
}

// Weight is ln |s| when the variables take large, unrelated values. It orders
// terms by growth, as a guide only: no proof relies on it.
func (s Scalar) Weight() float64 {
	if s.surds == nil {
		return real(genericLog(s.rat))
	}
	// Cancellation ruins the sum of the parts of a small unit, but then the
	// inverse is large.
	w, lost := s.sumOfParts()
	if lost <= 10 {
		return w
	}
	inverse, err := one.Quo(s)
	if err != nil {
		return w
	}
	w, _ = inverse.sumOfParts()
	return -w
}

func (s Scalar) sumOfParts() (weight, lost float64) {
	var logs []complex128
	largest := math.Inf(-1)
	for _, p := range s.Parts() {
		l := genericLog(p.Coef)
		for _, r := range p.Radicands {
			l += genericLog(r) / 2
		}
		logs, largest = append(logs, l), max(largest, real(l))
	}
	weight = real(logSum(logs))
	return weight, largest - weight
}

func genericLog(f poly.Frac) complex128 { return genericPolyLog(f.Num()) - genericPolyLog(f.Den()) }

func genericPolyLog(p poly.Poly) complex128 {
	var logs []complex128
	vars := p.Vars()
	for _, t := range p.Terms() {
		l := complex(logOf(t.Coef), 0)
		if t.Coef.Sign() < 0 {
			l += complex(0, math.Pi)
		}
		for i, name := range vars {
			h := fnv.New32a()
			_, _ = h.Write([]byte(name)) // a hash accepts every write
			l += complex(float64(t.Exps[i])*(7+float64(h.Sum32()%1009)/1009), 0)
		}
		logs = append(logs, l)
	}
	return logSum(logs)
}

// logSum returns the logarithm of the sum of the exponentials of logs.
func logSum(logs []complex128) complex128 {
	if len(logs) == 1 {
		return logs[0]
	}
	largest := math.Inf(-1)
	for _, l := range logs {
		largest = max(largest, real(l))
	}
	var sum complex128
	for _, l := range logs {
		sum += cmplx.Exp(l - complex(largest, 0))
	}
	return cmplx.Log(sum) + complex(largest, 0)
}
