package form_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

func TestWhereARangeIsSplit(t *testing.T) {
	for _, c := range []struct {
		text   string
		domain form.Domain
		want   string
	}{
		{"abs((m-3)*(n+1))", over(m1, n0), "m = 1..2, m = 3, m >= 4"},
		{"abs(r^(2^g) - 1)", over(positive), "0 < r < 1, r = 1, r > 1"},
		{"floor(2*r - 1)", over(formtest.Reals("r", "0", "(1")), "0 <= r < 1/2, r = 1/2, 1/2 < r < 1"},
		{"abs(m - n)", over(m1, n0), "nowhere"},
		{"floor(r)", over(positive), "nowhere"}, // which would not end
	} {
		err := whyNot(c.text, c.domain...)
		require.ErrorIs(t, err, form.ErrNotClosed, c.text)
		got := "nowhere"
		if split, ok := errors.AsType[*form.SplitError](err); ok {
			got = fmt.Sprint(form.Domain(split.Parts))
			assert.Nil(t, split.Parts[0].Hull().High.Root, "%s: the end is rational", c.text)
		}
		assert.Equal(t, c.want, got, c.text)
	}
}

func TestZerosAreThoseOfOneParameter(t *testing.T) {
	for text, want := range map[string]bool{"m - 2": true, "n - 2": false, "m - n": false} {
		p, _ := scalar(t, text).Frac()
		_, ok := m1.Zeros(p.Num())
		assert.Equal(t, want, ok, text)
	}
}
