// Package rational is exact arithmetic on numbers of any size.
//
// [Add], [Sub], [Mul], [Quo], [Pow], [New] and [Text] do the work of the
// methods of [big.Rat] in subquadratic time. They read a nil number as 0.
//
// A [Value] is a number given by a formula, such as (4·18^n + 5·9^n)/(3^n + 1)
// at n = 10^100, and may be far too large to write down. Building one costs
// little. The work is done when it is asked for its full text ([Value.Append]),
// its leading digits ([Value.Digits]) or a residue ([Value.Mod]).
package rational
