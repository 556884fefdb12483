package coq

import (
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// reserved has the words of Coq, of the tools, and those that proofs use.
var reserved = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(`as at by cofix else end exists exists2 fix for forall fun if IF
		in let match mod return then using where with
		Prop SProp Set Type Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Theorem
		Variable S O Z nat True False IZR sqrt Rabs Rmax Rmin Req_dec lt_wf_ind coeff IH H E remainder theorems`) {
		words[word] = true
	}
	declared := regexp.MustCompile(`(?m)^(?:Definition|Fixpoint|Lemma|Notation|Record|Coercion|Inductive) (\w+)`)
	for _, match := range declared.FindAllStringSubmatch(notation+tactics, -1) {
		words[match[1]] = true
	}
	return words
})

// names gives out identifiers. The zero value has given none.
type names struct{ taken map[string]bool }

// fresh returns a new identifier as near to name as Coq allows.
func (n *names) fresh(name string) string {
	if n.taken == nil {
		n.taken = map[string]bool{}
	}
	id := identifier(name)
	for n.taken[id] || reserved()[id] {
		id += "_"
	}
	n.taken[id] = true
	return id
}

// identifier keeps the Latin and Greek letters, the digits and the primes of a text.
func identifier(text string) string {
	isLetter := func(r rune) bool {
		return r < unicode.MaxASCII && unicode.IsLetter(r) || 'Α' <= r && r <= 'ω' && unicode.IsLetter(r)
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return !isLetter(r) && r != '\'' && (r < '0' || r > '9') })
	id := strings.Join(words, "_")
	if id == "" || !isLetter([]rune(id)[0]) {
		id = "v" + id
	}
	return id
}

func moduleName(file string) string {
	return identifier(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
}

// comment returns a line that holds the text, less anything that could end a comment or start a string in it.
func comment(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case r == '"':
			return '\''
		case !unicode.IsPrint(r):
			return ' '
		}
		return r
	}, text)
	text = strings.ReplaceAll(text, "(*)", "( * )") // which both opens and closes
	return "(* " + strings.NewReplacer("(*", "( *", "*)", "* )").Replace(text) + " *)\n"
}
