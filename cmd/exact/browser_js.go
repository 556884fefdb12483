package main

// In a browser the command runs in a worker, on files in memory. The page gets two
// commands of its own, so that it needs to know no mathematics.

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"syscall/js"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/view/mathml"
	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// stopSignals are none: the page stops a command by ending its worker.
var stopSignals []os.Signal

func commandLine() []string {
	list := js.Global().Get("commandLine")
	args := make([]string, list.Length())
	for i := range args {
		args[i] = list.Index(i).String()
	}
	return args
}

func platformCommands() []command {
	return []command{
		{name: "outline", setup: func(*pflag.FlagSet) action { return writeOutline }},
		{name: "typeset", setup: func(*pflag.FlagSet) action { return typeset }},
	}
}

// stageReporter tells the page at once. A timer would not fire while the one thread computes.
func stageReporter(*meter) func(string) {
	return func(stage string) { js.Global().Call("showStage", stage) }
}

// typeset writes a file of LaTeX as MathML.
func typeset(_ context.Context, c *call) error {
	if len(c.args) != 1 {
		return errors.New("name one file")
	}
	document, err := readInput(c.args[0])
	if err != nil {
		return err
	}
	return json.NewEncoder(c.out).Encode(mathml.Typeset(string(document)))
}

// An outline is what the page has to know to ask about a model.
type outline struct {
	Params      []parameter `json:"params"`
	NeedsValues bool        `json:"needsValues"` // the parameters cannot stay symbolic
	Index       string      `json:"index"`
	First       int         `json:"first"`
	HasGraph    bool        `json:"hasGraph"`
	Usual       []string    `json:"usual"`
	Quantities  []string    `json:"quantities"`
}

type parameter struct {
	Name    string `json:"name"`
	Range   string `json:"range"`
	Example string `json:"example"`
}

// writeOutline describes a model, and the quantities that are named after it.
func writeOutline(_ context.Context, c *call) error {
	if len(c.args) == 0 {
		return errors.New("name a model")
	}
	model, err := openModel(c.args[0])
	if err != nil {
		return err
	}
	o := outline{Params: []parameter{}, NeedsValues: model.Ready() != nil, Index: model.System().Index()}
	var flags modelFlags
	flags.declare(new(pflag.FlagSet))
	for _, r := range model.System().Params() {
		o.Params = append(o.Params, parameter{r.Name, r.String(), cmp.Or(r.Min, r.Max, big.NewInt(1)).String()})
	}
	for _, r := range model.System().Reals() {
		o.Params = append(o.Params, parameter{r.Name, r.String(), inside(r).RatString()})
	}
	for _, p := range o.Params {
		if err := flags.setParam(p.Name + "=" + p.Example); err != nil {
			return err
		}
	}
	model, names, err := flags.load(c.args)
	if err != nil {
		return err
	}
	if err := o.describe(model, names); err != nil {
		return err
	}
	return json.NewEncoder(c.out).Encode(o)
}

// inside returns a simple number in the interior of an interval.
func inside(r recurrence.Interval) *big.Rat {
	half := big.NewRat(1, 2)
	switch {
	case r.Min != nil && r.Max != nil:
		return half.Mul(half, new(big.Rat).Add(r.Min, r.Max))
	case r.Min != nil:
		return half.Add(r.Min, half)
	case r.Max != nil:
		return half.Sub(r.Max, half)
	}
	return half
}

// describe fills in what is known only once the parameters are set.
func (o *outline) describe(model *models.Model, names []string) error {
	o.Usual, o.Quantities = append([]string{}, model.Usual()...), append([]string{}, model.Quantities()...)
	o.HasGraph = len((*compile.Model)(model).Graphs()) > 0
	if len(names) == 0 {
		names = o.Usual[:min(len(o.Usual), 1)] // the usual table allows for those that start later
	}
	exprs, err := quantities(model, names)
	o.First = model.System().First(exprs...)
	return err
}
