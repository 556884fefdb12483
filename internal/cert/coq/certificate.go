// Package coq prints proofs for the Coq proof assistant, with its standard library only.
//
// The recurrences become fixpoints, and each claim a theorem. Its proof is a list of
// small facts t == v, where t is a term of the statement and v a rational function of a
// few atoms, such as m and 2^g. This package works the facts out, so that Coq never has
// to search: each follows from the earlier ones by the field tactic. If they cannot be
// worked out, the claim is left out and the reason is given.
package coq

import (
	_ "embed"
	"fmt"
	"io"
	"strings"

	"github.com/exact/exact/internal/cert"
)

var (
	//go:embed tools/notation.v
	notation string
	//go:embed tools/tactics.v
	tactics string
)

const opening = `(* Proofs written by exact, for Coq 8.16 and its standard library. Check them with
       coqc FILE.v
   To know what is proved, read "Notation", and under "The models" the definitions and
   each Theorem. In Coq x / 0 has a value, so a theorem also states that no divisor is
   zero; a_defined says so of all that goes into a term of the sequence a. The last line
   prints the axioms used, which are those of the standard library's real numbers. *)
`

// File is a [cert.Certificate] for Coq. The zero value is empty.
type File struct {
	modules []*module
	names   names
}

// module is the part of a file about one model.
type module struct {
	*source
	name     string
	lemmas   map[string]*lemma // by the range and the statement
	theorems []theorem
}

// theorem is a claim as the file states and proves it.
type theorem struct {
	name, statement string
	proof           script
	reads           []string
}

// Add includes all of the theorems, or says why it can include none.
func (f *File) Add(theorems ...cert.Theorem) error {
	proved := make([]theorem, len(theorems))
	for i, t := range theorems {
		err := attempt(func() {
			m := f.module(t)
			proved[i] = m.prove(t)
			// The file must state whole rules, of which a proof may have read only a part.
			blocks, _ := m.needs(proved[i])
			m.writeDefinitions(new(strings.Builder), blocks)
		})
		if err != nil {
			return err
		}
	}
	for i, t := range theorems {
		m := f.module(t)
		proved[i].name = m.names.fresh(proved[i].name)
		m.theorems = append(m.theorems, proved[i])
	}
	return nil
}

func (f *File) module(t cert.Theorem) *module {
	for _, m := range f.modules {
		if m.Model.Model == t.Model {
			return m
		}
	}
	m := &module{source: newSource(cert.NewModel(t.Model)), lemmas: map[string]*lemma{}}
	m.name = f.names.fresh("Model_" + moduleName(t.Model.Name()))
	f.modules = append(f.modules, m)
	return m
}

// Write writes the file. The omitted claims are named in comments.
func (f *File) Write(w io.Writer, omitted []string) error {
	var b strings.Builder
	b.WriteString(opening + notation + "\n" + tactics + "\n(* ==== The models ==== *)\n")
	for _, text := range omitted {
		b.WriteString(comment("No proof here: " + text))
	}
	var all []string
	for _, m := range f.modules {
		m.write(&b)
		for _, t := range m.theorems {
			all = append(all, m.name+"."+t.name)
		}
	}
	if all == nil {
		// As with gp, a certificate of nothing must not look like a success.
		b.WriteString("\nGoal False. fail \"there is nothing to verify\".\n")
	} else {
		fmt.Fprintf(&b, "\nDefinition theorems := (\n  %s).\nPrint Assumptions theorems.\n", strings.Join(all, ",\n  "))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// needs returns the definitions and the lemmas on which some theorems rest.
func (m *module) needs(theorems ...theorem) (blocks []*block, lemmas []*lemma) {
	var reads []string
	for _, t := range theorems {
		reads = append(reads, t.reads...)
		lemmas = t.proof.lemmasInOrder(lemmas)
	}
	for _, l := range lemmas {
		reads = append(reads, l.reads...)
	}
	return m.blocksUnder(reads), lemmas
}

func (m *module) write(b *strings.Builder) {
	if m.theorems == nil {
		return
	}
	blocks, lemmas := m.needs(m.theorems...)

	fmt.Fprintf(b, "\nModule %s.\n%s", m.name, comment("---- The model "+m.Name()+" ----"))
	m.writeDefinitions(b, blocks)
	b.WriteString("\n(* ---- Lemmas, which need not be read ---- *)\n")
	m.writeRules(b, blocks)
	for _, l := range lemmas {
		fmt.Fprintf(b, "\nLemma %s : %s.\nProof.\n%sQed.\n", l.name, l.statement, l.proof.text())
	}
	b.WriteString("\n(* ---- The claims ---- *)\n")
	for _, t := range m.theorems {
		fmt.Fprintf(b, "\n%s.\nProof.\n%sQed.\n", strings.Replace(t.statement, placeholder, t.name, 1), t.proof.text())
	}
	fmt.Fprintf(b, "End %s.\n", m.name)
}
