package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"time"
)

// A sequence is a user's file, of which one far term is asked for.
type sequence struct {
	name     string
	source   string // the file
	quantity string
	script   string // gp's best method for the term g
	residue  string // gp's method modulo p, where ten times the size is affordable
}

// The sums and products are by binary splitting, which vecprod does too.
var holonomic = []sequence{
	{
		name: "harmonic number", quantity: "a",
		source:  "a[0] = 0\na[g+1] = a + 1/(g+1)",
		script:  "harmonic(g)",
		residue: "my(u = 0, v = 1); for(k = 1, g, u = (k*u + v) % p; v = k*v % p); Mod(u, p)/v",
	},
	{
		name: "factorial", quantity: "a",
		source:  "a[0] = 1\na[g+1] = (g+1) a",
		script:  "g!",
		residue: "my(u = 1); for(k = 1, g, u = k*u % p); Mod(u, p)",
	},
	{
		name: "derangements", quantity: "a",
		source: "a[0] = 1\na[1] = 0\na[g+2] = (g+1) (a[g+1] + a)",
		// The first-order rule a(k) = k a(k-1) + (-1)^k takes a quarter of the products.
		script: `my(split = (i, j) -> my(u = 1, v = 0, m = (i + j)\2); ` +
			`if(j - i < 32, for(k = i + 1, j, u *= k; v = k*v + 1 - k%2*2); return([u, v])); ` +
			`[u, v] = self()(i, m); my([s, t] = self()(m, j)); [s*u, s*v + t]); vecsum(split(0, g))`,
		residue: "my(u = 1); for(k = 1, g, u = (k*u + 1 - k%2*2) % p); Mod(u, p)",
	},
	{
		name: "Apery number", quantity: "a",
		source: "a[0] = 1\na[1] = 5\na[g] = ((34 g^3 - 51 g^2 + 27 g - 5) a[g-1] - (g-1)^3 a[g-2])/g^3",
		script: `my(half = (i, j) -> vecprod(vector(j - i, k, my(n = j + 1 - k); ` +
			`[((34*n - 51)*n + 27)*n - 5, -(n - 1)^6; 1, 0]))); half(g\2, g)[1,]*half(0, g\2)[,1]\g!^3`,
	},
}

// The grid's Laplacian has the eigenvalues m + n, with m one of the path of 4 nodes and n
// one of the path of g. The sum of their reciprocals over n is a logarithmic derivative
// of a Chebyshev polynomial, and the two irrational m are conjugate.
var grid = sequence{
	name: "4 by g grid, kirchhoff", quantity: "kirchhoff",
	source: "graph S[1](a, b, c, d) = a-b-c-d\n" +
		"graph S[g+1](a, b, c, d) = S[g](w, x, y, z), a-w, b-x, c-y, d-z, a-b-c-d",
	script: `my(part = m -> my(s = m + 2, z = lift(Mod(x, x^2 - s*x + 1)^g), u = polcoef(z, 1), v = polcoef(z, 0), ` +
		`c = 1/(s^2 - 4)); trace(1/m + (g - 1)*s*c) + trace(v*conj(u)*2*g*c)/norm(u)); ` +
		`4*g*((g^2 - 1)/6 + part(2)/2 + part(2 + quadgen(8)))`,
}

// term returns the job of finding the term g.
func (b *bench) term(s sequence, g int) (job, error) {
	path := b.path("sequence.exact")
	j := job{
		work: fmt.Sprintf("%s, g = %d", s.name, g),
		ours: b.exact("eval", path, s.quantity, "-g", strconv.Itoa(g)),
		peer: gp(fmt.Sprintf("g = %d; print((() -> %s)())", g, s.script)),
	}
	if s.residue != "" {
		j.residue = fmt.Sprintf("my(g = %d); %s", g, s.residue)
	}
	return j, os.WriteFile(path, []byte(s.source+"\n"), 0o600)
}

func (b *bench) holonomic() error {
	for _, s := range holonomic {
		j, err := b.term(s, b.farTerm)
		if err != nil {
			return err
		}
		if err := b.race(j, 2); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) grid() error {
	const limit = 5 * time.Second
	j, err := b.term(grid, b.gridLength)
	if err != nil {
		return err
	}
	costs, err := b.sideBySide(j.ours, j.peer)
	if err != nil {
		return err
	}
	b.report(row{j.work, costs[0], costs[1].wall, fmt.Sprint("under ", limit), costs[0].wall < limit})
	return nil
}

// highOrder returns the job of finding the term 10^18, modulo a prime, of a rule
// with random coefficients and initial values. gp raises x to that power modulo the
// characteristic polynomial.
func (b *bench) highOrder(order int) (job, error) {
	const prime = 1_000_000_007
	r := rand.New(rand.NewPCG(5, 6))
	var source strings.Builder
	var initial, coefficients, terms []string
	for i := range order {
		a, c := strconv.Itoa(r.IntN(prime)), strconv.Itoa(1+r.IntN(prime-1))
		fmt.Fprintf(&source, "a[%d] = %s\n", i, a)
		initial, coefficients = append(initial, a), append(coefficients, c)
		terms = append(terms, fmt.Sprintf("%s a[g-%d]", c, i+1))
	}
	fmt.Fprintln(&source, "a[g] =", strings.Join(terms, " + "))
	path := b.path("sequence.exact")
	return job{
		work: fmt.Sprintf("order %d, g = 1e18, modulo %d", order, prime),
		ours: b.exact("eval", path, "a", "-g", "1e18", "--mod", strconv.Itoa(prime)),
		peer: gp(fmt.Sprintf("a = [%s]; c = [%s]; one = Mod(1, %d); ",
			strings.Join(initial, ","), strings.Join(coefficients, ","), prime) +
			"z = Mod(one*x, one*(x^#c - Pol(c)))^10^18; print(lift(Vecrev(lift(z), #c)*a~))"),
	}, os.WriteFile(path, []byte(source.String()), 0o600)
}

func (b *bench) order() error {
	j, err := b.highOrder(b.ruleOrder)
	if err != nil {
		return err
	}
	return b.race(j, 1)
}
