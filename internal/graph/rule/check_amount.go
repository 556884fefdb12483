package rule

// A count has to be a whole number, 0 or more, and a weight has to be positive: at
// every generation that the statement gives, and for every value of the parameters.

import (
	"errors"
	"fmt"
)

const everywhere = "for every generation and every value of the parameters, and cannot be shown to be"

var (
	errCountNotWhole = errors.New("this count must be a whole number " + everywhere)
	errCountNegative = errors.New("this count must be 0 or more " + everywhere + "; check the param ranges")
	errWeight        = errors.New("this weight must be positive " + everywhere +
		`; a range is given as in "real r > 0"`)
)

// checkAmounts also records which counts of gr can be 0.
func (c *checker) checkAmounts(gr *Graph) error {
	for i, body := range gr.Starts {
		if err := c.amountsIn(body, func(e expr) expr { return e.At(gr.First + i) }); err != nil {
			return err
		}
	}
	from := c.firsts[gr] + len(gr.Starts)
	if from == always {
		from = 0
	}
	return c.amountsIn(gr.Rule, func(e expr) expr { return e.Shift(from) })
}

// amountsIn checks the amounts of a body, which rebase moves to the generations from 0 on.
func (c *checker) amountsIn(body *Body, rebase func(expr) expr) error {
	positive := map[expr]bool{nil: true}
	for _, item := range Flat(body.Items) {
		if repeat, ok := item.(Repeat); ok {
			if err := c.checkCount(repeat.Count, rebase(repeat.Count)); err != nil {
				return &Fault{body, repeat.Count, err}
			}
		}
		weight := weightOf(item)
		if !positive[weight] && !c.params.ProvesPositive(rebase(weight)) {
			return &Fault{body, weight, errWeight}
		}
		positive[weight] = true
	}
	return nil
}

func (c *checker) checkCount(written, count expr) error {
	whole, err := c.params.ProvesWhole(count)
	switch {
	case err != nil:
		return fmt.Errorf("this count is %w", err)
	case !whole:
		return errCountNotWhole
	case c.params.ProvesPositive(count):
		return nil
	case !c.params.ProvesPositive(count.Add(One)):
		return errCountNegative
	}
	c.optional[written] = true
	return nil
}
