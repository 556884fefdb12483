package models_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// path is the path with 2^g edges.
const path = "graph P[0](a, b) = a-b; graph P[g+1](a, b) = P[g](a, x), P[g](x, b); "

func TestMeaningOfRules(t *testing.T) {
	for _, c := range []struct {
		src, quantity string
		g             int
		want          string
	}{
		{"graph K(a) = a-b-c-a", "kemeny", 0, "4/3"},
		{"graph K(1) = 1-2-3-4-1, 1-3, 2-4", "trees(K)", 0, "16"},
		{"graph K(a, b) = 2 * 3 * a-b", "trees", 0, "6"},
		{"graph K(a) = 2 * (a-x, 3 * x-y)", "nodes", 0, "9"},
		{"graph K(a) = 2 * a-x, 3 * x-y", "nodes", 0, "5"},
		{"graph S[g](o) = (g+1) * o-x", "edges", 4, "5"},
		{"index n; graph S[1](o) = o-x; graph S[n+1](o) = S(o), 2^(n-1) * o-x", "edges", 4, "8"},
		{"graph F[0](o) = o-x; graph F[1](o) = o-x; graph F[g+2](o) = F[g+1](o), F[g](o)", "edges", 9, "55"},
		{path, "edges(P[g+1]) + edges(P[2]) + edges(P)^2", 1, "12"},
		{path, `\frac{\mathrm{edges}(P_{g+1})}{\mathrm{zeta2}(P_0)}`, 1, "16"},
		{path, "coeff(charpoly(P[g], b, a), 0) + coeff(x, 1)", 3, "9"},
		{path + "trap x", "pmfpt + pmfpt(P[g])", 1, "2"},
		{path + "graph C[g](a) = P[g](a, b), a-b", "trees + trees(P[g])", 3, "10"},
		{path + "graph K(a) = P[2](a, b)^3", "edges", 0, "12"},
		{path + "nodes[g] = 7; P[g] = 100", "nodes + nodes(P[g]) + P", 1, "110"},
		{path + "x[g] = 5", "x + coeff(x' charpoly, 2)", 0, "3"},
		{"graph H(a, b) = a-x, b-y; graph K(a) = H(a, b), a-b", "kirchhoff + nodes(H)", 0, "14"},
		{"use gasket; h[g] = edges(S[g+1])", "h", 1, "27"},
		{"use gasket; graph G[g](a) = S[g](a, b, c), a-leaf", "edges - edges(S[g])", 2, "1"},
		{"use vicsek3; trap a", "pmfpt", 1, "17/3"},
		{"use vicsek3; graph V[g](a) = a-b", "nodes + zeta1", 2, "5/2"},
	} {
		assert.Equal(t, c.want, file(t, lines(c.src), nil).iterate(c.quantity, c.g), c.src)
	}
}

func TestWholeCounts(t *testing.T) {
	for _, count := range []string{"(m (m-1) / 2)", "((3^g - 1) / 2)", "(g-2)^2", "2^m", "m^g", "(3 - k)", "(6/k)", "(m g)", "0", "((m-2) (m-3))"} {
		_, err := models.Parse("my.exact", []byte(lines("param m >= 1, k = 1..3; graph S[g](o) = o-y, "+count+" * o-x")))
		require.NoError(t, err, count)
	}
}

