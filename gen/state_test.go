package gen_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/syntax"
)

func parse(t *testing.T, d ast.Dialect, text string) *ast.Program {
	t.Helper()
	p, err := syntax.Parse(d, "test", text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestStatesOpenRarePaths(t *testing.T) {
	g := gen.New(gen.Config{})
	for _, text := range []string{
		"if x = 90125 then hit := 1 end",
		"if x > 7000 and x < 7002 then hit := 1 end",
		"if x + 3 = 48611 then hit := 1 end",
		"if 500 - 7 * x = -86415 + 8 - 8 + 500 then hit := 1 end",
		"if 2 * x = y and y > 1000 then hit := 1 end",
		"if x = y and x = 4321 then if z - y = 77 then hit := 1 end end",
		"if x % 1000 = 777 then hit := 1 end",
		"if x * x = 1522756 then hit := 1 end",
		"if 3 * x + 11 = x + 9001 then hit := 1 end",
		"t := x - 40; t := t * 3; if t = 29997 then hit := 1 end",
		"if not (x - 31337) then hit := 1 end",
		"if x > 9223372036854775807 then hit := 1 end",
	} {
		p, hits := parse(t, ast.Dialect{}, "hit := 0; "+text), 0
		for k := range uint64(1000) {
			if run(gen.Case{Program: p, State: g.State(gen.Seeded(4, k), p)}).State.Int("hit").Sign() != 0 {
				hits++
			}
		}
		t.Logf("%s: %d", text, hits)
		if hits < 5 {
			t.Errorf("%s: %d of 1,000 states get there", text, hits)
		}
	}
}

func TestStatesSetTheFreeVariablesOfEveryProgram(t *testing.T) {
	for name, sometimesUnset := range map[string]bool{"proc": false, "proc unset=error": true} {
		d := dialect(t, name)
		g, first, second := gen.New(gen.Config{Dialect: d}), parse(t, d, "var z; z := x"), parse(t, d, "y := 1")
		partial := 0
		for k := range uint64(500) {
			state := g.State(gen.Seeded(5, k), first, second)
			if _, set := state.Get("z"); set {
				t.Fatalf("%s: %v sets a declared variable", name, state)
			}
			if state.Len() < 2 {
				partial++
			}
		}
		if (partial > 0) != sometimesUnset || partial > 125 {
			t.Errorf("%s: %d of 500 states leave a variable unset", name, partial)
		}
	}
}
