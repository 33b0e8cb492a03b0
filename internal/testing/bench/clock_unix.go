//go:build unix

package bench

import (
	"syscall"
	"time"
)

// Clock returns the processor time used so far, which other work on the machine does not swell.
func Clock() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err) // it fails only on a bad argument
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
