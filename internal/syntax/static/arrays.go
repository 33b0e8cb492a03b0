package static

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// Arrays are the names in a triple that hold arrays: those that are indexed, or
// given to len, or passed for a parameter that is an array.
type Arrays struct{ names map[owned]bool }

// owned is a parameter of a function, or with no function a variable of the triple.
type owned struct{ function, name ast.Name }

// Has reports whether a variable of the triple is an array.
func (a Arrays) Has(name ast.Name) bool { return a.names[owned{name: name}] }

// Param reports whether a parameter of a function is an array.
func (a Arrays) Param(f *ast.Function, i int) bool { return a.names[owned{f.Name, f.Params[i]}] }

// Variables returns the variables that are arrays, in the order of their names.
func (a Arrays) Variables() (names []ast.Name) {
	for array := range a.names {
		if array.function == "" {
			names = append(names, array.name)
		}
	}
	slices.Sort(names)
	return names
}

// ArraysOf finds the arrays of a triple, which need not be well-formed.
func ArraysOf(t *ast.Triple) Arrays {
	params := map[ast.Name][]ast.Name{}
	roots := map[ast.Name][]ast.Node{"": {t.Pre, t.Program.Body, t.Post}}
	for _, f := range t.Functions {
		params[f.Name], roots[f.Name] = f.Params, []ast.Node{f.Body}
	}
	var pending []owned
	linked := map[owned][]owned{} // the arguments of each parameter
	for owner, nodes := range roots {
		for _, root := range nodes {
			for n := range ast.All(root) {
				switch n := n.(type) {
				case *ast.Index:
					pending = append(pending, owned{owner, ArrayName(n.Array)})
				case *ast.Length:
					pending = append(pending, owned{owner, ArrayName(n.Array)})
				case *ast.Call:
					for i, name := range params[n.Name][:min(len(n.Args), len(params[n.Name]))] {
						param := owned{n.Name, name}
						linked[param] = append(linked[param], owned{owner, ArrayName(n.Args[i])})
					}
				}
			}
		}
	}
	a := Arrays{map[owned]bool{}}
	for ; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; next.name != "" && !a.names[next] {
			a.names[next], pending = true, append(pending, linked[next]...)
		}
	}
	return a
}

// ArrayName returns the a of "a" or "old(a)", and is empty for any other expression.
func ArrayName(e ast.Expr) ast.Name {
	switch e := e.(type) {
	case *ast.Var:
		return e.Name
	case *ast.Old:
		return ArrayName(e.Value)
	}
	return ""
}

func (c *checker) isArray(name ast.Name) bool { return c.arrays.names[owned{c.function, name}] }

func (c *checker) refuseArray(use ast.Node, name ast.Name) {
	if c.isArray(name) {
		fail(use, "%s is used as an array elsewhere, but here as an integer: write %[1]s[i] or len(%[1]s)", name)
	}
}

func (c *checker) array(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Var:
		c.variable(e, e.Name)
	case *ast.Old:
		defer c.enterOld(e)()
		c.array(e.Value)
	case *ast.Index:
		fail(e, "an element of an array is an integer: there are no arrays of arrays")
	default:
		fail(e, "expected the name of an array, but this is an integer or a truth value")
	}
}
