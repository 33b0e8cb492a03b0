package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/syntax"
)

func ExampleCheck() {
	p := &ast.Program{Dialect: ast.Imp.Dialect(), Body: &ast.Throw{Name: "stop"}}
	fmt.Println(syntax.Check(p))
	fmt.Println(syntax.Check(p.In(ast.ImpE.Dialect())))
	// Output:
	// imp has no "throw": that is in impe, proc
	// <nil>
}

func TestCheckRefusesMissingParts(t *testing.T) {
	matching := func(pattern *ast.Pattern) *ast.Program {
		match := &ast.Match{Subject: &ast.Nil{}, Arms: []ast.Arm{{Pattern: pattern, Body: ast.Int(1)}}}
		return &ast.Program{Dialect: ast.ML.Dialect(), Body: match}
	}
	for name, p := range map[string]*ast.Program{
		"program":      nil,
		"body":         {},
		"value":        {Body: &ast.Assign{Name: "x"}},
		"pointer":      {Body: &ast.Seq{First: &ast.Skip{}, Second: (*ast.While)(nil)}},
		"pattern":      matching(nil),
		"half pattern": matching(&ast.Pattern{Kind: ast.ConsPattern, Left: &ast.Pattern{Name: "h"}}),
	} {
		if err := syntax.Check(p); err == nil || !strings.Contains(err.Error(), "is nil") {
			t.Errorf("without its %s: got %v", name, err)
		}
	}
}

func TestParseRefusesDialectsThatDoNotExist(t *testing.T) {
	for want, d := range map[string]ast.Dialect{
		"no language number 99": {Lang: 99},
		"none of its type's":    {Order: 2},
		`cannot be "wrap65"`:    {Width: 65},
		`cannot be "wrap-1"`:    {Width: -1},
		`cannot be "const"`:     {Lang: ast.ML, Call: ast.ByConst},
	} {
		if _, err := syntax.Parse(d, "p", "skip"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
