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
	faults, err := run("", "", 1, 80, time.Now().Add(time.Hour))
	require.NoError(t, err)
	assert.Zero(t, faults)
}

func TestAFalseVerdictIsCaught(t *testing.T) {
	signed := invent(1)
	signed.domain = domain{"param m", "1 -1"}
	signed.left, signed.right = "sqrt(m^(2*n))", "m^n"
	assert.ErrorContains(t, signed.bearOutProof(0), "m:-1 n:1")

	assert.NoError(t, signed.bearOutRefutation(&counterexample{"0", setting{"m": "-1", "n": "1"}}))
	assert.Error(t, signed.bearOutRefutation(&counterexample{"0", setting{"m": "-1", "n": "2"}}))
	assert.Error(t, signed.bearOutRefutation(nil))
}
