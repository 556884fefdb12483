package guess

import (
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// sumSolutions solves p[0](g) y(g) + ... + p[r](g) y(g-r) = p[r+1](g) for an exponential
// polynomial y, by undetermined coefficients. It returns a solution, and a basis of those
// that make the left side zero. The degree of y may be high by about extra.
func sumSolutions(p []form.Sum, extra int) (particular form.Sum, free []form.Sum, ok bool) {
	const mostTerms = 200
	if len(slices.Concat(p...)) > mostTerms {
		return nil, nil, false
	}
	coefs, drive := p[:len(p)-1], p[len(p)-1]
	trials := trialTerms(coefs, drive, extra)
	columns := make([]form.Sum, len(trials))
	for i, y := range trials {
		for j, c := range coefs {
			columns[i] = columns[i].Add(c.Mul(y.Compose(1, -j)))
		}
	}
	x, kernel, ok := solveLinear(coefficientRows(append(columns, drive)), len(trials))
	combine := func(x []form.Scalar) (y form.Sum) {
		for i, c := range x {
			y = y.Add(trials[i].Scale(c))
		}
		return y
	}
	for _, x := range kernel {
		free = append(free, combine(x))
	}
	return combine(x), free, ok
}

// trialTerms lists the terms g^k b^g that y is allowed. Leading terms may cancel on the
// left, so the degree is a guess, with some to spare.
func trialTerms(coefs []form.Sum, drive form.Sum, extra int) []form.Sum {
	const most = 160
	bases := []form.Scalar{form.Int(1)}
	top, spare := 0, 6
	for _, c := range coefs {
		top = max(top, degree(c))
		if !c.IsPolynomial() {
			spare = 0
		}
		for _, t := range c {
			for _, u := range drive {
				if b := u.Base.Over(t.Base); !slices.ContainsFunc(bases, b.Equal) {
					bases = append(bases, b)
				}
			}
		}
	}
	var trials []form.Sum
	for k := range max(degree(drive)-top, 0) + len(coefs) + extra + spare {
		for _, b := range bases {
			trials = append(trials, form.Monomial(form.Int(1), k, b))
		}
	}
	return trials[:min(len(trials), most)]
}

// coefficientRows has a row for each kind of term, with its coefficient in each sum.
func coefficientRows(sums []form.Sum) [][]form.Scalar {
	var kinds []form.Term
	var rows [][]form.Scalar
	for column, sum := range sums {
		for _, t := range sum {
			i := slices.IndexFunc(kinds, func(u form.Term) bool { return u.Deg == t.Deg && u.SameGrowth(t) })
			if i < 0 {
				i, kinds, rows = len(kinds), append(kinds, t), append(rows, make([]form.Scalar, len(sums)))
			}
			rows[i][column] = t.Coef
		}
	}
	return rows
}

// solveLinear solves equations in n unknowns by Gauss-Jordan elimination, which overwrites
// the rows. Each has its right side last. The kernel spans the differences of solutions.
func solveLinear(rows [][]form.Scalar, n int) (x []form.Scalar, kernel [][]form.Scalar, ok bool) {
	var pivots []int // the column of each row that has been reduced
	for column := range n {
		done := len(pivots)
		i := slices.IndexFunc(rows[done:], func(row []form.Scalar) bool { return !row[column].IsZero() })
		if i < 0 {
			// The column is a combination of those before it.
			v := make([]form.Scalar, n)
			v[column] = form.Int(1)
			for k, pivot := range pivots {
				v[pivot] = rows[k][column].Neg()
			}
			kernel = append(kernel, v)
			continue
		}
		rows[done], rows[done+i] = rows[done+i], rows[done]
		if tooLong(rows[done]) {
			return nil, nil, false
		}
		eliminate(rows, done, column)
		pivots = append(pivots, column)
	}
	x = make([]form.Scalar, n)
	for k, pivot := range pivots {
		x[pivot] = rows[k][n]
	}
	return x, kernel, !slices.ContainsFunc(rows[len(pivots):], func(row []form.Scalar) bool { return !row[n].IsZero() })
}

// tooLong reports whether elimination has swollen a row, as it does if there is no solution
// and there are parameters. One with a readable solution stays short.
func tooLong(row []form.Scalar) bool {
	const mostBits = 1 << 15
	bits := 0
	for _, c := range row {
		if len(c.Vars()) > 0 {
			bits += c.Bits()
		}
	}
	return bits > mostBits
}

// eliminate makes the entry at the pivot 1, and the others in its column 0.
func eliminate(rows [][]form.Scalar, pivot, column int) {
	inverse := form.Int(1).Over(rows[pivot][column])
	for k, c := range rows[pivot] {
		rows[pivot][k] = c.Mul(inverse)
	}
	for i, row := range rows {
		multiple := row[column]
		if i == pivot || multiple.IsZero() {
			continue
		}
		for k := column; k < len(row); k++ {
			row[k] = row[k].Sub(multiple.Mul(rows[pivot][k]))
		}
	}
}
