//go:build unix

// Package procgroup ends a command together with the processes that it started.
// Where there are no process groups, it ends the command alone.
package procgroup

import (
	"os"
	"os/exec"
	"syscall"
)

// Start starts a command in a process group of its own.
func Start(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return cmd.Start()
}

// Kill ends the group of a command that Start started.
// It ignores errors, which only say that nothing was left to kill.
func Kill(cmd *exec.Cmd) {
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	_ = cmd.Process.Kill() // in case it has changed its group
}

// Signal returns the number of the signal that ended a process, or 0.
func Signal(state *os.ProcessState) int {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int(status.Signal())
	}
	return 0
}
