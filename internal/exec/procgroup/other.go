//go:build !unix

package procgroup

import (
	"os"
	"os/exec"
)

func isolate(*exec.Cmd) {}

func killGroup(int) {}

// Signal returns 0: there are no signals here.
func Signal(*os.ProcessState) int { return 0 }
