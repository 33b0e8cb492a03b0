package semantics

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/testing/semtest"
)

// misuses returns what may stand for a node so that a dynamic check fails:
// a value of each type for an expression, and a call with one more argument.
func misuses(n ast.Node, lang ast.Lang) []ast.Node {
	switch n := n.(type) {
	case *ast.Call:
		return []ast.Node{&ast.Call{Name: n.Name, Args: append(slices.Clone(n.Args), ast.Int(0))}}
	case *ast.Fun: // a let rec takes nothing else
		return nil
	case ast.Expr:
		return slices.DeleteFunc([]ast.Node{
			ast.Int(1), &ast.Bool{}, &ast.Bool{Value: true}, &ast.Unit{}, &ast.Nil{}, &ast.Fun{Param: "x", Body: ast.Int(0)},
			&ast.Unary{Op: ast.NewRef, Operand: ast.Int(0)}, &ast.Binary{Op: ast.Pair, Left: ast.Int(0), Right: ast.Int(0)},
		}, func(v ast.Node) bool { return !lang.Has(ast.ConstructOf(v)) })
	}
	return nil
}

// Chance seldom brings a value of the wrong type to a given check, so this puts one in every place of the table's programs.
func TestEverySemanticsMakesEveryDynamicCheck(t *testing.T) {
	wentWrong := 0
	for _, c := range semtest.Cases() {
		p, start, _ := c.Load(t)
		// Where scope is a choice, a name may stand for anything.
		if _, err := p.Dialect.Set("scope=dynamic"); err != nil || ast.Size(p.Body) > 100 {
			continue
		}
		for place := range ast.All(p.Body) {
			for _, misuse := range misuses(place, p.Dialect.Lang) {
				var replace func(ast.Node) ast.Node
				replace = func(n ast.Node) ast.Node {
					if n == place {
						return misuse
					}
					return ast.MapChildren(n, replace)
				}
				q, o := p.With(replace(p.Body)), eval.Options{Fuel: 50}
				want := Reference(p.Dialect.Lang).Run(q, start, o)
				if want.Error == "type" {
					wentWrong++
				}
				for _, s := range All() {
					if got := s.Run(q, start, o); s.Supports(q.Dialect) == nil && Compare(q, want, got) == Disagree {
						t.Fatalf("%s\nthe reference gives %s, and %s gives %s", semtest.Describe(gen.Case{Program: q, State: start}), want, s.Name, got)
					}
				}
			}
		}
	}
	if wentWrong < 1000 {
		t.Errorf("only %d programs went wrong", wentWrong)
	}
}
