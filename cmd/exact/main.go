// Exact evaluates, solves and checks recurrences in exact arithmetic.
//
// Run "exact --help" for its commands.
package main

import (
	"os"

	"github.com/exact/exact/internal/arith/pages"
)

func main() {
	pages.UseForHeap()
	os.Exit(run(commandLine()))
}
