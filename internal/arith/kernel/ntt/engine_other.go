//go:build !(amd64 || arm64) || purego

package ntt

func vectorEngines() []Engine { return nil }
