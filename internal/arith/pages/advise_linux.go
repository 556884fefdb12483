package pages

import (
	"bytes"
	"os"

	"golang.org/x/sys/unix"
)

func adviseHuge(start, size uintptr) {
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, start, size, unix.MADV_HUGEPAGE) // only advice
}

// gather makes one huge page of the small ones from start on.
func gather(start uintptr) {
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, start, hugePage, unix.MADV_COLLAPSE) // older systems refuse
}

// adviceHelps reports whether the system gives huge pages only on advice, and lets the
// process map more memory than it uses.
func adviceHelps() bool {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
			return false
		}
	}
	const strictAccounting = "2"
	return says("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]") &&
		!says("/proc/sys/vm/overcommit_memory", strictAccounting)
}

// says reports whether one of the system's settings can be read and has a word in it.
func says(path, word string) bool {
	setting, err := os.ReadFile(path)
	return err == nil && bytes.Contains(setting, []byte(word))
}
