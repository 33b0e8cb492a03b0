package prover

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// proofOf returns one that no test has come before, so that a false triple is left to the solver.
func proofOf(solving context.Context, t *testing.T, settings, text string) *proof {
	t.Helper()
	testenv.Need(t, smt.Z3)
	choices, total := strings.CutPrefix(settings, "total")
	d := testenv.Must(ast.Imp.Dialect().Set(strings.Fields(choices)...))(t)
	triple := testenv.Must(syntax.Parser{Dialect: d}.ParseTriple("triple.imp", text))(t)
	solver := testenv.Must(smt.Find(smt.Z3))(t)
	t.Cleanup(solver.Close)
	p := &proof{verification: newVerification(triple, Options{Total: total, Cases: 1, Fuel: 100, Bound: 2, Timeout: 5 * time.Minute}),
		solving: solving, oracle: vc.Oracle{Solver: solver, Limit: time.Minute}}
	p.loops = assertion.Find[*ast.While](p.triple.Program.Body)
	return p
}

func TestTheSolverAloneProvesNoFalseTriple(t *testing.T) {
	testenv.Slow(t)
	for _, r := range [][2]string{
		{"", "{ true } x := x + 1; { x = old(x) + 1 } x := x + 1 { x = old(x) + 1 }"},
		{"", "{ true } while i < 2 do {{ x = old(x) }} x := x + 1; i := i + 1 { true } end { true }"},
		{"", "{ len(a) > 0 } a[0] := a[0] + 1; { len(a) > 0 } skip { a = old(a) }"},
		{"", "{ true } if 1 / y > 0 then { true } skip else { true } skip end { true }"},
		{"total", "{ true } while y > 0 variant y do { y > 0 } while x <> 0 do x := x + 1 end; y := y - 1 { true } end { true }"},
		{"", "{ true } skip { forall k :: a[k] = a[k] }"},
		{"", "{ true } skip { not (exists k :: 1 / k = 5) }"},
		{"logic=strict", "{ true } skip { forall k :: 0 <= k < len(a) and a[k] = a[k] or true }"},
		{"", "function even(n) = exists k :: n = 2 * k\n{ true } skip { forall k :: even(k) }"},
		{"", "{ true } skip { 0 ^ n >= 0 }"},
		{"ints=wrap8", "{ n > 0 } skip { 2 ^ n > 0 }"},
		{"ints=wrap8", "{ n > 0 } skip { n! > 0 }"},
		{"", "{ true } assert max(unknown(), 1, 2) < 7 { true }"},
	} {
		if o := proofOf(t.Context(), t, r[0], r[1]).decideStepwise(t.Context()); o.isProved() {
			t.Errorf("%s %s was proved", r[0], r[1])
		}
	}
}

// These steps need no solver, so only the proof itself can heed its time limit.
func TestStepsStopAtTheTimeLimit(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	p := proofOf(ended, t, "", "{ true } x := 1; { true } x := 2 { true }")
	if o := p.decideStepwise(t.Context()); o.obstacle == nil || o.obstacle.cause != reports.SolverGaveUp {
		t.Errorf("got %+v", o)
	}
}
