package main

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseInteger(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "010": "10", "-3": "-3", "1_000_000": "1000000", "1e6": "1000000", "2.5E+3": "2500",
		"1e23": "100000000000000000000000", "2^70": "1180591620717411303424", "2**5": "32",
		"3*10^4": "30000", "10^9+7": "1000000007", "2^61-1": "2305843009213693951", "-2^2": "-4",
	} {
		got, err := parseInteger(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got.String(), text)
	}
	for _, text := range []string{"", "x", "1.5", "1e-3", "0x10", "1/2", "1e", "10^10^10", "1e999999999", "9^99999999999999999999"} {
		_, err := parseInteger(text)
		assert.Error(t, err, text)
	}
}

func TestClaimsAreNotFlags(t *testing.T) {
	for _, claim := range []string{"-p0 = 3^g + 1", "-p0=3^g+1", "-p0=28", "-g = -g", "-m*a=b", "-p1 ~ 18^g", "--a = a", "-(a)=b", "-f=a"} {
		assert.True(t, isClaim(claim), claim)
	}
	for _, flag := range []string{"-m", "-m2", "-m=2", "-g=1..10", "-pk=3", "-p=k=-3", "--param=k=3", "--output=~/a", "-o=a.txt"} {
		assert.False(t, isClaim(flag), flag)
	}
	for _, flag := range []string{
		"-m=1,2", "-pu=1..2", "-p=u=1,3..5", "-pr=1/3", "-pr=0.01", "-pλ=-.5", "-pm=10^9+7", "-n=10", "-g=1E6",
		"-o=my results.txt", "-o~/a.txt", `-oC:\a.txt`, "-o./m=1.txt",
	} {
		assert.False(t, isClaim(flag), flag)
	}
}

func TestRangeSizeIsTheSumOfLinearSizes(t *testing.T) {
	size := func(g *big.Int) (float64, error) { return float64(g.Int64()), nil }
	for _, last := range []int64{1, 2, 16, 17, 18, 1000} {
		s := generations{first: big.NewInt(1), last: big.NewInt(last), maxRows: last}
		sum := last * (last + 1) / 2
		assert.NoError(t, s.admit(sum, size))
		assert.Error(t, s.admit(sum-1, size))
	}
}
