package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/scope"
)

// binding is a Declare, a Define or a Let.
type binding struct {
	name  ast.Name
	value ast.Expr // nil if a Declare gives none
	body  ast.Node
}

func bindingOf(n ast.Node) (binding, bool) {
	switch n := n.(type) {
	case *ast.Declare:
		return binding{n.Name, n.Init, n.Body}, true
	case *ast.Define:
		return binding{n.Name, n.Value, n.Body}, true
	case *ast.Let:
		return binding{n.Name, n.Value, n.Body}, true
	}
	return binding{}, false
}

// variableOf returns the variable that n itself reads or writes, or "".
func variableOf(n ast.Node) ast.Name {
	switch n := n.(type) {
	case *ast.Var:
		return n.Name
	case *ast.Increment:
		return n.Name
	case *ast.Assign:
		return n.Name
	case *ast.Store:
		return n.Name
	}
	return ""
}

// updatedVariable returns the variable that n assigns to, if it is a compound assignment of script, or "".
func updatedVariable(n ast.Node) ast.Name {
	if u, ok := n.(*ast.Update); ok {
		return variableOf(u.Target)
	}
	return ""
}

// substitute puts e for a variable where that is free in n. Writes follow it if e is a variable,
// and are deleted otherwise. Capture does no harm, since a candidate need not mean the same.
func substitute(n ast.Node, name ast.Name, e ast.Expr) ast.Node {
	rebuilt := mapChildren(n, func(i int, child ast.Node) ast.Node {
		if slices.Contains(scope.BoundIn(n, i), name) {
			return child
		}
		return substitute(child, name, e)
	})
	_, isWrite := n.(ast.Stmt)
	switch other, isVar := e.(*ast.Var); {
	case !isVar && updatedVariable(n) == name:
		return deleted
	case variableOf(n) != name:
		return rebuilt
	case isVar:
		return withVariable(rebuilt, other.Name)
	case isWrite:
		return deleted
	}
	return e
}

func withVariable(use ast.Node, name ast.Name) ast.Node {
	return renameNode(use, func(space namespace, old ast.Name) ast.Name {
		if space != variables {
			return old
		}
		return name
	})
}

// without returns a copy of list that lacks one item.
func without[T any](list []T, i int) []T { return slices.Delete(slices.Clone(list), i, i+1) }

// replaced returns a copy of list with one item changed.
func replaced[T any](list []T, i int, item T) []T {
	list = slices.Clone(list)
	list[i] = item
	return list
}
