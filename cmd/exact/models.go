package main

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/models"
)

func modelsCommand() command {
	return command{
		name:     "models",
		operands: "[NAME]",
		summary:  "the built-in models, or the source of one",
		details:  "A model's source is an ordinary .exact file: save it, edit it and run it.",
		examples: []example{
			{"models", "the catalogue"},
			{"models tfractal -o my.exact", "a file to start from"},
		},
		setup: func(flags *pflag.FlagSet) action {
			format := formatFlag(flags)
			return func(_ context.Context, c *call) error { return listModels(c, *format) }
		},
	}
}

func listModels(c *call, format render.Format) error {
	switch len(c.args) {
	case 0:
		return catalogue(c.out, format, models.Names(), "")
	case 1:
		source, err := models.Source(c.args[0])
		if err != nil {
			return err
		}
		if format != render.Text {
			return catalogue(c.out, format, c.args, source)
		}
		_, err = io.WriteString(c.out, source)
		return err
	}
	return errors.New("name one model at most")
}

func catalogue(w io.Writer, format render.Format, names []string, source string) error {
	entries := make([]render.Model, len(names))
	for i, name := range names {
		model, err := models.Load(name)
		if err != nil {
			return err
		}
		entries[i] = render.Model{
			Name:       name,
			Params:     []string{},
			Summary:    model.Summary(),
			Quantities: model.Quantities(),
			Source:     source,
		}
		if format != render.JSON { // a table has one sentence, and sources differ on the first generation
			entries[i].Summary = strings.Replace(model.Summary(), ". Generation ", "; generation ", 1)
		}
		for _, r := range model.System().Params() {
			entries[i].Params = append(entries[i].Params, r.String())
		}
	}
	return render.Catalogue(w, format, entries)
}
