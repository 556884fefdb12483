package paper

// The names in the claims, as measured on a built graph. None of them uses an
// equation of the paper: each is a count, a linear system or a determinant.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/poly"
)

// atSite are the quantities of two nodes u and v. Where a root matters, it is v.
var atSite = map[string]func(s *specimen, u, v int) poly.Frac{
	"Fuv":      (*specimen).time,
	"Fvu":      func(s *specimen, u, v int) poly.Frac { return s.time(v, u) },
	"Fux":      func(s *specimen, u, v int) poly.Frac { return s.time(u, s.Parents(v)[u]) },
	"Fxv":      func(s *specimen, u, v int) poly.Frac { return s.time(s.Parents(v)[u], v) },
	"Fnear":    func(s *specimen, u, v int) poly.Frac { return s.total(s.Neighbours()[u], v) },
	"Ruv":      func(s *specimen, u, v int) poly.Frac { return poly.FromRat(s.resistances()[u][v]) },
	"Cu":       func(s *specimen, u, v int) poly.Frac { return count(s.Branch(u, v)) },
	"Cx":       func(s *specimen, u, v int) poly.Frac { return count(s.Branch(s.Parents(v)[u], v)) },
	"Eu":       func(s *specimen, u, v int) poly.Frac { return count(s.edgesAmong(s.Branch(u, v))) },
	"degree":   func(s *specimen, u, _ int) poly.Frac { return count(s.Neighbours()[u]) },
	"children": func(s *specimen, u, v int) poly.Frac { return count(s.children(u, v)) },
	"sumFxu":   func(s *specimen, u, v int) poly.Frac { return s.total(s.children(u, v), u) },
	"sumFxv":   func(s *specimen, u, v int) poly.Frac { return s.total(s.children(u, v), v) },
	"sumCx": func(s *specimen, u, v int) poly.Frac {
		return sum(s.children(u, v), func(x int) poly.Frac { return count(s.Branch(x, u)) })
	},
}

// A measurement is a quantity of a whole graph.
type measurement struct {
	first int // the generation from which it exists
	of    func(*specimen) poly.Frac
}

var ofWalks = map[string]measurement{
	"nodes":   {0, func(s *specimen) poly.Frac { return count(s.all()) }},
	"edges":   {0, func(s *specimen) poly.Frac { return count(s.Edges) }},
	"Nint":    {1, func(s *specimen) poly.Frac { return count(s.middles()) }},
	"Next":    {1, func(s *specimen) poly.Frac { return count(s.leaves()) }},
	"Fint":    {1, func(s *specimen) poly.Frac { return s.total(s.middles(), s.trap) }},
	"Fext":    {1, func(s *specimen) poly.Frac { return s.total(s.leaves(), s.trap) }},
	"Ftot":    {1, func(s *specimen) poly.Frac { return s.total(s.all(), s.trap) }},
	"Fnew":    {1, func(s *specimen) poly.Frac { return s.total(s.all()[s.previous().Nodes:], s.trap) }},
	"Fold":    {1, func(s *specimen) poly.Frac { return s.total(s.previous().all(), s.trap) }},
	"Foldint": {2, func(s *specimen) poly.Frac { return s.total(s.previous().middles(), s.trap) }},
	"pmfpt":   {1, func(s *specimen) poly.Frac { return mean(s.total(s.all(), s.trap), s.Nodes-1) }},
	"Fsum":    {0, (*specimen).allTimes},
	"emfpt":   {0, func(s *specimen) poly.Frac { return mean(s.allTimes(), s.Nodes*(s.Nodes-1)) }},
	"Rtot":    {0, func(s *specimen) poly.Frac { return sum(slices.Concat(s.resistances()...), poly.FromRat) }},
}

var ofSpectrum = map[string]measurement{
	"P": minor(0), "Q": minor(1), "R": minor(2),
	"V": minor(0), "V1": minor(1), "V2": minor(2), "V3": minor(3),
	"P'":          {0, (*specimen).quotient},
	"V'":          {0, (*specimen).quotient},
	"p0":          {0, func(s *specimen) poly.Frac { return coefficient(s.quotient(), 0) }},
	"p1":          {0, func(s *specimen) poly.Frac { return coefficient(s.quotient(), 1) }},
	"lead":        {0, func(s *specimen) poly.Frac { return coefficient(s.quotient(), s.Nodes-1) }},
	"detL":        {0, func(s *specimen) poly.Frac { return poly.FromRat(s.Laplacian().Det()) }},
	"zeta1":       {0, func(s *specimen) poly.Frac { return poly.FromRat(s.PseudoInverse().Trace()) }},
	"reciprocals": {0, func(s *specimen) poly.Frac { return poly.FromRat(s.deflated().Inverse().Trace()) }},
	"roots": {0, func(s *specimen) poly.Frac {
		return polynomial(explicit.Determinant(s.deflated().Shift)).Mul(poly.Int(-1).Pow(s.Nodes - 1))
	}},
}

func minor(k int) measurement {
	return measurement{0, func(s *specimen) poly.Frac { return s.minor(k) }}
}

// quotient returns det(L - xI)/x.
func (s *specimen) quotient() poly.Frac {
	q, _ := s.minor(0).Quo(variable()) // x is not zero
	return q
}

// deflated returns the Laplacian acting on vectors modulo the constant ones. It
// has the same eigenvalues, but for the 0.
func (s *specimen) deflated() explicit.Matrix {
	l := s.Laplacian()
	return explicit.NewMatrix(s.Nodes-1, func(i, j int) *big.Rat { return new(big.Rat).Sub(l[i+1][j+1], l[0][j+1]) })
}

func (s *specimen) all() []int { return upTo(s.Nodes) }

func (s *specimen) children(u, root int) []int {
	parent := s.Parents(root)[u]
	return slices.DeleteFunc(s.Neighbours()[u], func(x int) bool { return x == parent })
}

func (s *specimen) edgesAmong(nodes []int) [][2]int {
	return slices.DeleteFunc(slices.Clone(s.Edges), func(e [2]int) bool {
		return !slices.Contains(nodes, e[0]) || !slices.Contains(nodes, e[1])
	})
}

// total sums the passage times from the sources to the target.
func (s *specimen) total(sources []int, target int) poly.Frac {
	return sum(sources, func(u int) poly.Frac { return s.time(u, target) })
}

func (s *specimen) allTimes() poly.Frac {
	return sum(s.all(), func(v int) poly.Frac { return s.total(s.all(), v) })
}

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func count[T any](list []T) poly.Frac { return poly.Int(int64(len(list))) }

func mean(total poly.Frac, n int) poly.Frac { return total.Mul(poly.FromRat(big.NewRat(1, int64(n)))) }

func sum[T any](list []T, term func(T) poly.Frac) poly.Frac {
	total := poly.Int(0)
	for _, item := range list {
		total = total.Add(term(item))
	}
	return total
}
