package gen_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

func TestNthListsValidCasesBySizeWithoutRepeats(t *testing.T) {
	for _, name := range []string{"imp", "impe", "par", "proc", "proc call=const", "proc call=reference", "ref", "ref call=value"} {
		config := gen.Config{Dialect: dialect(t, name)}
		g, seen, size := gen.New(config), map[string]bool{}, 0
		for k := range 4000 {
			c, ok := g.Nth(k)
			if !ok {
				t.Fatalf("%s: no case %d", name, k)
			}
			text := show(c)
			if why := flaw(config, c); why != "" || seen[text] || ast.Size(c.Program.Body) < size {
				t.Fatalf("%s: case %d is invalid, repeated or out of order: %s %s", name, k, text, why)
			}
			seen[text], size = true, ast.Size(c.Program.Body)
		}
		if name == "imp" && (!seen["x := y from {}"] || seen["y := x from {}"]) {
			t.Error("imp: a renaming is listed")
		}
	}
}

func TestNthTellsChoicesApart(t *testing.T) {
	for _, test := range []struct {
		dialect, setting string
		size             int
	}{
		{"imp", "division=floor", 4},
		{"imp", "unset=error", 2},
		{"impe", "order=right", 4},
		{"impe", "logic=strict", 5},
	} {
		g, differs := gen.New(gen.Config{Dialect: dialect(t, test.dialect)}), sensitiveTo(test.setting)
		for k := 0; ; k++ {
			c, ok := g.Nth(k)
			if !ok || ast.Size(c.Program.Body) > test.size {
				t.Errorf("%s: nothing of size %d shows %s", test.dialect, test.size, test.setting)
				break
			}
			if differs(c) {
				break
			}
		}
	}
}

func TestNthEnds(t *testing.T) {
	onlySkip := gen.New(gen.Config{Without: ast.Imp.Constructs().Without(ast.Constructs{}.With(ast.SkipStmt))})
	for k, want := range map[int]bool{-1: false, 0: true, 1: false, 1 << 40: false} {
		if _, ok := onlySkip.Nth(k); ok != want {
			t.Errorf("Nth(%d) gives %t", k, ok)
		}
	}
}
