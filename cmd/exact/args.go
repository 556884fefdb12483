package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/lang/suggest"
)

// parseArgs sets the flags and returns the other arguments. It sorts them
// itself, because a claim may start with a minus sign.
func parseArgs(flags *pflag.FlagSet, args []string) ([]string, error) {
	var options, operands []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			operands, i = append(operands, args[i+1:]...), len(args)
		case arg == "-" || !strings.HasPrefix(arg, "-") || isClaim(arg):
			operands = append(operands, arg)
		default:
			flag, attached, err := findFlag(flags, arg)
			if err != nil {
				return nil, err
			}
			options = append(options, arg)
			if !attached && flag.NoOptDefVal == "" && i+1 < len(args) {
				i++
				options = append(options, args[i])
			}
		}
	}
	err := flags.Parse(options)
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		err = fmt.Errorf("%s %s: %w", spelling(bad.GetFlag()), bad.GetValue(), bad.Unwrap())
	}
	return operands, err
}

// numerals matches what flags take for numbers: 2, -3, 10^9+7, 1/3, 0.01, 1..4, 1,2,5.
const numerals = `[-+.]*\d[\d_.,eE^*/+-]*`

// flagWithValue matches the flags that hold an equals sign, a tilde or a backslash.
// Few commands need it, so it is compiled on first use.
var flagWithValue = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-(` + strings.Join([]string{
		`-[a-z][a-z-]*=.*`,              // --format=csv
		`(digits|mod|order|format)=\w+`, // -digits=5, which findFlag corrects
		`[gnmf]=` + numerals,            // -m=1,2
		`p=?\pL[\pL\d_']*=` + numerals,  // -pu=1..2
		`o(=|[./~]|[A-Za-z]:\\).+`,      // -o=out.txt, -o~/out.txt, -oC:\out.txt
	}, "|") + `)$`)
})

// isClaim tells a claim such as "-p0 = 3^g + 1" from a flag.
func isClaim(arg string) bool {
	return strings.ContainsAny(arg, `=~\`) && !flagWithValue().MatchString(arg)
}

// findFlag returns the flag that arg names, and whether arg holds its value too.
func findFlag(flags *pflag.FlagSet, arg string) (flag *pflag.Flag, attached bool, err error) {
	word, _, attached := strings.Cut(arg, "=")
	name := strings.TrimLeft(word, "-")
	switch {
	case name == "h" || name == "help":
		return nil, false, pflag.ErrHelp
	case strings.HasPrefix(word, "--"):
		flag = flags.Lookup(word[2:])
	case len(name) > 1 && flags.Lookup(name) != nil:
		// Read as a short flag, "-order" would write a file called "rder".
		return nil, false, fmt.Errorf("unknown flag %s; did you mean --%s?", word, name)
	default:
		flag, attached = flags.ShorthandLookup(arg[1:2]), len(arg) > 2
	}
	if flag != nil {
		return flag, attached, nil
	}
	if len(name) == 1 && flags.Lookup("param") != nil && name != "g" {
		return nil, false, fmt.Errorf("unknown flag %s; set a parameter with -p %s=N", word, name)
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return nil, false, fmt.Errorf("unknown flag %s%s", word, suggest.Hint("--"+name, names))
}

// spelling returns the usual way to write a flag.
func spelling(f *pflag.Flag) string {
	if f.Shorthand != "" {
		return "-" + f.Shorthand
	}
	return "--" + f.Name
}
