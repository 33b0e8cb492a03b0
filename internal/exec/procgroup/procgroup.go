// Package procgroup ends a command together with the processes that it started.
// Where there are no process groups, it ends the command alone.
package procgroup

import "os/exec"

// Start starts a command in a process group of its own.
func Start(cmd *exec.Cmd) error {
	isolate(cmd)
	return cmd.Start()
}

// Kill ends the group of a command that Start started.
// It ignores errors, which only say that nothing was left to kill.
func Kill(cmd *exec.Cmd) {
	killGroup(cmd.Process.Pid)
	_ = cmd.Process.Kill() // in case it has changed its group
}
