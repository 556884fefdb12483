// Package split evaluates linear recurrences with polynomial coefficients, by binary
// splitting.
//
// Such a recurrence is v[t] = M(t) v[t-1] / D(t), for a matrix M of integer polynomials.
// Taking its steps in order multiplies a long vector by a short matrix n times, which
// costs n². Multiplying the matrices by halves instead keeps the factors of every
// product equally long, so that fast multiplication applies and the cost is n log² n.
// Nothing is divided until the end.
package split

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/modular"
)

// A Polynomial has its coefficients lowest order first. It is empty if it is zero.
type Polynomial []*big.Int

// Recurrence is v[t] = Matrix(t) v[t-1] / Den(t), wherever no divisor vanishes.
type Recurrence struct {
	Matrix   [][]Polynomial
	Den      Polynomial
	Divisors []Polynomial
}

var (
	// ErrSingular says that a divisor may vanish on the way.
	ErrSingular = errors.New("a coefficient of the recurrence has a pole")

	errCheck = errors.New("internal error: binary splitting failed its check modulo a random prime")
)

// at sets z to p(t).
func (p Polynomial) at(z, t *big.Int) *big.Int {
	if len(p) == 0 {
		return z.SetInt64(0)
	}
	z.Set(p[len(p)-1])
	for _, c := range slices.Backward(p[:len(p)-1]) {
		z.Add(z.Mul(z, t), c)
	}
	return z
}

// IsSingular reports whether a divisor vanishes at t.
func (r *Recurrence) IsSingular(t int) bool {
	vanishes := func(p Polynomial) bool { return p.at(new(big.Int), big.NewInt(int64(t))).Sign() == 0 }
	return vanishes(r.Den) || slices.ContainsFunc(r.Divisors, vanishes)
}

// Digits estimates the length of the unreduced result of the steps from..to.
func (r *Recurrence) Digits(from, to int) float64 {
	far, z := big.NewInt(int64(max(to, -from))), new(big.Int)
	longest := 0
	for _, p := range slices.Concat(r.Matrix...) {
		longest = max(longest, p.at(z, far).BitLen())
	}
	return float64(longest+r.Den.at(z, far).BitLen()-1) * math.Log10(2) * float64(to-from+1)
}

// First returns the first entry of v[to], given v[from-1]. It is checked against the
// steps taken one by one modulo a random prime. The function reduce makes the fraction.
func (r *Recurrence) First(ctx context.Context, start []*big.Rat, from, to int,
	reduce func(num, den *big.Int) (*big.Rat, error)) (*big.Rat, error) {
	vector := column(start)
	prime := modular.Search(1<<61|rand.Int64N(1<<61)|1, 2)
	wantNum, wantDen, err := r.modulo(ctx, prime, vector, from, to)
	if err != nil {
		return nil, err
	}
	// Only the first row of the last factor matters.
	whole := r.product(ctx, &vector, from, to+1, 1, runtime.GOMAXPROCS(0))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	x, err := reduce(whole.entries[0][0], whole.den)
	if err != nil {
		return nil, err
	}
	if prime.Mul(prime.OfBig(x.Num()), wantDen) != prime.Mul(prime.OfBig(x.Denom()), wantNum) {
		return nil, errCheck
	}
	return x, nil
}

// A matrix is entries/den. Equal numbers in it are often one pointer, and are then
// multiplied only once: a sum has the same product all along its diagonal.
type matrix struct {
	entries [][]*big.Int
	den     *big.Int
}

// column writes a vector over one denominator.
func column(v []*big.Rat) matrix {
	m := matrix{den: big.NewInt(1)}
	for _, x := range v {
		m.den = kernel.Mul(m.den, x.Denom())
	}
	for _, x := range v {
		scale, _ := kernel.QuoRem(m.den, x.Denom())
		m.entries = append(m.entries, []*big.Int{kernel.Mul(x.Num(), scale)})
	}
	return m
}

