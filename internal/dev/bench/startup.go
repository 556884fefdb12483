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

// chains are the models whose quantities come from a long linear recurrence, which has
// to be derived and solved. They have rows of their own, so as not to hide the others.
var chains = []string{"hexchain", "ladder", "prism"}

// startup reports the slowest short job of each kind, over the whole catalogue.
func (b *bench) startup() error {
	fractals := slices.DeleteFunc(models.Names(), func(name string) bool { return slices.Contains(chains, name) })
	for _, names := range [][]string{fractals, chains} {
		for _, kind := range []string{"-g 3", "-g 1e18 --digits 20", "-g 1e18 --mod 1000000007"} {
			if err := b.slowest(names, kind); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *bench) slowest(names []string, kind string) error {
	const limit = 50 * time.Millisecond
	jobs, err := shortJobs(names, strings.Contains(kind, "1e18"))
	if err != nil {
		return err
	}
	var slowest row
	quick := 0
	for _, job := range jobs {
		ours, err := b.fastest(b.exact(strings.Fields("eval " + job + " " + kind)...))
		if err != nil {
			return err
		}
		if ours.wall < limit {
			quick++
		}
		if ours.wall > slowest.ours.wall {
			slowest = row{work: job + " " + kind, ours: ours}
		}
	}
	slowest.target = fmt.Sprintf("under %v (%d of %d jobs are)", limit, quick, len(jobs))
	slowest.met = quick == len(jobs)
	b.report(slowest)
	return nil
}

// shortJobs returns operands of exact eval for each model: its usual table or, if
// singly is set, each of its walk quantities. A parameter is one above its least
// value, which is often a degenerate case.
func shortJobs(names []string, singly bool) (jobs []string, _ error) {
	for _, name := range names {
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
