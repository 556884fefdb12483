//go:build !purego

package ntt

import "golang.org/x/sys/cpu"

func vectorEngines() (engines []Engine) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		engines = append(engines, Engine{"avx512", 1, avx512})
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		engines = append(engines, Engine{"avx2", 2, avx2})
	}
	return engines
}

var avx512 = &loops{
	width:        8,
	forward2:     forward2AVX512,
	inverse2:     inverse2AVX512,
	forward4:     forward4AVX512,
	inverse4:     inverse4AVX512,
	forwardTail:  forwardTailAVX512,
	inverseTail:  inverseTailAVX512,
	split:        splitAVX512,
	fold:         foldAVX512,
	scale:        scaleAVX512,
	combine:      combineAVX512,
	product:      productAVX512,
	dot:          dotAVX512,
	carryDecimal: carryDecimalAVX512,
	carryBinary:  carryBinaryAMD64,
}

var avx2 = &loops{
	width:        4,
	forward2:     forward2AVX2,
	inverse2:     inverse2AVX2,
	forward4:     forward4AVX2,
	inverse4:     inverse4AVX2,
	forwardTail:  forwardTailAVX2,
	inverseTail:  inverseTailAVX2,
	split:        splitAVX2,
	fold:         foldAVX2,
	scale:        scaleAVX2,
	combine:      combineAVX2,
	product:      productAVX2,
	dot:          dotAVX2,
	carryDecimal: carryDecimal,
	carryBinary:  carryBinaryAMD64,
}