// product returns the leading rows of M(to-1) ... M(from), times the vector if that is
// not nil. It returns nonsense once ctx is done.
func (r *Recurrence) product(ctx context.Context, vector *matrix, from, to, rows, cores int) matrix {
	const stepsInOrder = 32
	if to-from <= stepsInOrder || to-from > 1<<10 && ctx.Err() != nil {
		m := r.inOrder(from, min(to, from+stepsInOrder))
		m.entries = m.entries[:rows]
		if vector != nil {
			return m.times(*vector)
		}
		return m
	}
	middle := from + (to-from)/2
	var early, late matrix
	var wg sync.WaitGroup
	first := func() { early = r.product(ctx, vector, from, middle, len(r.Matrix), cores/2) }
	if cores > 1 {
		wg.Go(first)
	} else {
		first()
	}
	late = r.product(ctx, nil, middle, to, rows, cores-cores/2)
	wg.Wait()
	return late.times(early)
}

// inOrder multiplies a few matrices one by one.
func (r *Recurrence) inOrder(from, to int) matrix {
	d := len(r.Matrix)
	m, next := matrix{square(d), big.NewInt(1)}, square(d)
	for i := range d {
		m.entries[i][i].SetInt64(1)
	}
	t, factor, term := new(big.Int), new(big.Int), new(big.Int)
	for step := from; step < to; step++ {
		t.SetInt64(int64(step))
		for i, row := range r.Matrix {
			for _, sum := range next[i] {
				sum.SetInt64(0)
			}
			for k, p := range row {
				if len(p) == 0 {
					continue
				}
				p.at(factor, t)
				for j, sum := range next[i] {
					addProduct(sum, factor, m.entries[k][j], term)
				}
			}
		}
		m.entries, next = next, m.entries
		m.den, term = term.Mul(m.den, r.Den.at(factor, t)), m.den
	}
	for _, row := range m.entries {
		for j, x := range row {
			if x.Cmp(m.den) == 0 {
				row[j] = m.den
			}
		}
	}
	return m
}

// addProduct adds x y to sum, with the help of a scratch number.
func addProduct(sum, x, y, scratch *big.Int) {
	if sum.Sign() == 0 {
		sum.Mul(x, y)
	} else {
		sum.Add(sum, scratch.Mul(x, y))
	}
}

func square(d int) [][]*big.Int {
	entries := make([][]*big.Int, d)
	for i := range entries {
		for range d {
			entries[i] = append(entries[i], new(big.Int))
		}
	}
	return entries
}

// isFull reports whether no entry is zero, so that a product has no term to leave out.
func (m matrix) isFull() bool {
	hasZero := func(row []*big.Int) bool {
		return slices.ContainsFunc(row, func(x *big.Int) bool { return x.Sign() == 0 })
	}
	return !slices.ContainsFunc(m.entries, hasZero)
}

// times returns the product m n.
func (m matrix) times(n matrix) matrix {
	z := matrix{den: kernel.Mul(m.den, n.den)}
	if len(n.entries) == 2 && m.isFull() && n.isFull() {
		var rows, columns [][2]*big.Int
		for _, row := range m.entries {
			rows = append(rows, [2]*big.Int(row))
		}
		for j := range n.entries[0] {
			columns = append(columns, [2]*big.Int{n.entries[0][j], n.entries[1][j]})
		}
		z.entries = kernel.Dots(rows, columns)
		return z
	}
	for _, row := range m.entries {
		sums := make([]*big.Int, len(n.entries[0]))
		for j := range sums {
			sums[j] = new(big.Int)
			for k, x := range row {
				y, term := n.entries[k][j], z.den
				if x.Sign() == 0 || y.Sign() == 0 {
					continue
				}
				if x != m.den || y != n.den {
					term = kernel.Mul(x, y)
				}
				if sums[j].Sign() != 0 {
					term = new(big.Int).Add(sums[j], term)
				}
				sums[j] = term
			}
		}
		z.entries = append(z.entries, sums)
	}
	return z
}
