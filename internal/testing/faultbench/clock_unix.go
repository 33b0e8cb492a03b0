//go:build unix

package main

import (
	"syscall"
	"time"
)

// clock returns the processor time used so far, which other work on the machine does not swell.
func clock() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err) // it fails only on a bad argument
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
