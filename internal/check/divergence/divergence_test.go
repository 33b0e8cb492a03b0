package divergence

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func TestDiverges(t *testing.T) {
	for text, want := range map[string]bool{
		"x := -1; while x <> 0 do x := x - 1 end":                              true,
		"y := 1; while x <> 1 do y := y * x; x := x - 1 end":                   true,
		"x := 7; while x do x := x - 2 end":                                    true,
		"while true do i := 0; while i < 3 do i := i + 1; x := x + i end end":  true,
		"while x >= y do x := x + 2; y := y + 1 end":                           true,
		"x := 1000000000000; while x <> 0 do x := x - 1 end":                   false,
		"x := 1000000000000; while x >= y do x := x + 1; y := y + 2 end":       false,
		"x := 1000000000000; while true do x := x - 1; y := 1 / x end":         false,
		"x := 1000000000000; while x > 0 do x := x + 9999 - y; y := y + 1 end": false,
		"while true do x := x + 1; if x = 999999999 then y := 1 / 0 end end":   false,
	} {
		p, err := syntax.Parse(ast.Imp.Dialect(), "test", text)
		if err != nil {
			t.Fatal(err)
		}
		if got := Diverges(p, value.State{}); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

// Generated loops mostly end, so their comparisons are turned round to make them diverge.
func TestNoProgramThatEndsIsSaidToDiverge(t *testing.T) {
	generator, shown := gen.New(gen.Config{}), 0
	for k := range uint64(3000) {
		src := gen.Seeded(1, k)
		c := generator.Case(src)
		p := c.Program.With(ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node {
			if b, ok := n.(*ast.Binary); ok && b.Op.IsComparison() {
				return &ast.Binary{Op: gen.Pick(src, ast.Ne, ast.Lt, ast.Ge), Left: b.Left, Right: b.Right}
			}
			return n
		}))
		if !Diverges(p, c.State) {
			continue
		}
		shown++
		if o := machine.Run(p, c.State, eval.Options{Fuel: 3000, MaxWidth: 1000}); o.Ended() {
			t.Fatalf("%s from %s gives %s", syntax.Print(p), c.State, o)
		}
	}
	if shown < 50 {
		t.Errorf("only %d programs were shown to diverge", shown)
	}
}
