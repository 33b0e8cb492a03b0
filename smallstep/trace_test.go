package smallstep_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/value"
)

func TestSteps(t *testing.T) {
	for _, c := range []struct{ dialect, source, want string }{
		{"imp", "x := 1; while x do x := 0 end", `
			assign: skip; while x do x := 0 end
			seq-done: while x do x := 0 end
			while: if x then x := 0; while x do x := 0 end else skip end
			var: if 1 then x := 0; while x do x := 0 end else skip end
			if-true: x := 0; while x do x := 0 end
			assign: skip; while x do x := 0 end
			seq-done: while x do x := 0 end
			while: if x then x := 0; while x do x := 0 end else skip end
			var: if 0 then x := 0; while x do x := 0 end else skip end
			if-false: skip`},
		{"impe order=right", "try z := x - y catch undef then skip end", `
			var-unset: try z := x - ⟨raise undef(y)⟩ catch undef then skip end
			propagate: try z := ⟨raise undef(y)⟩ catch undef then skip end
			propagate: try ⟨raise undef(y)⟩ catch undef then skip end
			try-catch: skip`},
		{"proc call=name", "proc p(a) { y := a }; p(x + 1)", `
			procs: p(x + 1)
			call: y := a
			force: y := x + 1
			var: y := 0 + 1
			op: y := 1
			assign: skip`},
		{"c0-l1", "int main() { return 1 + 2; }", `
			procs: return main();
			call: return main{ return 1 + 2; };
			op: return main{ return 3; };
			return: return main{ ⟨return 3⟩ };
			body-return: return 3;
			return: 3`},
		{"ml", "let x = 1 in (fun y -> fun x -> x + y) x 2", `
			let: (fun y x -> x + y) 1 2
			beta: (fun x -> x + 1) 2
			beta: 2 + 1
			op: 3`},
		{"ml call=name", "(fun x -> 3) (8 / 0)", `
			beta-name: 3`},
	} {
		var trace eval.Trace
		smallstep.Run(semtest.Parse(t, c.dialect, c.source), value.State{}, eval.Options{Trace: &trace})
		got := ""
		for _, step := range trace.Steps[1:] {
			got += "\n" + step.Rule + ": " + step.Term
		}
		if want := strings.ReplaceAll(c.want, "\t", ""); got != want {
			t.Errorf("%s\ngot:%s\nwant:%s", c.source, got, want)
		}
	}
}

func TestALongTraceIsCutAndItsTermsAbridged(t *testing.T) {
	var trace eval.Trace
	p := semtest.Parse(t, "ml", "let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f 5000")
	got := smallstep.Run(p, value.State{}, eval.Options{Trace: &trace})
	if last := trace.Steps[len(trace.Steps)-1]; got.String() != "5000" || !trace.Cut || len(trace.Steps) != eval.MaxTrace || len(last.Term) > 2000 {
		t.Errorf("got %s after %d steps, the last of %d bytes", got, len(trace.Steps), len(last.Term))
	}
}
