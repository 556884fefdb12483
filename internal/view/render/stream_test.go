package render

import (
	"bytes"
	"encoding/json"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type endedList struct {
	Results []struct{ Value string }
	Error   string
}

func TestAListThatIsEndedEarlyIsValid(t *testing.T) {
	long := strings.Repeat("7", 200_000) // several buffers
	for rows := range 3 {
		var out bytes.Buffer
		stream := NewStream(&out)
		values := NewValues(stream, Layout{Format: JSON, Index: "g", Names: []string{"a"}})
		for g := range rows {
			require.NoError(t, values.Add(big.NewInt(int64(g)), []Cell{exactCell(long)}))
		}
		stream.End(`a "limit"`)
		require.Error(t, values.Close())

		var got endedList
		require.NoError(t, json.Unmarshal(out.Bytes(), &got))
		assert.Len(t, got.Results, rows)
		assert.Equal(t, `a "limit"`, got.Error)
	}
}

func TestAListIsNeverEndedInsideAnItem(t *testing.T) {
	long := strings.Repeat("7", 200_000)
	var out bytes.Buffer
	stream := NewStream(&out)
	values := NewValues(stream, Layout{Format: JSON, Names: []string{"a"}})
	started, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for row := 0; values.Add(nil, []Cell{exactCell(long)}) == nil; row++ {
			if row == 0 {
				close(started)
			}
		}
	}()
	<-started
	stream.End("time")
	<-stopped

	var got endedList
	require.NoError(t, json.Unmarshal(out.Bytes(), &got))
	require.NotEmpty(t, got.Results)
	for _, r := range got.Results {
		assert.Len(t, r.Value, len(long))
	}
}

func TestAFinishedListIsLeftAlone(t *testing.T) {
	var out bytes.Buffer
	stream := NewStream(&out)
	require.NoError(t, NewValues(stream, Layout{Format: JSON}).Close())
	stream.End("refuted")
	assert.JSONEq(t, `{"results":[]}`, out.String())
}
