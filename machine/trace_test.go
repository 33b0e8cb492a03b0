package machine_test

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/value"
)

func TestTraceShows(t *testing.T) {
	for _, c := range []struct{ dialect, source, want string }{
		{"imp order=right", "x := 5 - 2", "· ; [x ↦ 0] ⊢ 5 ▷ (_ - 2 , assign(x, _) , ·)"},
		{"imp", "x := 1; skip", "· ; [x ↦ 1] ⊢ () ▶ (skip , ·)"},
		{"impe", "try throw e catch e then skip end", "· ; · ⊢ e ↑ (catch(e, skip) , ·)"},
		{"proc order=right", "proc f(a, b, c) { skip }; f(1, 2, 3)", "· ; · ⊢ 2 ▷ (f(1, _, 3) , ·)"},
		{"proc call=name", "proc f(a) { skip }; f(1 + 2); skip", "S₁ ; [a ↦ ⟨1 + 2⟩] ⊢ skip ▶ ·"},
		{"ref", "var r = 1; r +:= 2", "· ; [r ↦ ref 1] ⊢ 2 ▷ (ref 1 +:= _ , ·)"},
		{"c0-l1", "int main() { return 1 / 0; }", "S₁ ; · ⊢ exception(arith)"},
		{"ml", "1 + (2 + (3 + (4 + (5 + 6))))", "· ; · ⊢ 6 ▷ (5 + _ , 4 + _ , 3 + _ , 2 + _ , …)"},
	} {
		var trace eval.Trace
		machine.Run(semtest.Parse(t, c.dialect, c.source), value.State{}, eval.Options{Trace: &trace})
		if !slices.ContainsFunc(trace.Steps, func(s eval.Step) bool { return s.State+" ⊢ "+s.Term == c.want }) {
			t.Errorf("%s\nnever reaches %s in %v", c.source, c.want, trace.Steps)
		}
	}
}

func TestALongTraceIsCutAndTheRunGoesOn(t *testing.T) {
	var trace eval.Trace
	p := semtest.Parse(t, "ml", "let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f 5000")
	got := machine.Run(p, value.State{}, eval.Options{Trace: &trace})
	if got.String() != "5000" || !trace.Cut || len(trace.Steps) != eval.MaxTrace {
		t.Errorf("got %s with %d steps, and cut is %t", got, len(trace.Steps), trace.Cut)
	}
}

func TestTailCallsTakeNoSpace(t *testing.T) {
	calls := testenv.Cases(80_000, 200_000)
	for _, c := range []struct{ dialect, source string }{
		{"proc", "proc f(a) { var b; f(a + 1) }; f(0); skip"},
		{"ml", "let rec f n = n < 0 || f (n + 1) in not (f 0)"},
		{"ml", "let rec f n = try raise Exit with Exit -> (); f (n + 1) in 1 + f 0"},
		{"ml scope=dynamic", "let rec f n = let m = n + 1 in f m in f 0"},
	} {
		p := semtest.Parse(t, c.dialect, c.source)
		var got value.Outcome
		growth := semtest.PeakGrowth(func() { got = machine.Run(p, value.State{}, eval.Options{Fuel: calls}) })
		if growth > 1<<20 || got.Fuel != calls {
			t.Errorf("%s\ngives %s after %d calls, keeping %d bytes", c.source, got, got.Fuel, growth)
		}
	}
}
