package assertion

import (
	"slices"

	"github.com/semprop/semprop/ast"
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

// Assigned returns the variables that s assigns, in the order of their names.
func Assigned(s ast.Stmt) []ast.Name {
	var names []ast.Name
	for _, assign := range Find[*ast.Assign](s) {
		names = append(names, assign.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Mentions reports whether e reads one of some variables, given in the order of their names.
func Mentions(e ast.Expr, names ...ast.Name) bool {
	for n := range ast.All(e) {
		if v, isVar := n.(*ast.Var); isVar {
			if _, found := slices.BinarySearch(names, v.Name); found {
				return true
			}
		}
	}
	return false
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

// Comparisons returns the distinct comparisons of integers in n that make no choice.
// An integer that stands as a guard counts as compared with 0.
func Comparisons(n ast.Node) []ast.Expr {
	var found []ast.Expr
	consider := func(e ast.Expr) {
		c, ok := Condition(e).(*ast.Binary)
		if ok && c.Op.IsComparison() && isInteger(c.Left) && isInteger(c.Right) && !Contains[*ast.Unknown](c) {
			found = append(found, c)
		}
	}
	for below := range ast.All(n) {
		switch below := below.(type) {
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
	}
	return Distinct(found)
}

// isInteger is true of all but the forms that show a truth value. It takes a call for an integer.
func isInteger(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Call:
		return true
	case *ast.Cond:
		return isInteger(e.Then)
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
