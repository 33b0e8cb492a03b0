package scope

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// VariablesBound returns those that n itself binds, for some of its children. It leaves out the nodes that only script has.
func VariablesBound(n ast.Node) (names []ast.Name) {
	switch n := n.(type) {
	case *ast.Declare:
		names = append(names, n.Name)
	case *ast.Define:
		names = append(names, n.Name)
	case *ast.Proc:
		for _, p := range n.Params {
			names = append(names, p.Name)
		}
	case *ast.Fun:
		names = append(names, n.Param)
	case *ast.Let:
		names = append(names, n.Name)
	case *ast.LetRec:
		for _, def := range n.Defs {
			names = append(names, def.Name)
		}
	case *ast.Match:
		for _, arm := range n.Arms {
			names = append(names, arm.Pattern.Names()...)
		}
	}
	return slices.DeleteFunc(names, func(name ast.Name) bool { return name == ast.Wildcard })
}
