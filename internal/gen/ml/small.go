package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// site is a place for a tree, typed or not. Its context says whether the one name is in scope.
type site = kit.Site[bool]

// Smallest yields the valid programs of up to four nodes.
func (g *Generator) Smallest(yield func(ast.Node, value.State) bool) {
	for tree := range kit.Enumerate(g.Limits, g.tree, 4) {
		if infer.Check(&ast.Program{Dialect: g.Dialect, Body: tree}) == nil && !yield(tree, value.State{}) {
			return
		}
	}
}

func (g *Generator) tree(at site) {
	x, hole := g.Variables(names)[0], kit.Hole
	at.Numbers(0, 1)
	at.Bools()
	at.Node(&ast.Unit{})
	at.Node(&ast.Nil{})
	at.Node(&ast.Raise{Name: "Exit"})
	if at.Context {
		at.Node(x)
	}
	at.Node(&ast.Fun{Param: x.Name, Body: hole}, g.inScope)
	at.Node(&ast.Let{Name: x.Name, Value: hole, Body: hole}, g.tree, g.inScope)
	at.Operators(g.Operators, g.tree)
	at.Node(&ast.Apply{Fn: hole, Arg: hole}, g.tree, g.tree)
	at.Node(&ast.Then{First: hole, Second: hole}, g.tree, g.tree)
	at.Node(&ast.Handle{Body: hole, Handlers: []ast.Handler{{Name: "Exit", Body: hole}}}, g.tree, g.tree)
	at.Node(&ast.Match{Subject: hole, Arms: []ast.Arm{{Pattern: &ast.Pattern{Kind: ast.NilPattern}, Body: hole}}}, g.tree, g.tree)
	at.Node(&ast.Cond{Test: hole, Then: hole, Else: hole}, g.tree, g.tree, g.tree)
}

func (g *Generator) inScope(at site) {
	outside := at.Context
	at.Context = true
	g.tree(at.Then(func(bool) (bool, bool) { return outside, true }))
}
