package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/internal/view/render"
)

// commonFlags are the flags of every command.
type commonFlags struct {
	output  string
	timeout time.Duration
}

func (c *commonFlags) declare(flags *pflag.FlagSet) {
	flags.FuncP("output", "o", "write to `FILE`, completely or not at all", func(name string) error {
		c.output = name
		if name == "" {
			return errors.New("the file's name is empty")
		}
		return nil
	})
	flags.Func("timeout", "give up after this `TIME`: 30s, 5m, 1h", c.setTimeout)
}

// extension returns that of the output's name in lower case, as in ".svg". It
// chooses a picture's format when no flag has.
func (c *commonFlags) extension() string { return strings.ToLower(filepath.Ext(c.output)) }

func (c *commonFlags) setTimeout(text string) (err error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	c.timeout, err = time.ParseDuration(text)
	if err != nil || c.timeout <= 0 {
		return errors.New("write a time such as 30s, 5m or 1h")
	}
	return nil
}

// formatFlag declares --format.
func formatFlag(flags *pflag.FlagSet) *render.Format {
	format := render.Text
	choiceFlag(flags, &format, "format", "the `FORMAT`: text (default), json, csv, latex or markdown",
		render.Text, render.JSON, render.CSV, render.LaTeX, render.Markdown)
	return &format
}

// choiceFlag declares a flag that takes one of a few words.
func choiceFlag[T ~string](flags *pflag.FlagSet, value *T, name, usage string, choices ...T) {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	flags.Func(name, usage, func(word string) error {
		if !slices.Contains(words, word) {
			return fmt.Errorf("the choices are %s%s", strings.Join(words, ", "), suggest.Hint(word, words))
		}
		*value = T(word)
		return nil
	})
}
