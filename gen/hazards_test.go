package gen_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

func failsWithType(c gen.Case) bool { return run(c).Error == "type" }

// curedBy is the shape of the cases that end in the error "type", but not once rule has rewritten their nodes of type N.
func curedBy[N ast.Node](rule func(N) ast.Node) shape {
	return func(c gen.Case) bool {
		return failsWithType(c) && !failsWithType(gen.Case{Program: c0Rewriting(rule)(c.Program)})
	}
}

func TestRareRunTimeErrorsComeEarly(t *testing.T) {
	untyped := ast.Dialect{Lang: ast.ML, Untyped: true}
	uncheckedRight := func(op ast.Op) shape {
		return curedBy(func(e *ast.Binary) ast.Node {
			switch {
			case e.Op != op:
				return nil
			case op == ast.And:
				return &ast.Cond{Test: e.Left, Then: e.Right, Else: &ast.Bool{}}
			}
			return &ast.Cond{Test: e.Left, Then: &ast.Bool{Value: true}, Else: e.Right}
		})
	}
	for _, test := range []struct {
		name    string
		dialect ast.Dialect
		shape   shape
	}{
		// Under call by value, nothing else is the error "type".
		{"a wrong number of arguments", dialect(t, "proc scope=dynamic"), failsWithType},
		{"a right operand of && that is no truth value", untyped, uncheckedRight(ast.And)},
		{"a right operand of || that is no truth value", untyped, uncheckedRight(ast.Or)},
		{"a number as the test of an if", untyped, curedBy(func(e *ast.Cond) ast.Node {
			if !is[*ast.Number](e.Test) {
				return nil
			}
			return e.Then
		})},
	} {
		found := count(cases(gen.Config{Dialect: test.dialect}, 2000), test.shape)
		if t.Logf("%s: %d", test.name, found); found < 10 {
			t.Errorf("%s: in %d of 2,000 cases, want at least 10", test.name, found)
		}
	}
}
