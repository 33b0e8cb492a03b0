package shrink_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
)

func TestCaseUnrollsARecursion(t *testing.T) {
	// Without its declarations, all the exceptions of one name are the same.
	byName := func(c gen.Case) bool {
		body := ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node {
			if declared, ok := n.(*ast.LetException); ok && declared.Name == "Exit" {
				return declared.Body
			}
			return n
		})
		o := eval.Options{Fuel: 100}
		return !bigstep.Run(c.Program, c.State, o).Equal(bigstep.Run(c.Program.With(body), c.State, o))
	}
	c := parse(t, ast.ML.Dialect(),
		"let rec f x y = let exception Exit in try if x = 0 then y 0 else f 0 (fun _ -> raise Exit) with Exit -> x in f 1 (fun z -> 0)", "")
	if least, _ := shrink.Case(c, shrink.Options{}, byName); !byName(least) || ast.Size(least.Program.Body) > 12 { // with the recursion kept, it has 25
		t.Errorf("got %s", show(least))
	}
}

func TestCaseIsNotTrappedByItsOwnNames(t *testing.T) {
	hasDigit := func(c gen.Case) bool {
		for _, name := range ast.FreeVars(c.Program.Body) {
			if strings.ContainsAny(string(name), "0123456789") {
				return true
			}
		}
		return false
	}
	c := parse(t, ast.Imp.Dialect(), "a := b + c; d := e + f; g := h + i; j := k + l; m := n + o; p := q1 + r", "")
	if least, _ := shrink.Case(c, shrink.Options{}, hasDigit); ast.Size(least.Program.Body) > 2 {
		t.Errorf("got %s", show(least))
	}
}