func TestErrorsInRules(t *testing.T) {
	var many []string
	for i := range 501 {
		many = append(many, fmt.Sprint("n", i))
	}
	for _, c := range []struct{ src, place, cause string }{
		{"graph K(a) = a-b-b", "1:18", "graph K has a loop at b"},
		{path + "graph C[g](a) = P[g](a, a)", "3:25", "graph C[g] could have a loop"},
		{path + "graph C[g](a) = P[g](a)", "3:17", "P has 2 terminals, but this copy in graph C[g] gives 1"},
		{"graph T[0](a) = a-b; graph T[g+1](a, b) = a-b", "2:7", "1 terminal on line 1"},
		{"graph K(a, a) = a-b", "1:12", "terminal a twice"},
		{"graph K(a, c) = a-b", "1:12", "never uses its terminal c"},
		{"graph K(a) = Q[1](a)", "1:14", "unknown graph Q"},
		{"graph K(a) = a-b; graph L(a) = K[1](a)", "2:14", "takes no index"},
		{path + "graph K(a) = P[g](a, b)", "3:14", "only a fixed generation"},
		{"graph K(a) = g * a-b", "1:14", "cannot depend on the generation"},
		{"graph K(a) = a-b; graph K(a) = a-c", "2:7", "already defined"},
		{path + "graph P[g](a, b) = a-b", "3:7", "already has a rule"},
		{path + "graph P[0](a, b) = a-b", "3:7", "already given"},
		{path + "graph P[2](a, b) = a-b", "3:7", "P[1] is missing"},
		{"graph T[0](a) = a-b", "1:7", "has no rule"},
		{"graph T[5000](a) = a-b", "1:9", "at most"},
		{"graph T[g+1](a) = T[g](a), a-b", "1:7", "no first generation"},
		{"graph T[0](a) = a-b; graph T[g+2](a) = T[g](a)", "2:7", "T[1] needs T[-1]"},
		{path + "graph K(a) = P[-1](a, b)", "3:7", "K needs P[-1]"},
		{"graph T[0](a) = a-b; graph T[g](a) = T[g](a)", "2:7", "circular"},
		{"graph T[0](a) = a-b; graph T[g](a) = T[g+1](a)", "2:7", "circular"},
		{"graph T[0](a) = T[1](a); graph T[g+1](a) = T[g](a)", "2:7", "circular"},
		{"graph K(a) = L(a); graph L(a) = K(a)", "2:7", "circular"},
		{"graph K(a) = a-b, c-d", "1:7", "no path joins c to a terminal"},
		{"graph K(a) = a-b, 0 * c-d", "1:7", "no path joins c"},
		{"graph K(a, b) = a-x, b-y", "1:7", "no path joins a to b"},
		{"param m >= 0; graph K(a, b) = m * a-b", "2:7", "count can be 0"},
		{"graph H(a, b) = a-x, b-y; graph K(a, b) = H(a, b)^2, a-b", "2:7", "ends are not joined"},
		{"graph H(a, b) = a-x, b-y; graph K(a) = H(a, b), a-b; h[g] = emfpt(H)", "3:8", "connected at every generation"},
		{ // the joined pair moves round, and reaches a and c only at generation 2
			"graph H[0](a, b, c) = a-b, c-x; graph H[g+1](a, b, c) = H[g](c, a, b); graph T[g](a) = H[g](a, b, c), b-c",
			"3:7", "T[2] is disconnected",
		},
		{"param m >= 1; graph K(a) = a-b, (m-2) * a-x", "2:20", "0 or more"},
		{"param m; graph K(a) = a-b, m * a-x", "2:19", "0 or more"},
		{"graph S[g](a) = a-b, (100 - g) * a-x", "1:23", "0 or more"},
		{"param m >= 1; graph K(a) = (m/2) * a-x", "2:15", "whole number"},
		{"graph S[g](a) = 2^(g-1) * a-x", "1:17", "whole number"},
		{"graph K(a) = sqrt(2) * a-x", "1:14", "whole number"},
		{"graph K(a) = (1/0) * a-x", "1:15", "whole number"},
		{"h[g] = 2; graph S[g](a) = h * a-x", "2:17", "a count can use only"},
		{"param m >= 1; graph K(a) = m+1 * a-x", "2:14", "in brackets"},
		{"graph K(a) = a-b, 2 a-x", "1:19", "k * a-b"},
		{"graph K = a-b", "1:9", "terminals in brackets"},
		{path + "graph C[g](a) = P[g](a, b)^0", "3:28", "from 1 to"},
		{path + "graph C[g](a) = P[g](a, b)^g", "3:28", "cannot depend on the generation"},
		{"graph K(a) = a-b; graph L(a) = K(a)^2", "2:19", "2 terminals"},
		{path + "trap y", "3:6", "names no node y"},
		{"graph K(a) = 2 * a-x; trap x", "2:6", "repeated part"},
		{"trap x", "1:6", "no graph"},
		{path + "trap x; trap a", "4:6", "only one"},
		{path + "h[g] = charpoly(Q[g])", "3:17", "unknown graph Q"},
		{path + "h[g] = charpoly(P[g], x)", "3:23", "not a terminal"},
		{path + "h[g] = charpoly(P[g], a, a)", "3:26", "already removed"},
		{path + "h[g] = emfpt(P[g], a)", "3:20", "takes only a graph"},
		{"graph K(" + strings.Join(many, ",") + ") = a-b", "1:127", "more than 32 terminals"},
		{"graph K(n0) = " + strings.Join(many, "-"), "1:2405", "more than 500 nodes"},
		{"graph K(a) = " + strings.Repeat("(", 300) + "a-b" + strings.Repeat(")", 300), "1:214", "nested"},
	} {
		_, err := models.Parse("my.exact", []byte(lines(c.src)))
		var fault *syntax.Error
		if assert.ErrorAs(t, err, &fault, c.src) {
			assert.Equal(t, c.place, fmt.Sprint(fault.Line, ":", fault.Column), c.src)
			assert.Contains(t, err.Error(), c.cause, c.src)
		}
	}
}

