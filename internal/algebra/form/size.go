package form

import (
	"hash/fnv"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exact/exact/poly"
)

// PowerBits estimates the size of s^n from above, without computing it.
func (s Scalar) PowerBits(n float64) float64 {
	n = math.Abs(n)
	total := 0.0
	for _, part := range s.Parts() {
		polys := []poly.Poly{part.Coef.Num(), part.Coef.Den()}
		for _, r := range part.Radicands {
			polys = append(polys, r.Num())
		}
		for _, p := range polys {
			height, dense := new(big.Int), 1.0
			for _, t := range p.Terms() {
				height.Add(height, new(big.Int).Abs(t.Coef))
			}
			for _, name := range p.Vars() {
				dense *= n*float64(p.Degree(name)) + 1
			}
			terms := min(dense, math.Pow(n+1, float64(p.Len()-1)))
			total += terms * (n*logOf(height)/math.Ln2 + 1)
		}
	}
	if len(s.surds) > 0 && len(s.Parts()) > 1 {
		total = 2 * (total + n)
		if len(s.Vars()) > 0 {
			total *= n
		}
	}
	return total
}

func powerFits(s Scalar, n int, bits float64) bool { return s.PowerBits(float64(n)) <= bits }

// logOf returns ln |n| for a nonzero n of any size.
func logOf(n *big.Int) float64 {
	shift := max(n.BitLen()-62, 0)
	top := new(big.Int).Rsh(new(big.Int).Abs(n), uint(shift))
	return math.Log(float64(top.Int64())) + float64(shift)*math.Ln2
}

// weight is ln |s| when the variables take large, unrelated values. It orders
// terms by growth, as a guide only: no proof relies on it.
func (s Scalar) weight() float64 {
	if s.surds == nil {
		return real(genericLog(s.rat))
	}
	// Cancellation ruins the sum of the parts of a small unit, but then the
	// inverse is large.
	w, lost := s.sumOfParts()
	if lost > 10 {
		w, _ = s.inverse().sumOfParts()
		return -w
	}
	return w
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
