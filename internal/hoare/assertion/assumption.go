package assertion

import (
	"cmp"

	"github.com/semprop/semprop/ast"
)

// Assumption is an assertion about the integer variables of a starting state, which have values there.
// The zero value admits every state.
type Assumption struct {
	Test ast.Expr
	// Functions are those that Test calls. None is recursive.
	Functions []*ast.Function
}

// Expr returns Test, or true.
func (a Assumption) Expr() ast.Expr { return cmp.Or(a.Test, Truth(true)) }

// Before returns a triple with the assumption as its precondition.
func (a Assumption) Before(d ast.Dialect, s ast.Stmt, post ast.Expr) *ast.Triple {
	return &ast.Triple{Functions: a.Functions, Pre: a.Expr(), Program: &ast.Program{Dialect: d, Body: s}, Post: post}
}
