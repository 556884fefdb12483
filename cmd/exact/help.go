package main

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

// release is the version of a build that carries no module version.
const release = "v0.2.0"

const modelHelp = "MODEL is a built-in name, the path of an .exact file, or - for standard input.\n" +
	"It may also be the model's text, as in 'a(n) = 2a(n-1) + 1, a(0) = 0'.\n"

func helpCommand() command {
	return command{
		name:     "help",
		operands: "[COMMAND]",
		summary:  "a command's flags and examples",
		details:  "The same as 'exact COMMAND --help'.",
		examples: []example{{"help eval", "the flags of eval"}},
		setup:    func(*pflag.FlagSet) action { return showHelp },
	}
}

func showHelp(_ context.Context, c *call) error {
	text := overview()
	if len(c.args) > 0 {
		cmd, err := findCommand(c.args[0])
		if err != nil {
			return err
		}
		text = cmd.help()
	}
	_, err := io.WriteString(c.out, text)
	return err
}

func overview() string {
	var b strings.Builder
	b.WriteString("exact evaluates, solves and checks recurrences in exact arithmetic.\n\n")
	b.WriteString("Usage: exact COMMAND [ARGUMENTS] [FLAGS]\n       exact --version\n\nCommands:\n")
	var examples []example
	for _, cmd := range commands() {
		fmt.Fprintf(&b, "  %-12s%s\n", cmd.name, cmd.summary)
		examples = append(examples, cmd.examples[0])
	}
	b.WriteString("\n" + exampleHelp(examples) + "\n" + modelHelp)
	b.WriteString("Exit status: 0 done or proved; 1 refuted; 2 bad usage, bad input or a limit;\n")
	b.WriteString("3 undecided, or no closed form.\n")
	return b.String()
}

func (cmd command) help() string {
	details := cmd.details + "\n"
	if strings.Contains(cmd.operands, "MODEL") {
		details += modelHelp
	}
	flags, _ := cmd.prepare(new(commonFlags))
	return fmt.Sprintf("exact %s: %s\n\nUsage: exact %[1]s %[3]s [FLAGS]\n\n%s\n%s\nFlags:\n%s",
		cmd.name, cmd.summary, cmd.operands, details, exampleHelp(cmd.examples), flags.FlagUsages())
}

func exampleHelp(examples []example) string {
	width := 0
	for _, e := range examples {
		width = max(width, len(e.args))
	}
	var b strings.Builder
	b.WriteString("Examples:\n")
	for _, e := range examples {
		fmt.Fprintf(&b, "  exact %-*s  # %s\n", width, e.args, e.comment)
	}
	return b.String()
}

func version() string {
	isTagged := func(v string) bool { return strings.HasPrefix(v, "v") && !strings.HasPrefix(v, "v0.0.0-") }
	if info, ok := debug.ReadBuildInfo(); ok && isTagged(info.Main.Version) {
		return info.Main.Version
	}
	return release
}
