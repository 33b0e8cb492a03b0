package process

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
)

// The signals whose numbers every Unix agrees on.
const (
	sigIll  = 4
	sigTrap = 5
	sigAbrt = 6
	sigFpe  = 8
	sigKill = 9
	sigSegv = 11
	// SIGUSR2 has this number on Linux, and compiled C0 raises it by number.
	sigUsr2 = 12
	// A shell whose child dies of a signal exits with this plus its number.
	shellSignal = 128
)

var signalNames = map[int]string{
	sigIll: "SIGILL", sigTrap: "SIGTRAP", sigAbrt: "SIGABRT", sigFpe: "SIGFPE", sigKill: "SIGKILL", sigSegv: "SIGSEGV", sigUsr2: "SIGUSR2",
}

// signal returns the signal that ended the run, or that a shell in between reported, or 0.
func (r Result) signal() int {
	if signalNames[r.Exit-shellSignal] != "" {
		return r.Exit - shellSignal
	}
	return r.Signal
}

// Ending says how the run ended.
func (r Result) Ending() string {
	switch name := signalNames[r.signal()]; {
	case r.TimedOut:
		return "no end after " + r.Took.Round(100*time.Millisecond).String()
	case name != "":
		return name
	case r.Signal != 0:
		return fmt.Sprint("signal ", r.Signal)
	}
	return fmt.Sprint("exit status ", r.Exit)
}

// Segfaulted reports whether the run ended in a fault of memory.
func (r Result) Segfaulted() bool { return r.signal() == sigSegv }

// died reports a signal that no implementation of a language means as a run-time error.
func (r Result) died(lang ast.Lang) bool {
	signal := r.signal()
	if signal == sigUsr2 {
		return r.Signal != 0 && !feature.ArithmeticTraps.In(lang)
	}
	return signal != 0 && trapNames[signal] == ""
}

var stackTrace = regexp.MustCompile(
	`(?m)^(?:Traceback \(most recent|panic: |goroutine \d+ |Exception in thread|Fatal error: exception|thread '.*panicked|Unhandled exception|\s+at .*:\d+)`)

// LooksLikeCrash reports whether the implementation's own language, and not the implementation, ended it.
func (r Result) LooksLikeCrash() bool { return r.signal() != 0 || stackTrace.MatchString(r.Stderr) }

// Output returns what the run printed and, unless that is plain, how it ended.
func (r Result) Output() string {
	parts := []string{Abridge(r.Stdout), Abridge(r.Stderr)}
	if !r.Succeeded() {
		parts = append(parts, "("+r.Ending()+")")
	}
	return cmp.Or(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n"), "(nothing)")
}

// ErrPreflight is in every error that PreflightError makes.
var ErrPreflight = errors.New("the implementation fails on the simplest program")

// PreflightError returns the error for an implementation that cannot run even the simplest program.
func PreflightError(program string, r Result, what string) error {
	message := "it " + what
	for _, part := range [][2]string{{"program", program}, {"standard output", r.Stdout}, {"standard error", r.Stderr}} {
		if strings.TrimSpace(part[1]) != "" {
			message += "\n" + Titled(part[0], part[1])
		}
	}
	return fmt.Errorf("%w: %s", ErrPreflight, message)
}

// Titled returns an abridged text under its title, for a message.
func Titled(title, text string) string {
	return title + ":\n  " + strings.ReplaceAll(Abridge(text), "\n", "\n  ")
}
