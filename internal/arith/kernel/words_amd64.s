//go:build !purego

#include "textflag.h"

// Each loop walks CX from minus the length up to zero, with SI and DI at the ends
// of x and y.
#define ENDS \
	LEAQ (SI)(CX*8), SI; \
	LEAQ (DI)(CX*8), DI; \
	NEGQ CX

// PRODUCTS leaves a·u in R11:R10 and b·v in DX:AX.
#define PRODUCTS(a, u, b, v) \
	MOVQ a, AX;   \
	MULQ u;       \
	MOVQ AX, R10; \
	MOVQ DX, R11; \
	MOVQ b, AX;   \
	MULQ v

// DIFFERENCE sets carry:out to R11:R10 − DX:AX + carry, with a signed carry.
#define DIFFERENCE(carry, out) \
	SUBQ AX, R10;    \
	SBBQ DX, R11;    \
	ADDQ carry, R10; \
	ADCQ $0, R11;    \
	SARQ $63, carry; \
	ADDQ R11, carry; \
	MOVQ R10, out

// SUM sets carry:out to R11:R10 + DX:AX + carry.
#define SUM(carry, out) \
	ADDQ AX, R10;    \
	ADCQ DX, R11;    \
	ADDQ carry, R10; \
	ADCQ $0, R11;    \
	MOVQ R11, carry; \
	MOVQ R10, out

// ACCUMULATE adds the product of the limbs at an offset to R10:R9:R8.
#define ACCUMULATE(offset) \
	MOVQ offset(SI)(CX*8), AX; \
	MULQ offset(DI)(CX*8);     \
	ADDQ AX, R8;               \
	ADCQ DX, R9;               \
	ADCQ $0, R10

// func solveAMD64(m *wordMatrix, x, y limbs)
TEXT ·solveAMD64(SB), NOSPLIT, $0-56
	MOVQ m+0(FP), BX
	MOVQ x_base+8(FP), SI
	MOVQ x_len+16(FP), CX
	MOVQ y_base+32(FP), DI
	XORQ R12, R12
	XORQ R13, R13
	ENDS
	JZ   done

loop:
	MOVQ (SI)(CX*8), R8
	MOVQ (DI)(CX*8), R9
	PRODUCTS(24(BX), R8, 8(BX), R9)
	DIFFERENCE(R12, (SI)(CX*8))
	PRODUCTS(0(BX), R9, 16(BX), R8)
	DIFFERENCE(R13, (DI)(CX*8))
	INCQ CX
	JNZ  loop

done:
	RET

// func mulRowAMD64(m *wordMatrix, x, y limbs)
TEXT ·mulRowAMD64(SB), NOSPLIT, $0-56
	MOVQ m+0(FP), BX
	MOVQ x_base+8(FP), SI
	MOVQ x_len+16(FP), CX
	MOVQ y_base+32(FP), DI
	XORQ R12, R12
	XORQ R13, R13
	ENDS
	JZ   done

loop:
	MOVQ (SI)(CX*8), R8
	MOVQ (DI)(CX*8), R9
	PRODUCTS(0(BX), R8, 16(BX), R9)
	SUM(R12, (SI)(CX*8))
	PRODUCTS(8(BX), R8, 24(BX), R9)
	SUM(R13, (DI)(CX*8))
	INCQ CX
	JNZ  loop

done:
	RET

// func dotProductAMD64(x, y limbs) (top, mid, low uint64)
TEXT ·dotProductAMD64(SB), NOSPLIT, $0-72
	MOVQ x_base+0(FP), SI
	MOVQ x_len+8(FP), CX
	MOVQ y_base+24(FP), DI
	XORQ R8, R8
	XORQ R9, R9
	XORQ R10, R10
	ENDS
	JZ   done

loop:
	ACCUMULATE(0)
	ACCUMULATE(8)
	ACCUMULATE(16)
	ACCUMULATE(24)
	ADDQ $4, CX
	JL   loop

done:
	MOVQ R10, top+48(FP)
	MOVQ R9, mid+56(FP)
	MOVQ R8, low+64(FP)
	RET
