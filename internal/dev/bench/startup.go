package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// startup reports the slowest short job of each kind, over the whole catalogue.
func (b *bench) startup() error {
	const limit = 50 * time.Millisecond
	for _, kind := range []string{"-g 3", "-g 1e18 --digits 20", "-g 1e18 --mod 1000000007"} {
		jobs, err := shortJobs(strings.Contains(kind, "1e18"))
		if err != nil {
			return err
		}
		var slowest row
		over := 0
		for _, job := range jobs {
			ours, err := b.fastest(b.exact(strings.Fields("eval " + job + " " + kind)...))
			if err != nil {
				return err
			}
			if ours.wall >= limit {
				over++
			}
			if ours.wall > slowest.ours.wall {
				slowest = row{work: job + " " + kind, ours: ours}
			}
		}
		slowest.target, slowest.met = fmt.Sprintf("under %v (%d of %d jobs are)", limit, len(jobs)-over, len(jobs)), over == 0
		b.report(slowest)
	}
	return nil
}

// shortJobs returns operands of exact eval for each model: its usual table or, if
// singly is set, each of its walk quantities. A parameter is one above its least
// value, which is often a degenerate case.
func shortJobs(singly bool) (jobs []string, _ error) {
	for _, name := range models.Names() {
		model, err := models.Load(name)
		if err != nil {
			return nil, err
		}
		params := ""
		for _, p := range model.System().Params() {
			params += fmt.Sprintf(" -p %s=%v", p.Name, new(big.Int).Add(p.Min, big.NewInt(1)))
		}
		for _, r := range model.System().Reals() {
			params += fmt.Sprintf(" -p %s=1/2", r.Name)
		}
		if !singly {
			jobs = append(jobs, name+params)
			continue
		}
		for _, quantity := range []string{"kirchhoff", "emfpt", "pmfpt", "kemeny"} {
			if slices.Contains(model.Usual(), quantity) && !lacksFormula(model, quantity) {
				jobs = append(jobs, name+" "+quantity+params)
			}
		}
	}
	return jobs, nil
}

// lacksFormula reports whether a quantity has to be iterated, and so cannot reach generation 10^18.
func lacksFormula(model *models.Model, quantity string) bool {
	e, err := model.Quantity(quantity)
	if err == nil {
		_, err = recurrence.NewEngine(model.System(), recurrence.Limits{}).Solve(context.Background(), e)
	}
	return errors.Is(err, recurrence.ErrNoClosedForm)
}
