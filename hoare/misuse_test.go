package hoare_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/hoare"
)

func TestATripleBuiltWronglyIsAnError(t *testing.T) {
	built := func(d ast.Dialect, body ast.Stmt, functions ...*ast.Function) *ast.Triple {
		return &ast.Triple{Functions: functions, Pre: &ast.Bool{}, Program: &ast.Program{Dialect: d, Body: body}, Post: &ast.Bool{}}
	}
	for want, triple := range map[string]*ast.Triple{
		"a part of the tree is nil": built(ast.Dialect{}, &ast.Assign{Name: "x"}),
		"a function of the triple":  built(ast.Dialect{}, &ast.Skip{}, nil),
		`cannot be "wrap99"`:        built(ast.Dialect{Width: 99}, &ast.Skip{}),
	} {
		if _, err := hoare.Test(t.Context(), triple, hoare.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := hoare.WeakestPrecondition(built(ast.Dialect{}, &ast.Skip{}), -1); err == nil {
		t.Error("a negative number of iterations was accepted")
	}
}
