//go:build !linux

package ntt

func preferHugePages([]float64) {}
