package c0

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Smallest yields the smallest programs, in order of size, over a few edge values.
func (g *c0Generator) Smallest(yield func(ast.Node, value.State) bool) {
	const largestBody = 5
	for size := 2; size <= largestBody; size++ {
		for _, body := range g.bodies(size, nil) {
			if !yield(g.wrap(&ast.Proc{Name: "main", Result: ast.IntType, Body: body}), value.State{}) {
				return
			}
		}
	}
}

// bodies returns the bodies of a size over some int variables.
func (g *c0Generator) bodies(size int, vars []ast.Name) []ast.Stmt {
	var all []ast.Stmt
	for _, e := range g.integers(size-1, vars) {
		all = append(all, &ast.Return{Value: e})
	}
	if g.can(ast.DeclareStmt) && len(vars) < g.mostVariables() {
		name := slices.Concat(g.names, c0Names)[len(vars)]
		for first := 1; first <= size-3; first++ {
			rests := g.bodies(size-1-first, append(slices.Clip(vars), name))
			for _, init := range g.integers(first, vars) {
				for _, rest := range rests {
					all = append(all, &ast.Declare{Name: name, Type: ast.IntType, Init: init, Body: rest})
				}
			}
		}
	}
	if size == 5 && g.can(ast.AssertStmt, ast.SeqStmt, ast.BoolExpr) {
		for _, holds := range []bool{true, false} {
			all = append(all, ast.Sequence(&ast.Assert{Test: &ast.Bool{Value: holds}}, &ast.Return{Value: ast.Int(0)}))
		}
	}
	return all
}

// integers returns the int expressions of a size.
func (g *c0Generator) integers(size int, vars []ast.Name) []ast.Expr {
	var all []ast.Expr
	if size == 1 {
		return g.leaves(vars)
	}
	for op := range ast.Eq {
		switch {
		case !g.canApply(op) || op == ast.Not:
		case op.IsUnary():
			for _, operand := range g.integers(size-1, vars) {
				all = append(all, &ast.Unary{Op: op, Operand: operand})
			}
		default:
			for left := 1; left <= size-2; left++ {
				rights := g.integers(size-1-left, vars)
				for _, l := range g.integers(left, vars) {
					for _, r := range rights {
						all = append(all, &ast.Binary{Op: op, Left: l, Right: r})
					}
				}
			}
		}
	}
	return all
}

func (g *c0Generator) leaves(vars []ast.Name) []ast.Expr {
	var all []ast.Expr
	for _, name := range vars {
		all = append(all, &ast.Var{Name: name})
	}
	values := []int64{0, 1, -1, 2, g.least, g.most}
	for i, n := range values {
		if g.least <= n && n <= g.most && (n >= 0 || g.can(ast.NegativeNumber)) && !slices.Contains(values[:i], n) {
			all = append(all, ast.Int(n))
		}
	}
	return all
}
