package equiv_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

func TestExpressions(t *testing.T) {
	const (
		same    = ""
		differ  = "some context"
		mapping = "let rec map f l = match l with [] -> [] | h :: t -> f h :: map f t in fun f g l -> "
		counter = "let r = ref 0 in fun () -> "
	)
	for _, c := range []struct {
		a, b          string
		pure, untyped bool
		context       string // one of the least that tells them apart
	}{
		{a: "1 + 2", b: "3", context: same},
		{a: "[1]", b: "[2]", context: "fun x -> x"},
		{a: "fun x -> x + x", b: "fun x -> 2 * x", context: same},
		{a: "fun x -> x", b: "fun x -> x + 0", context: same},
		{a: "fun x -> x / 2 * 2", b: "fun x -> x", context: "fun x -> x 1"},
		{a: "fun x -> x = 31337", b: "fun _ -> false", context: "fun x -> x 31337"},
		{a: "fun x y -> x", b: "fun x y -> y", context: "fun x -> x 0 1"},
		{a: "fun r -> r := 1", b: "fun r -> r := 2", context: "fun x -> let y = ref 0 in x y; y"},
		{a: "fun r s -> r := 1; s := 2", b: "fun r s -> s := 2; r := 1", context: "fun x -> let y = ref 0 in x y y; y"},
		{a: counter + "r := !r + 1; !r", b: counter + "1", context: "fun x -> x (); x ()"},
		{a: "[not; not]", b: "[not; fun b -> b]", context: differ},
		{a: mapping + "map f (map g l)", b: mapping + "map (fun x -> f (g x)) l", context: differ},
		{a: mapping + "map f (map g l)", b: mapping + "map (fun x -> f (g x)) l", pure: true, context: same},
		{a: "fun x -> if x = 0 then true else x", b: "fun x -> x", untyped: true, context: "fun x -> x 0"},
		{a: "fun x -> x + 1", b: "fun b -> not b", context: "fun it -> it"},
	} {
		d := ast.Dialect{Lang: ast.ML, Untyped: c.untyped}
		side := func(text string) equiv.Side {
			p, err := syntax.Parse(d, "p.ml", text)
			if err != nil {
				t.Fatal(err)
			}
			return equiv.Side{Name: text, Program: p}
		}
		checker, err := equiv.Programs(side(c.a), side(c.b), equiv.Comparison{Pure: c.pure})
		if err != nil {
			t.Fatal(err)
		}
		report, err := campaign.Run(t.Context(), campaign.Settings{Seed: 1}, checker)
		if err != nil {
			t.Fatal(err)
		}
		switch p := report.Properties[0]; {
		case c.context == same && p.Verdict == reports.Passed:
		case c.context == same || p.Verdict != reports.Refuted:
			t.Errorf("%s against %s is %s: %v", c.a, c.b, p.Verdict, p.Counterexamples)
		case c.context != differ && p.Counterexamples[0].Nodes > ast.Size(side(c.context).Program.Body):
			t.Errorf("%s against %s: got the context %s, want one as small as %s", c.a, c.b, p.Counterexamples[0].Program, c.context)
		}
	}
}
