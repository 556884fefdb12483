package check

// A space of sequences that the shift E maps into itself, and that has dimension
// r, consists of solutions of one linear recurrence of order r: the characteristic
// polynomial of E on that space, by Cayley and Hamilton.
//
// Such spaces are described here by what spans them. The terms g^k b^g of a closed
// form span one. A block of linear rules adds as many sequences as its order to
// the space of what drives it. And two spaces give a third, for sums by putting
// their sequences together, and for products by multiplying them in pairs. Counting
// each product once keeps the bound low: F[g+1] F[g-1] - F^2 lies in the span of
// the three products of two solutions, where adding orders would give 4 + 4.

import (
	"maps"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// span maps a product of blocks to the terms g^k b^g that multiply it. The product
// is a sorted string with one rune for each factor: the number of its block. Only
// the presence of a term counts, so its coefficient is 1 and nothing cancels.
type span map[string]form.Sum

var one = form.Const(form.Int(1)).Num()

// constants is the span of the sequence 1.
var constants = span{"": one}

// spanOf returns the span of the terms of a sum, if they are all of the kind g^k b^g.
func spanOf(sum form.Sum) (span, bool) {
	_, linear := sum.Order()
	return span{"": support(sum)}, linear
}

func support(sum form.Sum) form.Sum {
	sum = slices.Clone(sum)
	for i := range sum {
		sum[i].Coef = form.Int(1)
	}
	return sum
}

// plus returns a span that holds the sums of the sequences in s and t.
func (s span) plus(t span) span {
	sum := span{}
	maps.Copy(sum, s)
	for blocks, terms := range t {
		sum[blocks] = support(sum[blocks].Add(terms))
	}
	return sum
}

// times returns a span that holds the products of the sequences in s and t.
func (s span) times(t span) span {
	product := span{}
	for a, termsA := range s {
		for b, termsB := range t {
			factors := []rune(a + b)
			slices.Sort(factors)
			blocks := string(factors)
			product[blocks] = support(product[blocks].Add(termsA.Mul(termsB)))
		}
	}
	return product
}

// dimension counts the sequences that span s, given the order of each block. Any
// count beyond maxOrder stands for all of them.
func (s span) dimension(orders []int) int {
	total := 0
	for blocks, terms := range s {
		count, _ := terms.Order()
		// There are binomial(r + e - 1, e) products of e out of r sequences.
		repeats := map[rune]int{}
		for _, block := range blocks {
			repeats[block]++
			e := repeats[block]
			count = count * (orders[block] + e - 1) / e
			if count > maxOrder {
				return count // before it can overflow
			}
		}
		total += count
	}
	return total
}
