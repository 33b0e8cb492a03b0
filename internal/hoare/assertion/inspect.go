package assertion

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/value"
)

// Find returns the nodes of one type in n, in source order.
func Find[T ast.Node](n ast.Node) []T {
	var found []T
	for below := range ast.All(n) {
		if match, ok := below.(T); ok {
			found = append(found, match)
		}
	}
	return found
}

// Contains reports whether n has a node of one type.
func Contains[T ast.Node](n ast.Node) bool {
	for below := range ast.All(n) {
		if _, ok := below.(T); ok {
			return true
		}
	}
	return false
}

// Whole returns a triple as one statement, for walks over all of it but its functions.
func Whole(t *ast.Triple) ast.Stmt {
	return ast.Sequence(&ast.Assume{Test: t.Pre}, t.Program.Body.(ast.Stmt), &ast.Assert{Test: t.Post})
}

// Arrays says which variables of a well-formed triple, and which parameters of its functions, are arrays.
func Arrays(t *ast.Triple) static.Arrays { return static.ArraysOf(t) }

// Targets returns the variables and the elements that one statement assigns, and the value that it gives each.
func Targets(s ast.Node) (targets, values []ast.Expr) {
	switch s := s.(type) {
	case *ast.Assign:
		return []ast.Expr{&ast.Var{Pos: s.Pos, Name: s.Name}}, []ast.Expr{s.Value}
	case *ast.Update:
		return []ast.Expr{s.Target}, []ast.Expr{s.Value}
	case *ast.AssignEach:
		return s.Targets, s.Value.(*ast.Tuple).Items
	}
	return nil, nil
}

// NameOf returns the variable that a target assigns, or assigns an element of.
func NameOf(target ast.Expr) ast.Name {
	if element, ok := target.(*ast.Index); ok {
		target = element.Array
	}
	return target.(*ast.Var).Name
}

// Measures returns the parts of a variant, the most significant first.
func Measures(variant ast.Expr) []ast.Expr {
	if tuple, ok := variant.(*ast.Tuple); ok {
		return tuple.Items
	}
	return []ast.Expr{variant}
}

// Assigned returns the variables that s assigns, or assigns an element of, in the order of their names.
func Assigned(s ast.Stmt) []ast.Name {
	var names []ast.Name
	for n := range ast.All(s) {
		targets, _ := Targets(n)
		for _, target := range targets {
			names = append(names, NameOf(target))
		}
	}
	return Union(names)
}

// Mentions reports whether one of some variables, given in the order of their names, is free in e.
func Mentions(e ast.Expr, names ...ast.Name) bool {
	return slices.ContainsFunc(ast.FreeVars(e), func(name ast.Name) bool {
		_, found := slices.BinarySearch(names, name)
		return found
	})
}

// DependsOn reports whether assignments to some variables can change e. None changes old(…) or len(…).
func DependsOn(e ast.Node, names []ast.Name) bool {
	switch e := e.(type) {
	case *ast.Var:
		return slices.Contains(names, e.Name)
	case *ast.Old, *ast.Length:
		return false
	case *ast.Quantifier:
		names = slices.DeleteFunc(slices.Clone(names), func(name ast.Name) bool { return slices.Contains(e.Names, name) })
	}
	return slices.ContainsFunc(ast.AppendChildren(nil, e), func(child ast.Node) bool { return DependsOn(child, names) })
}

// Constants returns 0, the literals of n and their negations, in ascending order.
func Constants(n ast.Node) []value.Int {
	constants := []value.Int{{}}
	for _, literal := range Find[*ast.Number](n) {
		constants = append(constants, literal.Value, literal.Value.Neg())
	}
	slices.SortFunc(constants, value.Int.Cmp)
	return slices.CompactFunc(constants, value.Int.Equal)
}

// Comparisons returns the distinct comparisons of integers in n that make no choice, and are not under
// a quantifier or old. An integer that stands as a guard counts as compared with 0.
func Comparisons(n ast.Node) []ast.Expr {
	var found []ast.Expr
	consider := func(e ast.Expr) {
		c, ok := Condition(e).(*ast.Binary)
		if ok && c.Op.IsComparison() && isInteger(c.Left) && isInteger(c.Right) && !Contains[*ast.Unknown](c) {
			found = append(found, c)
		}
	}
	var visit func(ast.Node)
	visit = func(below ast.Node) {
		switch below := below.(type) {
		case *ast.Quantifier, *ast.Old:
			return
		case *ast.If:
			consider(below.Test)
		case *ast.While:
			consider(below.Test)
		case *ast.Binary:
			if below.Op.IsComparison() {
				consider(below)
			} else if below.Op.IsLogical() {
				consider(below.Left)
				consider(below.Right)
			}
		}
		for _, child := range ast.AppendChildren(nil, below) {
			visit(child)
		}
	}
	visit(n)
	return Distinct(found)
}

// isInteger is true of all but the forms that show a truth value. It takes a call for an integer.
func isInteger(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Call:
		return true
	case *ast.Cond:
		return isInteger(e.Then)
	case *ast.Old:
		return isInteger(e.Value)
	}
	return !IsCondition(e)
}

// Divisors returns the divisors in e that could be 0, inner ones first.
func Divisors(d ast.Dialect, e ast.Expr) []ast.Expr {
	var divisors []ast.Expr
	for n := range ast.All(e) {
		if b, ok := n.(*ast.Binary); ok && (b.Op == ast.Div || b.Op == ast.Mod) {
			if literal, isLiteral := b.Right.(*ast.Number); !isLiteral || literal.Value.Wrap(d.Width).Sign() == 0 {
				divisors = append(divisors, b.Right)
			}
		}
	}
	slices.Reverse(divisors)
	return divisors
}
