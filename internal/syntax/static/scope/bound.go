package scope

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// BoundIn returns the variables that n binds in one of its children, counted as ast.AppendChildren lists them.
// The caller must not change the result.
func BoundIn(n ast.Node, child int) []ast.Name {
	paramName := func(p ast.Param) ast.Name { return p.Name }
	switch n := n.(type) {
	case *ast.Fun:
		return []ast.Name{n.Param}
	case *ast.Proc:
		return generic.Map(n.Params, paramName)
	case *ast.Lambda:
		return generic.Map(n.Params, paramName)
	case *ast.LetRec:
		return generic.Map(n.Defs, func(d ast.RecDef) ast.Name { return d.Name })
	case *ast.Funcs:
		return generic.Map(n.Defs, func(d ast.FuncDef) ast.Name { return d.Name })
	case *ast.Declare:
		if child > 0 || n.Init == nil {
			return []ast.Name{n.Name}
		}
	}
	if child == 0 { // of the other binders, the first child is outside the scope
		return nil
	}
	switch n := n.(type) {
	case *ast.Define:
		return []ast.Name{n.Name}
	case *ast.Let:
		return []ast.Name{n.Name}
	case *ast.For:
		return []ast.Name{n.Name}
	case *ast.Catch:
		return []ast.Name{n.Name}
	case *ast.DeclareEach:
		return n.Names
	case *ast.Match:
		return n.Arms[child-1].Pattern.Names()
	}
	return nil
}

// VariablesBound returns those that n binds in any of its children, but for the wildcard.
func VariablesBound(n ast.Node) (names []ast.Name) {
	scopes := 1 // every other binder has one scope, which its second child, or its only one, is in
	if match, ok := n.(*ast.Match); ok {
		scopes = len(match.Arms)
	}
	for i := range scopes {
		names = append(names, BoundIn(n, 1+i)...)
	}
	return slices.DeleteFunc(names, func(name ast.Name) bool { return name == ast.Wildcard })
}
