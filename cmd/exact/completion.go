package main

// A shell's script only passes on the words that have been typed. The candidates come
// from here, so they are always those of the program that is installed.

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/models"
)

// completeRequest is the first argument when a shell asks for candidates.
const completeRequest = "__complete"

// The word under the cursor comes last, behind a colon, since some shells drop an empty argument.
var completionScripts = map[string]string{
	"bash": `_exact() {
	local IFS=$'\n'
	COMPREPLY=($(exact __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" ":$2"))
}
complete -o default -F _exact exact
`,
	"zsh": `_exact() {
	compadd -- ${(f)"$(exact __complete "${(@)words[2,CURRENT-1]}" ":$PREFIX")"} || _files
}
compdef _exact exact
`,
	"fish": `function __exact_complete
	set -l words (commandline -opc)
	set -l current (commandline -ct)
	exact __complete $words[2..] ":$current"
end
complete -c exact -a '(__exact_complete)'
`,
	"powershell": `Register-ArgumentCompleter -Native -CommandName exact -ScriptBlock {
	param($word, $line, $cursor)
	$words = @($line.CommandElements | Select-Object -Skip 1 |
		Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
	exact __complete @words ":$word"
}
`,
}

func completionCommand() command {
	return command{
		name:     "completion",
		operands: "SHELL",
		summary:  "a script that completes commands, models, quantities and flags",
		details: `Add the line for your shell to its start-up file:
  bash, zsh   eval "$(exact completion bash)", or zsh
  fish        exact completion fish | source
  powershell  exact completion powershell | Out-String | Invoke-Expression`,
		examples: []example{{"completion bash", "the script for bash"}},
		setup:    func(*pflag.FlagSet) action { return writeCompletion },
	}
}

func writeCompletion(_ context.Context, c *call) error {
	script := completionScripts[strings.Join(c.args, " ")]
	if script == "" {
		return errors.New("name one shell: bash, zsh, fish or powershell")
	}
	_, err := io.WriteString(c.out, script)
	return err
}

// complete returns the candidates for the last word, a line each.
func complete(words []string) string {
	if len(words) == 0 {
		return ""
	}
	before, prefix := words[:len(words)-1], strings.TrimPrefix(words[len(words)-1], ":")
	var lines strings.Builder
	for _, candidate := range candidates(before, prefix) {
		if strings.HasPrefix(candidate, prefix) {
			lines.WriteString(candidate + "\n")
		}
	}
	return lines.String()
}

// candidates returns what may follow some words. With none, the shell offers files.
func candidates(before []string, prefix string) (names []string) {
	if len(before) == 0 || slices.Equal(before, []string{"help"}) {
		for _, cmd := range commands() {
			names = append(names, cmd.name)
		}
		return names
	}
	cmd, err := findCommand(before[0])
	if err != nil {
		return nil
	}
	flags, _ := cmd.prepare(new(commonFlags))
	if strings.HasPrefix(prefix, "-") {
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		return names
	}
	operands, err := parseArgs(flags, before[1:])
	takesModel := strings.HasPrefix(cmd.operands, "MODEL") || cmd.name == "models"
	switch {
	case err != nil || !takesModel: // as when a flag waits for its value
		return nil
	case len(operands) == 0:
		return append(models.Names(), modelFiles()...)
	}
	return quantityNames(operands[0])
}

// modelFiles returns the .exact files in the current folder.
func modelFiles() (names []string) {
	entries, _ := os.ReadDir(".") // without them there are fewer candidates
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".exact") {
			names = append(names, entry.Name())
		}
	}
	return names
}

func quantityNames(name string) []string {
	// To read a pipe or standard input would freeze the shell.
	info, err := os.Stat(name)
	if !isBuiltin(name) && (name == "-" || err != nil || !info.Mode().IsRegular()) {
		return nil
	}
	model, err := openModel(name)
	if err != nil {
		return nil
	}
	return model.Quantities()
}
