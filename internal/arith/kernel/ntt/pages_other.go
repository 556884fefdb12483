//go:build !linux

package ntt

func mapBuffer(n, _ int) *buffer { return heapBuffer(n) }
