//go:build !js

package main

import (
	"os"
	"syscall"
)

// stopSignals are those that end a command.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

func commandLine() []string { return os.Args[1:] }

// platformCommands are those that the web page does without. Plots bring megabytes of fonts.
func platformCommands() []command {
	return []command{graphCommand(), plotCommand(), completionCommand()}
}

// stageReporter returns the function that is told the stage of the work.
func stageReporter(m *meter) func(string) { return m.report }
