// Exact evaluates, solves and checks recurrences in exact arithmetic.
//
// Run "exact --help" for its commands.
package main

import "os"

func main() {
	os.Exit(run(commandLine()))
}
