//go:build !amd64 || purego

package ntt

func vectorEngines() []Engine { return nil }
