//go:build unix

package smt

import (
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

// fakeSolver puts a shell script on the PATH as z3.
func fakeSolver(t *testing.T, script string) *Solver {
	t.Helper()
	solver := testenv.Must(findFake(t, "4.10.0", script))(t)
	t.Cleanup(solver.Close)
	return solver
}

func findFake(t *testing.T, version, script string) (*Solver, error) {
	t.Helper()
	script = `[ "$1" = --version ] && exec echo "Z3 version ` + version + ` - 64 bit"` + "\n" + script
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, Z3), []byte("#!/bin/sh\n"+script+"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	return Find(Z3)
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
	solver := fakeSolver(t, "sleep 600 > '"+pipe+"' &\necho unsat\nwait")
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
		`echo '(error "no such sort")'; echo unsat`:                                    "no such sort",
		"echo sat; echo '()'; cat > /dev/null":                                         "model is incomplete",
		"echo 'libz3.so: no such file' >&2; exit 1":                                    `standard error has "libz3.so: no such file"`,
		`echo '(error "a ""b"" c")'`:                                                   `a \"b\" c`,
		`echo 'unknown (:reason-unknown "(incomplete quantifiers)")'; cat > /dev/null`: "incomplete quantifiers",
		`echo 'unknown (:reason-unknown memout)'; cat > /dev/null`:                     "memout",
		`echo 'unknown (:reason-unknown timeout)'; cat > /dev/null`:                    "within its time limit",
		"echo '; unsat'": "ended without an answer",
		"yes '('":        "too large",
	} {
		if answer := ask(t, fakeSolver(t, script), time.Minute); answer.Status != Unknown || !strings.Contains(answer.Why, want) {
			t.Errorf("%s gave %+v, want a reason with %q", script, answer, want)
		}
	}
}

func TestOldSolverIsRefused(t *testing.T) {
	if _, err := findFake(t, "4.8.7", "echo unsat"); err == nil || !strings.Contains(err.Error(), "4.8.12 or later") {
		t.Errorf("got %v", err)
	}
}

func TestRepliesMayHaveCommentsAndQuotedSymbols(t *testing.T) {
	solver := fakeSolver(t, `printf '; a (comment\nsat; another\n((|t ;)"3| (- 7;)\n)))\n'; cat > /dev/null`)
	answer := ask(t, solver, time.Minute)
	for _, n := range answer.values {
		if answer.Status == Sat && n.Equal(value.NewInt(-7)) {
			return
		}
	}
	t.Errorf("got %+v", answer)
}

func TestLongLimitsDoNotOverflow(t *testing.T) {
	for _, limit := range []time.Duration{1194 * time.Hour, math.MaxInt64} {
		ctx, cancel, milliseconds := within(t.Context(), limit)
		if ctx.Err() != nil || milliseconds != math.MaxInt32 {
			t.Errorf("%v gives %d ms and %v", limit, milliseconds, ctx.Err())
		}
		cancel()
	}
}
