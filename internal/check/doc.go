// Package check holds all the reasoning on which a verdict rests.
//
// Finding a proof is hard and checking one is easy, so the two are kept apart.
// An [Oracle] proposes closed forms, lemmas, recurrences and places to look for a
// counterexample. Nothing that it says is believed: a wrong proposal costs time,
// and can turn a verdict into "undecided", but cannot make one false.
//
// A [Prover] establishes facts about the sequences of one system:
//
//	induction.go   a guessed closed form, by base case and step
//	order.go       a bound on the order of a linear recurrence
//	invariant.go   an equation that the recurrences carry along
//	leading.go     the leading term of a sequence
//
// Each fact comes with the [Region] in which it holds, since nearly every step
// has a condition: a divisor that is not zero, a base that is positive. A [Proof]
// puts such facts together to cover the whole range of a [Claim].
package check
