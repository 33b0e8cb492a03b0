package bigstep

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func printed(outcomes []value.Outcome) []string {
	var texts []string
	for _, o := range outcomes {
		texts = append(texts, o.String())
	}
	return texts
}

func TestRunAll(t *testing.T) {
	for source, want := range map[string][]string{
		"x := 1":                     {"{x = 1}"},
		"par x := 1 with y := 2 end": {"{x = 1, y = 2}"},
		"par x := x + 1; x := x + 1 with x := x * 5 end":                  {"{x = 10}", "{x = 2}"},
		"par x := 1 with par x := 2 with x := 3 end end; x := -x":         {"{x = -1}", "{x = -2}", "{x = -3}"},
		"par x := 1 with y := 1 / x end":                                  {"error div0 in {x = 0, y = 0}", "{x = 1, y = 1}"},
		"par x := 1 with while x = 0 do skip end end":                     {"diverges", "{x = 1}"},
		"while x = 0 do par x := 0 with x := 1 end end":                   {"diverges", "{x = 1}"},
		"par x := -1 with while x >= 0 do x := x + 1 end end":             {"unknown (out of fuel)", "{x = -1}"},
		"while true do par x := x + 1 with skip end end":                  {"unknown (out of fuel)"},
		"if 1 / x > 0 then par skip with skip end end":                    {"error div0 in {x = 0}"},
		"while i < 900 do par i := i + 1 with x := i % 2 end end":         {"{i = 900, x = 0}", "{i = 900, x = 1}"},
		"par while x < 600 do x := x + 1 end with x := x - 1 end; y := x": {"{x = 599, y = 599}", "{x = 600, y = 600}"},
	} {
		got := printed(RunAll(semtest.Parse(t, "par", source), value.State{}, eval.Options{Fuel: 1000}))
		if !slices.Equal(got, want) {
			t.Errorf("%s\n got %q\nwant %q", source, got, want)
		}
	}
}

func TestRunAllIsBounded(t *testing.T) {
	// Each iteration doubles the states, and each state then spends half of the fuel.
	p := semtest.Parse(t, "par", "while i < 10 do i := i + 1; par x := 2 * x with x := x + 1 end end; while j < 500 do j := j + 1 end")
	got := RunAll(p, value.State{}, eval.Options{Fuel: 1000})
	if len(got) < 2 || got[0].Limit != "states" {
		t.Errorf("got %q, want the limit on states and the outcomes found before it", printed(got))
	}
}

// Derivations follows the orders one by one, so where it finishes it is an oracle for RunAll.
func TestRunAllFindsWhatTheDerivationsGive(t *testing.T) {
	g := gen.New(gen.Config{Dialect: ast.ParLang.Dialect()})
	several := 0
	for seed := range uint64(2000) {
		c := g.Case(gen.Seeded(seed, 0))
		o := eval.Options{Fuel: 200}
		census := Derivations(c.Program, c.State, o)
		if census.Count == maxAttempts || census.Count < len(census.Outcomes) {
			continue
		}
		want := slices.Compact(slices.Sorted(slices.Values(printed(census.Outcomes))))
		if got := printed(RunAll(c.Program, c.State, o)); !slices.Equal(got, want) {
			t.Fatalf("seed %d\n got %q\nwant %q", seed, got, want)
		}
		if len(want) > 1 {
			several++
		}
	}
	if several < 50 {
		t.Errorf("only %d programs had several outcomes", several)
	}
}
