// Package house holds what keeps the tree in shape: a test that each group of
// packages imports only what docs/architecture.md allows it, and in testdata the
// released public API, as apidiff exports it.
package house
