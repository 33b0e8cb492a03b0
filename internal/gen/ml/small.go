package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// smallSizes is the number of nodes in the largest programs that Smallest gives.
const smallSizes = 4

// Smallest yields the smallest valid programs in order of size.
func (g *Generator) Smallest(yield func(ast.Node, value.State) bool) {
	e := enumerator{g, g.config.Names[0], map[[2]int][]ast.Expr{}}
	for size := 1; size <= smallSizes; size++ {
		for _, tree := range e.trees(size, 0) {
			if infer.Check(&ast.Program{Dialect: g.config.Dialect, Body: tree}) == nil && !yield(tree, value.State{}) {
				return
			}
		}
	}
}

// enumerator lists the trees over a few literals and one name.
type enumerator struct {
	*Generator
	name ast.Name
	seen map[[2]int][]ast.Expr
}

// trees returns those of a size, typed or not. bound is 1 if the name is in scope.
func (e enumerator) trees(size, bound int) []ast.Expr {
	list, found := e.seen[[2]int{size, bound}]
	if found {
		return list
	}
	add := func(trees ...ast.Expr) {
		for _, tree := range trees {
			if e.allowed.Has(ast.ConstructOf(tree)) {
				list = append(list, tree)
			}
		}
	}
	if size == 1 {
		add(ast.Int(0), &ast.Bool{Value: true}, &ast.Bool{}, &ast.Unit{}, &ast.Nil{}, &ast.Raise{Name: "Exit"})
		if e.config.Width != 1 {
			add(ast.Int(1))
		}
		if bound == 1 {
			add(variable(e.name))
		}
	} else {
		e.withOneChild(size-1, bound, add)
		e.withTwoChildren(size-1, bound, add)
		if size == 4 {
			e.conditionals(bound, add)
		}
	}
	e.seen[[2]int{size, bound}] = list
	return list
}

func (e enumerator) withOneChild(size, bound int, add func(...ast.Expr)) {
	for _, body := range e.trees(size, 1) {
		add(&ast.Fun{Param: e.name, Body: body})
	}
	for _, operand := range e.trees(size, bound) {
		for op := ast.Neg; op.IsUnary(); op++ {
			add(unary(op, operand))
		}
	}
}

func (e enumerator) withTwoChildren(size, bound int, add func(...ast.Expr)) {
	for first := 1; first < size; first++ {
		for _, left := range e.trees(first, bound) {
			for _, right := range e.trees(size-first, bound) {
				for op := ast.Add; op <= ast.SetRef; op++ {
					if e.allowed.Has(op.Construct()) {
						add(binary(op, left, right))
					}
				}
				add(apply(left, right), &ast.Then{First: left, Second: right},
					&ast.Handle{Body: left, Handlers: []ast.Handler{{Name: "Exit", Body: right}}},
					&ast.Match{Subject: left, Arms: []ast.Arm{{Pattern: &ast.Pattern{Kind: ast.NilPattern}, Body: right}}})
			}
			for _, body := range e.trees(size-first, 1) {
				add(&ast.Let{Name: e.name, Value: left, Body: body})
			}
		}
	}
}

func (e enumerator) conditionals(bound int, add func(...ast.Expr)) {
	leaves := e.trees(1, bound)
	for _, test := range leaves {
		for _, then := range leaves {
			for _, otherwise := range leaves {
				add(&ast.Cond{Test: test, Then: then, Else: otherwise})
			}
		}
	}
}
