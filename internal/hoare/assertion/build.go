// Package assertion builds and takes apart the expressions that triples are
// annotated with, and computes weakest preconditions.
//
// An assertion holds in a state if it evaluates to true there without an error.
// "==>" and "if" evaluate only what matters, whatever the dialect's logic.
package assertion

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/while"
	"github.com/semprop/semprop/value"
)

// Truth returns the literal true or false.
func Truth(holds bool) ast.Expr { return &ast.Bool{Value: holds} }

// Is reports whether e is the literal true, or false.
func Is(e ast.Expr, holds bool) bool {
	literal, ok := e.(*ast.Bool)
	return ok && literal.Value == holds
}

// Var returns a read of a variable.
func Var(name ast.Name) ast.Expr { return &ast.Var{Name: name} }

// Number returns a literal.
func Number(n value.Int) ast.Expr { return &ast.Number{Value: n} }

// Binary returns "left op right".
func Binary(left ast.Expr, op ast.Op, right ast.Expr) ast.Expr {
	return &ast.Binary{Op: op, Left: left, Right: right}
}

// CallOnParams returns a call of f on the variables that have the names of its parameters.
func CallOnParams(f *ast.Function) ast.Expr {
	call := &ast.Call{Name: f.Name}
	for _, name := range f.Params {
		call.Args = append(call.Args, Var(name))
	}
	return call
}

// And returns the conjunction of the parts.
func And(parts ...ast.Expr) ast.Expr {
	all := Truth(true)
	for _, part := range parts {
		if Is(all, true) {
			all = part
		} else if !Is(part, true) {
			all = Binary(all, ast.And, part)
		}
	}
	return all
}

// Implies returns "p ==> q".
func Implies(p, q ast.Expr) ast.Expr {
	if Is(p, true) {
		return q
	}
	return Binary(p, ast.Implies, q)
}

// Either returns "if test then yes else no", as an implication where that says the same.
func Either(test, yes, no ast.Expr) ast.Expr {
	switch {
	case Is(no, true):
		return Implies(Condition(test), yes)
	case Is(yes, true):
		return Implies(Not(test), no)
	}
	return &ast.Cond{Test: Condition(test), Then: Condition(yes), Else: Condition(no)}
}

var opposites = map[ast.Op]ast.Op{ast.Eq: ast.Ne, ast.Ne: ast.Eq, ast.Lt: ast.Ge, ast.Ge: ast.Lt, ast.Gt: ast.Le, ast.Le: ast.Gt}

// Not returns the negation of a condition, with the opposite comparison where there is one.
func Not(e ast.Expr) ast.Expr {
	switch e := Condition(e).(type) {
	case *ast.Bool:
		return Truth(!e.Value)
	case *ast.Unary:
		return Condition(e.Operand)
	case *ast.Binary:
		if e.Op.IsComparison() {
			return Binary(e.Left, opposites[e.Op], e.Right)
		}
	}
	return &ast.Unary{Op: ast.Not, Operand: e}
}

// Condition returns "e <> 0" for an e whose form shows it to be an integer, and otherwise e.
func Condition(e ast.Expr) ast.Expr {
	if IsCondition(e) {
		return e
	}
	return Binary(e, ast.Ne, ast.Int(0))
}

// IsCondition is true of all but the forms that show an integer.
func IsCondition(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Call, *ast.Cond:
		return true
	case *ast.Old:
		return IsCondition(e.Value)
	}
	return while.IsCondition(e)
}

// Conjuncts returns conditions that all hold exactly when e does.
func Conjuncts(e ast.Expr) []ast.Expr { return appendConjuncts(nil, e) }

func appendConjuncts(list []ast.Expr, e ast.Expr) []ast.Expr {
	if and, ok := e.(*ast.Binary); ok && and.Op == ast.And {
		return appendConjuncts(appendConjuncts(list, and.Left), and.Right)
	}
	if Is(e, true) {
		return list
	}
	return append(list, Condition(e))
}

// Substitute returns e with its free variables replaced, all at once and without capture. It leaves old(…) alone.
func Substitute(e ast.Expr, by map[ast.Name]ast.Expr) ast.Expr { return while.Substitute(e, by) }

// Key returns a text that two expressions share exactly when they are equal.
func Key(e ast.Expr) string {
	if v, ok := e.(*ast.Var); ok { // by far the commonest
		return string(v.Name)
	}
	return while.PrintLine(ast.Imp, e)
}

// Distinct returns the expressions without repeats, in order.
func Distinct(list []ast.Expr) []ast.Expr {
	seen := make(map[string]bool, len(list))
	return slices.DeleteFunc(slices.Clone(list), func(e ast.Expr) bool {
		key := Key(e)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}
