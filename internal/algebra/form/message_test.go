package form

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
)

func TestAMessageQuotesOnlyTheEndsOfALongFormula(t *testing.T) {
	message := notClosed("cannot tell whether %s is ever zero", "α^400 + "+strings.Repeat("β + ", 1000)+"1").Error()
	assert.Less(t, utf8.RuneCountInString(message), 400)
	assert.Regexp(t, `^no closed form found: cannot tell whether α\^400 \+ .* \.\.\. .* \+ 1 is ever zero$`, message)
}
