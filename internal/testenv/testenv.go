// Package testenv tells tests what the machine that they run on offers.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// InCI reports whether the tests run in CI, where they may take longer and may not skip.
func InCI() bool { return os.Getenv("CI") == "true" }

// Need returns the path of a program that a test needs. Without the program
// the test is skipped, except in CI, where it fails.
func Need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	switch {
	case err == nil:
	case InCI():
		t.Fatalf("%s is not on the PATH", program)
	default:
		t.Skipf("skipped: %s is not on the PATH", program)
	}
	return path
}

// Cases returns how many cases a property test should try: quick, or thorough in CI.
func Cases(quick, thorough int) int {
	if InCI() {
		return thorough
	}
	return quick
}
