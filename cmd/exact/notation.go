package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/rational"
)

const (
	// In a model's usual table, a value of more than longestUsual digits is cut
	// to leadingDigits.
	longestUsual  = 10_000
	leadingDigits = 15
)

// A notation says how numbers are written: in full, rounded, or as residues.
type notation struct {
	digits  int
	modulus *big.Int
	abridge bool // round what cannot be written in full
}

func (n *notation) declare(flags *pflag.FlagSet) {
	flags.Var(count[int]{&n.digits}, "digits", "round to this many significant digits")
	flags.Func("mod", "give the residue modulo `M`", func(text string) (err error) {
		n.modulus, err = parseInteger(text)
		if err == nil && n.modulus.Sign() <= 0 {
			return errors.New("it must be at least 1")
		}
		return err
	})
}

func (n *notation) validate() error {
	if n.digits > 0 && n.modulus != nil {
		return errors.New("--digits and --mod cannot be used together")
	}
	return nil
}

// fixedSize returns the digits in each number, if that does not depend on its value.
func (n *notation) fixedSize() (float64, bool) {
	if n.modulus != nil {
		return float64(n.modulus.BitLen()) * math.Log10(2), true
	}
	return float64(n.digits), n.digits > 0
}

// size estimates the number of digits that cell would write.
func (n *notation) size(v rational.Value) float64 {
	if size, ok := n.fixedSize(); ok {
		return size
	}
	if n.abridge && v.Size() > longestUsual {
		return leadingDigits
	}
	return v.Size()
}

// cell writes out a value, in at most limit digits.
func (n *notation) cell(ctx context.Context, v rational.Value, limit int64) (render.Cell, error) {
	switch {
	case n.modulus != nil:
		return residueCell(v.Mod(ctx, n.modulus))
	case n.digits > 0:
		return roundedCell(ctx, v, n.digits, render.Rounded)
	case n.abridge && v.Size() > longestUsual:
		return roundedCell(ctx, v, leadingDigits, render.Abridged)
	}
	text, err := v.Append(ctx, nil, limit)
	if errors.Is(err, rational.ErrIrrational) {
		if n.abridge {
			return roundedCell(ctx, v, leadingDigits, render.Abridged)
		}
		err = fmt.Errorf("%w; use --digits 20 for a decimal", err)
	}
	return render.Cell{Kind: render.Exact, Text: text}, err
}

func roundedCell(ctx context.Context, v rational.Value, digits int, kind render.Kind) (render.Cell, error) {
	text, err := v.Digits(ctx, digits)
	return render.Cell{Kind: kind, Text: []byte(text)}, err
}

func residueCell(residue *big.Int, err error) (render.Cell, error) {
	if err != nil {
		return render.Cell{}, err
	}
	return render.Cell{Kind: render.Exact, Text: residue.Append(nil, 10)}, nil
}
