package form_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

// Two primes just beyond trial division, and a constant that is 1 only once it is settled.
const (
	twoPrimes = "(65537*65539)"
	squared   = "((-1)^m)^2"
)

func TestSettlingFindsIdentities(t *testing.T) {
	identities := []identity{
		{"2^(g/2 + 1/2)", "sqrt(2)^(g+1)", 0},
		{"2^(g^2*" + squared + ")*3^(g^2)", "6^(g^2)", 0},
		{"2^(g^2*sqrt" + twoPrimes + ")", "2^(g^2*sqrt(65537)*sqrt(65539))", 0},
		{"ln(m+1)*" + squared, "ln(m+1)", 0},
	}
	for n := 1; n <= 6; n++ {
		identities = append(identities, identity{
			fmt.Sprintf("ln(65537^%d*65539)", n), fmt.Sprintf("%d*ln(65537) + ln(65539)", n), 0,
		})
	}
	assertIdentities(t, over(m1), identities)

	f, _ := solve(t, "1/(-1)^m", m1)
	assert.Equal(t, "((-1)^m)", f.Settled().Text("g"))
}

func TestSettlingKeepsValues(t *testing.T) {
	for _, other := range []string{"sqrt(m)", "sqrt(-1)", "ln(1+sqrt(2))", "2^m", "m!", "2^(g^2/4)", "g!"} {
		assertValues(t, over(m1), squared+"*"+other)

		// The number is too large for the judge, so here the form is its own.
		f, _ := solve(t, "ln"+twoPrimes+"*"+other+" + ln(65537)", m1)
		p := formtest.Point{"m": big.NewRat(2, 1)}.At(3)
		want, _ := p.Form(f)
		got, _ := p.Form(f.Settled())
		assert.True(t, formtest.Near(want, got), "%s settles to %s", f.Text("g"), f.Settled().Text("g"))
	}
}

// A guess may put any positive number under a tower.
func TestAFractionUnderATowerStays(t *testing.T) {
	atom, _ := scalar(t, "3/2").Frac()
	exp, _ := solve(t, "2^g")
	tower := form.Whole(form.Tower{{Atom: atom, Exp: exp.Num()}}.Product())
	assert.Equal(t, tower.Text("g"), tower.Mul(form.Const(scalar(t, squared))).Settled().Text("g"))
}

// The term has no value, and must not be given one.
func TestABaseThatSettlesToZeroStays(t *testing.T) {
	f := form.Whole(form.Monomial(form.Int(1), 0, scalar(t, squared+" - 1")))
	assert.Equal(t, f.Text("g"), f.Settled().Text("g"))
}
