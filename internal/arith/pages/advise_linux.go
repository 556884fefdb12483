package pages

import "golang.org/x/sys/unix"

func adviseHuge(start, size uintptr) {
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, start, size, unix.MADV_HUGEPAGE) // only advice
}
