//go:build !unix

package smt

import "os/exec"

func isolate(*exec.Cmd) {}

func kill(command *exec.Cmd) { _ = command.Process.Kill() }
