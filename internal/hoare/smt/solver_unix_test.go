//go:build unix

package smt

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/semprop/semprop/value"
)

// fakeSolver puts a shell script on the PATH as z3.
func fakeSolver(t *testing.T, script string) *Solver {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, Z3), []byte("#!/bin/sh\n"+script+"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	solver, err := Find(Z3)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(solver.Close)
	return solver
}

func ask(t *testing.T, solver *Solver, limit time.Duration) Answer {
	b := NewBuilder(0, value.Truncate)
	x := b.Variable(Int)
	return solver.Check(t.Context(), limit, b, b.Lt(x, b.Int(0)), x)
}

func TestMissingSolverSaysWhatToInstall(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Find(CVC5); err == nil || !strings.Contains(err.Error(), "apt install cvc5") {
		t.Errorf("got %v", err)
	}
}

func TestHangingSolverIsEndedWithItsChildren(t *testing.T) {
	// The child holds a pipe open, so reading it ends only when the child does.
	pipe := filepath.Join(t.TempDir(), "alive")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	solver := fakeSolver(t, "sleep 600 > '"+pipe+"' &\necho unknown\nwait")
	ask(t, solver, time.Minute)
	alive, err := os.Open(pipe)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = alive.Close() }()
	if answer := ask(t, solver, time.Millisecond); answer.Status != Unknown || !strings.Contains(answer.Why, "ended at its time limit") {
		t.Errorf("got %+v", answer)
	}
	if _, err := io.ReadAll(alive); err != nil {
		t.Error(err)
	}
}

func TestBrokenSolverProvesNothing(t *testing.T) {
	for script, want := range map[string]string{
		"exit 1":                  "ended without an answer",
		"echo Segmentation fault": "replied",
		`echo '(error "no such sort")'; echo unsat`: "no such sort",
		"echo sat; echo '()'; cat > /dev/null":      "model is incomplete",
		"yes '('":                                   "too large",
	} {
		if answer := ask(t, fakeSolver(t, script), time.Minute); answer.Status != Unknown || !strings.Contains(answer.Why, want) {
			t.Errorf("%s gave %+v, want a reason with %q", script, answer, want)
		}
	}
}
