//go:build !linux

package pages

func adviseHuge(_, _ uintptr) {}

func adviceHelps() bool { return false }

func gather(uintptr) {}
