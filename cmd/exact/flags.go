package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/render"
	"github.com/exact/exact/internal/suggest"
)

// commonFlags are the flags of every command.
type commonFlags struct {
	output  string
	timeout time.Duration
}

func (c *commonFlags) declare(flags *pflag.FlagSet) {
	flags.FuncP("output", "o", "write to `FILE`, completely or not at all", func(name string) error {
		if c.output = name; name == "" {
			return errors.New("the file's name is empty")
		}
		return nil
	})
	flags.Func("timeout", "give up after this `TIME`: 30s, 5m, 1h", c.setTimeout)
}

func (c *commonFlags) setTimeout(text string) (err error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	if c.timeout, err = time.ParseDuration(text); err != nil || c.timeout <= 0 {
		return errors.New("write a time such as 30s, 5m or 1h")
	}
	return nil
}

// formatFlag declares --format.
func formatFlag(flags *pflag.FlagSet) *render.Format {
	format := render.Text
	names := []string{string(render.Text), string(render.JSON), string(render.CSV), string(render.LaTeX)}
	flags.Func("format", "the `FORMAT`: text (default), json, csv or latex", func(name string) error {
		if !slices.Contains(names, name) {
			return fmt.Errorf("the formats are text, json, csv and latex%s", suggest.Hint(name, names))
		}
		format = render.Format(name)
		return nil
	})
	return &format
}
