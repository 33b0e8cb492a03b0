package assertion

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// Inputs returns the variables that s may read before it assigns them, in the order of their names.
func Inputs(s ast.Stmt) []ast.Name { return liveBefore(s, nil, nil) }

// LiveAtLoops returns, for each loop of s, the variables that may be read from its guard on before they are assigned.
func LiveAtLoops(s ast.Stmt) map[*ast.While][]ast.Name {
	heads := map[*ast.While][]ast.Name{}
	liveBefore(s, nil, heads)
	return heads
}

func liveBefore(s ast.Stmt, live []ast.Name, heads map[*ast.While][]ast.Name) []ast.Name {
	for _, step := range slices.Backward(ast.Statements(s)) {
		switch step := step.(type) {
		case *ast.Assign:
			others := slices.DeleteFunc(slices.Clone(live), func(name ast.Name) bool { return name == step.Name })
			live = Union(others, ast.FreeVars(step.Value))
		case *ast.If:
			live = Union(ast.FreeVars(step.Test), liveBefore(step.Then, live, heads), liveBefore(step.Else, live, heads))
		case *ast.While:
			annotated := *step
			annotated.Body = &ast.Skip{}
			if live = Union(live, ast.FreeVars(&annotated), Inputs(step.Body)); heads != nil {
				heads[step] = live
				liveBefore(step.Body, live, heads)
			}
		default:
			live = Union(live, ast.FreeVars(step))
		}
	}
	return live
}

// Union returns the names that are in any of the lists, in order.
func Union(lists ...[]ast.Name) []ast.Name {
	names := slices.Concat(lists...)
	slices.Sort(names)
	return slices.Compact(names)
}
