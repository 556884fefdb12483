//go:build !purego

package ntt

// Every arm64 processor has NEON. Its cost is an estimate: that of AVX2, on vectors half as wide.
func vectorEngines() []Engine { return []Engine{{"neon", 4, neon}} }

var neon = &loops{
	width:        2,
	forward2:     forward2NEON,
	inverse2:     inverse2NEON,
	forward4:     forward4NEON,
	inverse4:     inverse4NEON,
	forwardTail:  forwardTailNEON,
	inverseTail:  inverseTailNEON,
	split:        splitNEON,
	fold:         foldNEON,
	scale:        scaleNEON,
	combine:      combineNEON,
	product:      productNEON,
	dot:          dotNEON,
	carryDecimal: carryDecimal,
}
