package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/proofs/paper"
)

func paperCommand() command {
	return command{
		name:    "paper",
		summary: "audit the paper, equation by equation",
		details: `The paper is Lin, Wu and Zhang, "Determining mean first-passage time on a class
of treelike regular fractals". An equation is proved for every generation, or
checked on built graphs over the range shown, or refuted as printed and followed
by its correction. The exit status is 1 if a verdict is not the expected one.`,
		examples: []example{
			{"paper", "a line for each equation"},
			{"paper --explain", "with the claims and their proofs"},
			{"paper --format markdown -o audit.md", "a table for a report"},
		},
		setup: func(flags *pflag.FlagSet) action {
			explain := flags.Bool("explain", false, "show each claim and its proof")
			certificate := new(certifying)
			certificate.declare(flags)
			format := formatFlag(flags)
			return func(ctx context.Context, c *call) error {
				return auditPaper(ctx, c, *format, *explain, certificate)
			}
		},
	}
}

func auditPaper(ctx context.Context, c *call, format render.Format, explain bool, certificate *certifying) error {
	if len(c.args) > 0 {
		return fmt.Errorf("paper takes no arguments, but was given %q; "+
			"to check claims of your own, use 'exact check'", c.args[0])
	}
	if err := certificate.prepare(c); err != nil {
		return err
	}
	rows, err := paper.Audit(ctx, paper.Options{Explain: explain, Certify: certificate.wanted()})
	if err != nil {
		return err
	}
	if err := render.Audit(c.out, format, rows, explain); err != nil {
		return err
	}
	for i := range rows {
		certificate.add(&rows[i].Result)
	}
	if err := certificate.finish(); err != nil {
		return err
	}
	if slices.ContainsFunc(rows, func(r paper.Row) bool { return r.Verdict != r.Expected }) {
		return statusRefuted
	}
	return nil
}
