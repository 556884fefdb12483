package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheJudgeBearsOutEveryAnswer(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	faults, err := run("", "", seeds{1, 80, 1}, time.Now().Add(time.Hour))
	require.NoError(t, err)
	assert.Zero(t, faults)
}

func TestAFalseVerdictIsCaught(t *testing.T) {
	signed := invent(1)
	signed.domain = domain{"param m", "1 -1"}
	signed.left, signed.right = "sqrt(m^(2*n))", "m^n"
	assert.ErrorContains(t, signed.bearOutProof(0), "m:-1 n:1")

	assert.NoError(t, signed.bearOutRefutation(&counterexample{"0", setting{"m": "-1", "n": "1"}}, 0))
	assert.Error(t, signed.bearOutRefutation(&counterexample{"0", setting{"m": "-1", "n": "2"}}, 0))
	assert.Error(t, signed.bearOutRefutation(nil, 0))

	signed.least = "1"
	assert.NoError(t, signed.bearOutProof(0))
	assert.ErrorContains(t, signed.bearOutRefutation(&counterexample{"0", setting{"m": "-1", "n": "1"}}, 0), "not about")
}

func TestAFalseVerdictOnGrowthIsCaught(t *testing.T) {
	race := invent(rivalryEvery)
	race.domain = domain{"param m", "1 2 -2"}
	race.rivalry = &rivalry{[]monomial{{"1", "0", "m"}, {"3", "0", "2"}}, []monomial{{"1", "0", "2"}}}
	assert.ErrorContains(t, race.bearOutProof(0), "m:-2", "the ratio is 4 and 2 in turn")

	assert.NoError(t, race.bearOutRefutation(&counterexample{Params: setting{"m": "3"}}, 0))
	assert.Error(t, race.bearOutRefutation(&counterexample{Params: setting{"m": "2"}}, 0))
}
