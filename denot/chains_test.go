package denot_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/denot"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func TestChains(t *testing.T) {
	for _, c := range []struct {
		dialect, source string
		want            []string
	}{
		{"imp", "x := 2; while x do x := x - 1 end", []string{"{x = 2} [⊥ ⊥ ⊥ {x = 0}]"}},
		{"imp", "while true do x := 1 / x end", []string{"{x = 0} [⊥ error div0]"}},
		{"imp", "while i < 1 do while j < 2 do j := j + 1 end; i := 1 end",
			[]string{"{i = 0, j = 0} [⊥ ⊥ {i = 1, j = 2}]", "{i = 0, j = 0} [⊥ ⊥ ⊥ {i = 0, j = 2}]"}},
		{"impe", "i := 1; while i do y := 5; i := 0 end", []string{"{i = 1} [⊥ ⊥ {i = 0, y = 5}]"}},
		{"proc", "proc p(n) { if n then x := x + n; p(n - 1) end }; p(2)", []string{"p(2) in {x = 0} [⊥ ⊥ ⊥ {x = 3}]"}},
		{"proc", "proc p() { x := 1 }; p()", nil},
		{"ref", "var x = 1; while !x > 0 do x +:= -1 end", []string{"{x = ref 1} [⊥ ⊥ {x = ref 0}]"}},
		{"c0-l2", "int main() { int i = 0; while (true) { if (i == 1) return 7; i++; } return 0; }", []string{"{i = 0} [⊥ ⊥ return 7]"}},
		{"ml", "let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) in even 2", []string{"even(2) [⊥ ⊥ ⊥ true]"}},
		{"ml", "let r = ref 0 in let rec f n = r := !r + 1; if n = 0 then !r else f (n - 1) in f 1", []string{"f(1) [⊥ ⊥ 2]"}},
	} {
		var trace eval.Trace
		denot.Run(semtest.Parse(t, c.dialect, c.source), value.State{}, eval.Options{Trace: &trace})
		var got []string
		for _, chain := range trace.Chains {
			got = append(got, fmt.Sprint(chain.At, " ", chain.Links))
		}
		if !slices.Equal(got, c.want) || trace.Cut {
			t.Errorf("%s\n got %q\nwant %q", c.source, got, c.want)
		}
	}
}

func TestALongChainIsCut(t *testing.T) {
	var trace eval.Trace
	got := denot.Run(semtest.Parse(t, "imp", "while x < 5000 do x := x + 1 end"), value.State{}, eval.Options{Trace: &trace})
	if links := trace.Chains[0].Links; got.String() != "{x = 5000}" || !trace.Cut || len(links) != 65 || links[64] != "…" {
		t.Errorf("got %s and the links %v", got, links)
	}
}

func TestBottomIsNeitherAnErrorNorTheEndOfTheFuel(t *testing.T) {
	p := semtest.Parse(t, "impe unset=zero", "try while true do x := x + 1; y := 1 / (3 - x) end catch undef then skip end")
	loop := denot.Fixpoint{Program: p, Of: p.Body.(*ast.Try).Body}
	for _, c := range []struct {
		n, fuel int
		want    string
	}{{2, 100, "⊥"}, {3, 100, "error div0 in {x = 3, y = 1}"}, {3, 2, "unknown (out of fuel)"}} {
		got := "⊥"
		if outcome, defined := loop.Approximant(c.n, value.State{}, eval.Options{Fuel: c.fuel}); defined {
			got = outcome.String()
		}
		if got != c.want {
			t.Errorf("link %d with fuel %d is %s, want %s", c.n, c.fuel, got, c.want)
		}
	}
}
