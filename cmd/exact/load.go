package main

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/models"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// shortParams are the parameters that have a flag of their own.
const shortParams = "mf"

// modelFlags say how a model is set up and how hard it may be worked.
type modelFlags struct {
	params map[string]*big.Rat
	limits recurrence.Limits
}

func (m *modelFlags) declare(flags *pflag.FlagSet) {
	m.params = map[string]*big.Rat{}
	m.limits = recurrence.Limits{
		Digits: recurrence.DefaultDigits,
		Order:  recurrence.DefaultOrder,
		Steps:  recurrence.DefaultSteps,
	}
	flags.FuncP("param", "p", "set a parameter, as `NAME=N`: m=2, r=1/3, r=0.01; may be repeated", m.setParam)
	for _, name := range strings.Split(shortParams, "") {
		set := func(value string) error { return m.setParam(name + "=" + value) }
		flags.FuncP(name, name, "short for -p "+name+"=`N`", set)
	}
	flags.Var(count[int64]{&m.limits.Digits}, "max-digits", "the most digits to compute or print")
	flags.Var(count[int]{&m.limits.Order}, "max-order", "the most coefficients in a series")
	flags.Var(count[int64]{&m.limits.Steps}, "max-steps", "the most generations to iterate one by one")
}

func (m *modelFlags) setParam(setting string) error {
	name, text, ok := strings.Cut(setting, "=")
	name = strings.TrimSpace(name)
	if !ok || name == "" {
		return errors.New("write a name and a value, as in -p m=2")
	}
	value, err := parseNumber(text)
	if err != nil {
		return err
	}
	if old := m.params[name]; old != nil && old.Cmp(value) != 0 {
		return fmt.Errorf("%s is already set to %s", name, old.RatString())
	}
	m.params[name] = value
	return nil
}

// load returns the model that the first argument names, with its parameters
// set, and the remaining arguments.
func (m *modelFlags) load(args []string) (*models.Model, []string, error) {
	if len(args) == 0 {
		builtin := strings.Join(models.Names(), ", ")
		return nil, nil, fmt.Errorf("name a model: the path of an .exact file, or one of %s", builtin)
	}
	model, err := openModel(args[0])
	if err == nil {
		model, err = model.BindRat(m.params)
	}
	if err != nil {
		return nil, nil, err
	}
	if unset, ok := errors.AsType[*recurrence.UnboundError](model.Ready()); ok {
		advice := unsetError(unset.Params)
		return nil, nil, fmt.Errorf("the length of a chain of copies cannot stay symbolic: %w", advice)
	}
	return model, args[1:], nil
}

// admitOrder refuses more coefficients than the limit.
func (m *modelFlags) admitOrder(order int) error {
	if order > m.limits.Order {
		return &rational.LimitError{
			What: "the series would have", Size: fmt.Sprint(order, " coefficients"),
			Limit: int64(m.limits.Order), Flag: "--max-order",
		}
	}
	return nil
}

// quantities returns the expressions that the names stand for.
func quantities(model *models.Model, names []string) ([]*recurrence.Expr, error) {
	exprs := make([]*recurrence.Expr, len(names))
	for i, name := range names {
		e, err := model.Quantity(name)
		if err != nil {
			return nil, err
		}
		exprs[i] = e
	}
	return exprs, nil
}

// boundQuantities is like quantities, and refuses any that needs an unset parameter.
func boundQuantities(model *models.Model, names []string) ([]*recurrence.Expr, error) {
	exprs, err := quantities(model, names)
	if err != nil {
		return nil, err
	}
	if unset := model.System().Needs(exprs...); len(unset) > 0 {
		return nil, unsetError(unset)
	}
	return exprs, nil
}
