//go:build !unix

package procgroup

import (
	"os"
	"os/exec"
)

// Start starts a command.
func Start(cmd *exec.Cmd) error { return cmd.Start() }

// Kill ends a command, unless it has ended.
func Kill(cmd *exec.Cmd) { _ = cmd.Process.Kill() }

// Signal returns 0: there are no signals here.
func Signal(*os.ProcessState) int { return 0 }
