//go:build !unix

package external

import (
	"os"
	"os/exec"
)

// Without process groups, only the process itself can be ended.

func isolate(*exec.Cmd) {}

func killGroup(p *os.Process) { _ = p.Kill() }

func signalOf(*os.ProcessState) int { return 0 }
