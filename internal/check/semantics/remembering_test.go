package semantics

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

func TestOnlyTheSameRunIsRemembered(t *testing.T) {
	runs := 0
	counting := Semantics{Run: func(*ast.Program, value.State, eval.Options) value.Outcome {
		runs++
		return value.Outcome{Fuel: runs}
	}}
	p, none, o := &ast.Program{Body: &ast.Skip{}}, value.State{}, eval.Options{Fuel: 5}
	s := counting.Remembering(p, none, o)
	s.Run(p, none, o)
	s.Run(p.With(&ast.Skip{}), none, o)
	s.Run(p, none.With("x", value.Value{}), o)
	s.Run(p, none, eval.Options{Fuel: 6})
	if again := s.Run(p, none, o); runs != 4 || again.Fuel != 1 || s.RunAll != nil {
		t.Errorf("it ran %d times, and gave the outcome of run %d", runs, again.Fuel)
	}
}
