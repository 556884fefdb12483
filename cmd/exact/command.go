package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/lang/suggest"
)

// A command is one verb of the command line.
type command struct {
	name     string
	operands string // as the usage line shows them
	summary  string
	details  string
	examples []example
	// setup declares the command's own flags and returns what runs once they are parsed.
	setup func(*pflag.FlagSet) action
}

// An example is the arguments of a command line, and what it gives.
type example struct{ args, comment string }

// An action does a command's work.
type action func(context.Context, *call) error

// A call is one use of a command.
type call struct {
	commonFlags
	args  []string
	out   io.Writer
	files outputs
}

func commands() []command {
	portable := []command{
		evalCommand(), seriesCommand(), solveCommand(), checkCommand(), paperCommand(), drawCommand(), modelsCommand(),
	}
	return slices.Concat(portable, platformCommands(), []command{helpCommand()})
}

func findCommand(name string) (command, error) {
	var names []string
	for _, c := range commands() {
		if c.name == name {
			return c, nil
		}
		names = append(names, c.name)
	}
	return command{}, fmt.Errorf("unknown command %q%s\nThe commands are %s",
		name, suggest.Hint(name, names), strings.Join(names, ", "))
}

// run carries out a command line and returns its exit status.
func run(args []string) int {
	return conclude(dispatch(args))
}

func dispatch(args []string) error {
	switch {
	case len(args) == 0:
		fmt.Fprint(os.Stderr, overview())
		return statusFailed
	case slices.Contains([]string{"-h", "-help", "--help"}, args[0]):
		args = append([]string{"help"}, args[1:]...)
	case slices.Contains([]string{"version", "-version", "--version"}, args[0]):
		_, err := fmt.Println("exact", version())
		return err
	case args[0] == completeRequest:
		_, err := fmt.Print(complete(args[1:]))
		return err
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		return err
	}
	var c call
	flags, act := cmd.prepare(&c.commonFlags)
	c.args, err = parseArgs(flags, args[1:])
	if errors.Is(err, pflag.ErrHelp) {
		_, err = fmt.Print(cmd.help())
		return err
	}
	if err != nil {
		return fmt.Errorf("%w\nSee 'exact %s --help'", err, cmd.name)
	}
	return supervise(act, &c)
}

// prepare returns all the flags of the command, and the action that reads them.
func (cmd command) prepare(common *commonFlags) (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	act := cmd.setup(flags)
	common.declare(flags)
	return flags, act
}
