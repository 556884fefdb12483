package proofs_test

// Exponents, indices and orders are held in machine words. A number that wraps around
// to 0 would turn a false claim into an identity.

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

const giantsModel = "param m >= 2; param n >= 1; series x; " +
	"a[0] = 1; a[g] = a[g-1] + 1; u[0] = 2; u[1] = 3; u[2] = 5; u[g] = u[g-1] + u[g-3]"

func TestSquaringSixtyFourTimesDoesNotGiveOne(t *testing.T) {
	for _, base := range strings.Fields("g 1/g 1/(g+1) 1/(2^g+1) m 1/m m^n 2^m (-1)^g*m pi ln(m) x^g a u factorial(g)") {
		r := check(t, sixtyFourTimes(base, "@ * @"), "c64 = 1 for g >= 1", proofs.Options{})
		assert.NotEqual(t, proofs.Proved, r.Verdict, base)
	}
}

// sixtyFourTimes defines c0 as the base, and c1 to c64 by a step in which @ is the one before.
func sixtyFourTimes(base, step string) string {
	source := giantsModel + "; c0[g] = " + base
	for i := range 64 {
		source += fmt.Sprintf("; c%d[g] = %s", i+1, strings.ReplaceAll(step, "@", fmt.Sprint("c", i)))
	}
	return source
}

func TestSixtyFourStepsAreNotTakenTwoToThe64Times(t *testing.T) {
	assert.Equal(t, proofs.Refuted, check(t, sixtyFourTimes("g", "@ * @"), "c64 ~ 1", proofs.Options{}).Verdict)
	assert.NotEqual(t, proofs.Proved, check(t, sixtyFourTimes("2^g", "@ * @"), "c64 ~ 1", proofs.Options{}).Verdict)

	doubled := sixtyFourTimes("a", "@[2g]")
	assert.Equal(t, proofs.Proved, check(t, doubled, "c8 = 256 g + 1", proofs.Options{}).Verdict)
	assert.Equal(t, proofs.Checked, check(t, doubled, "c12 = 4096 g + 1", proofs.Options{At: big.NewInt(3)}).Verdict)
	assert.NotEqual(t, proofs.Proved, check(t, doubled, "c64 = 1 for g >= 1", proofs.Options{}).Verdict)
}

func TestAFarTermOfASquaringRule(t *testing.T) {
	for _, start := range []string{"m", "ln(2)"} {
		source := "param m >= 1; b[0] = " + start + "; b[g] = b[g-1] b[g-1]"
		for _, claim := range []string{"b[64] = 1", "b[65] = b[64]"} {
			assert.NotEqual(t, proofs.Proved, check(t, source, claim, proofs.Options{}).Verdict, "%s: %s", start, claim)
		}
		assert.Equal(t, proofs.Proved, check(t, source, "b[20] = "+start+"^1048576", proofs.Options{}).Verdict, start)
	}
}

func TestSquaringASharedExpression(t *testing.T) {
	model := parseModel(t, giantsModel)
	claim := parseClaim(t, model, "m = 1")
	for range 64 {
		claim.Left = claim.Left.Mul(claim.Left)
	}
	r, err := proofs.NewChecker(model, proofs.Options{}).Check(t.Context(), claim)
	require.NoError(t, err)
	assert.NotEqual(t, proofs.Proved, r.Verdict)
}

// The value is ln(2)^(2^29), a polynomial in ln 2 with one term and half a billion missing ones.
func TestAHighPowerOfAConstantTakesNoMemory(t *testing.T) {
	model := parseModel(t, "b[0] = ln(2); b[g] = b[g-1] b[g-1]")
	b, err := model.Quantity("b[29]")
	require.NoError(t, err)
	value, err := recurrence.NewEngine(model.System(), recurrence.Limits{}).Value(t.Context(), b, new(big.Int))
	require.NoError(t, err)
	digits, err := value.Digits(t.Context(), 8)
	require.NoError(t, err)
	assert.Equal(t, "1.2709367e-85456180", digits, "as PARI/GP gives it")
}

func TestGiantConstants(t *testing.T) {
	const untrue = "g^N=1 m^(N*g)=1 (g+1)^N=1 m^(N*n)=1 pi^N=1 coeff(x^N,0)=1 coeff((1+x)^N,1)=0 factorial(g)^N=1 " +
		"factorial(g+N)=factorial(g) binomial(g,N)=0 u[N*g]=2 mod(g,N)=g floor(g/N)=0 sin(pi*g/N)=0 " +
		"(g-N)/(g-N)=1 (m-N)/(m-N)=1 sum(k=1..N,1)=0 (m^(1/N))^N=1 u^N=1 g^N~1 (g+1)^(-N)~1 mod(m^N,3)=1 " +
		"prod(k=1..g,k-N)/prod(k=1..g,k-N)=1"
	model := parseModel(t, giantsModel)
	for _, giant := range []string{"536870910", "4294967296", "18446744073709551616"} {
		for _, text := range strings.Fields(strings.ReplaceAll(untrue, "N", giant)) {
			r, err := proofs.NewChecker(model, proofs.Options{}).Check(t.Context(), parseClaim(t, model, text+" for g >= 1"))
			require.NoError(t, err, text)
			assert.NotEqual(t, proofs.Proved, r.Verdict, text)
		}
	}
}
