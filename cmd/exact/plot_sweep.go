//go:build !js

package main

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/chart"
	"github.com/exact/exact/models"
)

var errTooManyCurves = fmt.Errorf(
	"a figure holds at most %d curves: give fewer quantities or parameter values", chart.MaxSeries)

// A sweep is model flags whose parameters may each take several values.
type sweep struct {
	modelFlags
	values map[string][]*big.Rat
}

func (s *sweep) declare(flags *pflag.FlagSet) {
	s.values = map[string][]*big.Rat{}
	flags.FuncP("param", "p", "set a parameter, as `NAME=LIST`: m=2, m=1..4 or r=1/2,1,2; may be repeated", s.add)
	for _, name := range strings.Split(shortParams, "") {
		add := func(list string) error { return s.add(name + "=" + list) }
		flags.FuncP(name, name, "short for -p "+name+"=`LIST`", add)
	}
	usual := pflag.NewFlagSet("", pflag.ContinueOnError)
	s.modelFlags.declare(usual)
	flags.AddFlagSet(usual) // adds only those not declared above
}

func (s *sweep) add(setting string) error {
	name, list, ok := strings.Cut(setting, "=")
	name = strings.TrimSpace(name)
	if !ok || name == "" {
		return errors.New("write a name and its values, as in -p m=1,2,3")
	}
	for item := range strings.SplitSeq(list, ",") {
		values, err := parameterValues(item)
		if err != nil {
			return err
		}
		for value := range values {
			if !slices.ContainsFunc(s.values[name], func(old *big.Rat) bool { return old.Cmp(value) == 0 }) {
				s.values[name] = append(s.values[name], value)
			}
			if len(s.values[name]) > chart.MaxSeries {
				return errTooManyCurves
			}
		}
	}
	return nil
}

// parameterValues reads a number, or a range of integers.
func parameterValues(item string) (iter.Seq[*big.Rat], error) {
	if !strings.Contains(item, "..") {
		value, err := parseNumber(item)
		return slices.Values([]*big.Rat{value}), err
	}
	var integers generations // written in the same way
	err := integers.set(item)
	return func(yield func(*big.Rat) bool) {
		for n := range integers.all() {
			if !yield(new(big.Rat).SetInt(n)) {
				return
			}
		}
	}, err
}

func briefValue(value *big.Rat) string {
	if value.IsInt() {
		return brief(value.Num())
	}
	return value.RatString()
}

// fixed returns the settings that have one value, as in "m = 1".
func (s *sweep) fixed() (settings []string) {
	for _, name := range slices.Sorted(maps.Keys(s.values)) {
		if values := s.values[name]; len(values) == 1 {
			settings = append(settings, name+" = "+briefValue(values[0]))
		}
	}
	return settings
}

// A variant is a model at one choice of its parameters.
type variant struct {
	model  *models.Model
	params map[string]*big.Rat
	suffix string // tells it from the others, as in ", m = 2"
}

// combinations returns a variant, as yet without its model, for every choice of values.
func (s *sweep) combinations() ([]variant, error) {
	variants := []variant{{params: map[string]*big.Rat{}}}
	for _, name := range slices.Sorted(maps.Keys(s.values)) {
		var longer []variant
		for _, v := range variants {
			for _, value := range s.values[name] {
				next := variant{params: maps.Clone(v.params), suffix: v.suffix}
				next.params[name] = value
				if len(s.values[name]) > 1 {
					next.suffix += ", " + name + " = " + briefValue(value)
				}
				longer = append(longer, next)
			}
		}
		variants = longer
		if len(variants) > chart.MaxSeries {
			return nil, errTooManyCurves
		}
	}
	return variants, nil
}

// variants is like load, for every choice of values. It reads the model once.
func (s *sweep) variants(args []string) ([]variant, []string, error) {
	if len(args) == 0 {
		_, _, err := s.load(args)
		return nil, nil, err
	}
	model, err := openModel(args[0])
	if err != nil {
		return nil, nil, err
	}
	variants, err := s.combinations()
	if err != nil {
		return nil, nil, err
	}
	for i := range variants {
		v := &variants[i]
		v.model, err = model.BindRat(v.params)
		if err != nil {
			return nil, nil, err
		}
		if err := v.model.Ready(); err != nil {
			return nil, nil, err
		}
	}
	return variants, args[1:], nil
}
