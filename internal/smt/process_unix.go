//go:build unix

package smt

import (
	"os/exec"
	"syscall"
)

// isolate gives a command its own process group, since a solver on the PATH may be a wrapper script.
func isolate(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func kill(command *exec.Cmd) { _ = syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