func TestChainsWaitForTheirLengths(t *testing.T) {
	for _, whole := range []subject{builtIn(t, "flower", nil), file(t, "use flower", nil)} {
		half := bind(t, whole.Model, set("u", 2))
		var unbound *recurrence.UnboundError
		_, err := half.Quantity("edges")
		require.ErrorAs(t, err, &unbound)
		assert.Equal(t, []string{"v"}, unbound.Params)
		_, err = half.ParseClaim("edges = 1")
		require.ErrorAs(t, err, &unbound)
		assert.Empty(t, half.Claims())

		assert.Equal(t, "49", bind(t, half.Model, set("v", 5)).value("edges", 2))
		_, err = half.Bind(set("u", 3))
		require.ErrorContains(t, err, "no free parameter u")
	}
}

func TestBuilding(t *testing.T) {
	s := builtIn(t, "tfractal", set("m", 1))
	built, err := s.Graph(t.Context(), 1, 4)
	require.NoError(t, err)
	drawn, err := (*compile.Model)(s.Model).Graph(t.Context(), 1, 4)
	require.NoError(t, err)
	outline := drawn.Outline
	require.Len(t, outline.Whole.Parts, 3)
	assert.Equal(t, []int{2, 3}, outline.Whole.Nodes)
	assert.Equal(t, compile.Outline{TerminalNames: []string{"a", "b"}, TrapNames: []string{"x"}, Whole: outline.Whole}, outline)
	assert.EqualExportedValues(t, &models.Graph{Nodes: 4, Edges: [][2]int{{0, 2}, {2, 1}, {2, 3}}, Terminals: []int{0, 1}, Trap: 2, Traps: []int{2}}, built)

	for _, c := range []struct {
		subject
		g     int
		cause string
	}{
		{s, 3, "28 nodes"}, {s, 5000, "over 1e308 nodes"}, {s, 1e9, "up to generation"}, {s, -1, "first generation is 0"},
		{builtIn(t, "tfractal", nil), 1, "no value for m"},
		{file(t, "graph K(a, b) = 1e9 * a-b", nil), 0, "1000000000 edges"},
		{file(t, "a[g] = 1", nil), 0, "no graph statement"},
	} {
		_, err := c.Graph(t.Context(), c.g, 27)
		require.ErrorContains(t, err, c.cause)
	}
}
