package advice

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/algebra/form"
)

func TestPointsComeSimplestFirst(t *testing.T) {
	short := form.Range{Name: "m", Min: big.NewInt(2), Max: big.NewInt(3)}
	other := form.Range{Name: "n", Min: big.NewInt(0), Max: big.NewInt(1)}
	endless := form.Range{Name: "n", Min: big.NewInt(0)}
	for want, domain := range map[string]form.Domain{
		"[2,0 2,1 3,0 2,2 3,1 2,3]": {short, endless},
		"[2,0 3,0 2,1 3,1 2,2 3,2]": {endless, short},
		"[2,0 2,1 3,0 3,1]":         {short, other},
	} {
		var got []string
		for p := range points(domain, 6) {
			got = append(got, p["m"].RatString()+","+p["n"].RatString())
		}
		assert.Equal(t, want, fmt.Sprint(got))
	}
}
