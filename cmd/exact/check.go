package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

func checkCommand() command {
	return command{
		name:     "check",
		operands: "MODEL [CLAIM...]",
		summary:  "prove or refute claims",
		details: `With no claim given, the model's own are checked. A parameter left unset stays
symbolic. With -g, both sides are compared exactly at those generations only.
A chain a = b = c is decided link by link. With --tex, the claims are the displayed
equations of a manuscript; those that cannot be read are skipped.
The exit status is 1 if a claim is refuted, or else 3 if one is undecided.`,
		examples: []example{
			{"check tfractal '-p0 = (m+2)^g + 1'", "for every g and m"},
			{"check vicsek3 --explain", "its own claims, with proofs"},
			{"check tfractal 'p0 = -3^g - 1' -m 1 -g 1e6", "at one generation"},
		},
		setup: func(flags *pflag.FlagSet) action {
			k := new(checking)
			flags.BoolVar(&k.explain, "explain", false, "show each proof")
			k.manuscript.declare(flags)
			k.certificate.declare(flags)
			k.generations.declare(flags)
			k.format = formatFlag(flags)
			k.declare(flags)
			return k.run
		},
	}
}

type checking struct {
	modelFlags
	generations generations
	explain     bool
	manuscript  manuscript
	certificate certifying
	format      *render.Format
}

func (k *checking) run(ctx context.Context, c *call) error {
	model, texts, err := k.load(c.args)
	if err != nil {
		return err
	}
	switch hasManuscript := k.manuscript.name != ""; {
	case hasManuscript && len(texts) > 0:
		return errors.New("give claims or --tex, not both")
	case hasManuscript:
		return k.runManuscript(ctx, c, model)
	case k.manuscript.lines != models.Lines{}:
		return errors.New("--lines chooses from a manuscript; add --tex FILE")
	}
	claims, err := parseClaims(model, texts)
	if err != nil {
		return err
	}
	checkers, err := k.checkers(c, model)
	if err != nil {
		return err
	}
	out := render.NewVerdicts(c.out, *k.format, model.System().Index(), k.explain)
	outcome := statusDone
	for checker := range checkers {
		for _, claim := range claims {
			result, err := checker.Check(ctx, claim)
			if err != nil {
				return fmt.Errorf("%s: %w", cmp.Or(claim.Label, claim.Text), err)
			}
			if err := out.Add(result); err != nil {
				return err
			}
			k.certificate.add(result)
			outcome = outcome.after(result.Verdict)
		}
		claims = slices.DeleteFunc(claims, aboutLimits)
	}
	if err := out.Close(); err != nil {
		return err
	}
	if err := k.certificate.finish(); err != nil {
		return err
	}
	return outcome
}

// aboutLimits reports whether a claim is only about limits. It is then the same at every
// generation, and once is enough.
func aboutLimits(c models.Claim) bool {
	return c.Asymptotic && !slices.ContainsFunc(c.Links, func(link models.Claim) bool { return !link.Asymptotic })
}

// checkers readies the certificate, and returns a checker for each generation that
// is asked for, or else one for them all.
func (k *checking) checkers(c *call, model *models.Model) (iter.Seq[*proofs.Checker], error) {
	if err := k.certificate.prepare(c); err != nil {
		return nil, err
	}
	places := slices.Values([]*big.Int{nil})
	if k.generations.first != nil {
		if _, err := k.generations.rows(); err != nil {
			return nil, err
		}
		places = k.generations.all()
	}
	return func(yield func(*proofs.Checker) bool) {
		for g := range places {
			options := proofs.Options{Limits: k.limits, At: g, Explain: k.explain, Certify: k.certificate.wanted()}
			if !yield(proofs.NewChecker(model, options)) {
				return
			}
		}
	}, nil
}

// parseClaims returns the claims of the command line, or else the model's own.
func parseClaims(model *models.Model, texts []string) ([]models.Claim, error) {
	if len(texts) == 0 {
		if len(model.Claims()) == 0 {
			return nil, fmt.Errorf("%s makes no claim: give one after it, as 'LEFT = RIGHT'", model.Name())
		}
		return model.Claims(), nil
	}
	claims := make([]models.Claim, len(texts))
	for i, text := range texts {
		if strings.HasSuffix(text, ".tex") && !strings.ContainsAny(text, "=~") {
			return nil, fmt.Errorf("to check a manuscript, write --tex %s", text)
		}
		claim, err := model.ParseClaim(text)
		if err != nil {
			return nil, err
		}
		claims[i] = claim
	}
	return claims, nil
}

// after returns the exit status once one more verdict is known.
func (s status) after(v proofs.Verdict) status {
	switch {
	case v == proofs.Proved || v == proofs.Checked:
		return s
	case v == proofs.Refuted || s == statusRefuted:
		return statusRefuted
	}
	return statusUndecided
}
