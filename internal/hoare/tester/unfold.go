package tester

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/syntax/while"
)

// The search for bounds unfolds a condition so many times over, which ends that of a recursive function.
const maxUnfoldings = 4

// throughUnfolding narrows by another form of e, unless b is small already.
func (n narrowing) throughUnfolding(e ast.Expr, want bool, b box) box {
	if n.unfoldings++; n.unfoldings > maxUnfoldings || b.finite() && n.Dialect.Width == 0 {
		return b
	}
	other, known := n.unfolded[e]
	if !known {
		if n.unfolded == nil {
			n.unfolded = map[ast.Expr]ast.Expr{}
		}
		other = n.unfold(e)
		n.unfolded[e] = other
	}
	if other == nil {
		return b
	}
	return n.narrow(other, want, b)
}

// unfold returns a call or a comparison with its branches laid bare, or nil. The value and the errors stay the same.
func (r *Runner) unfold(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Call:
		if slices.ContainsFunc(e.Args, r.canFail) {
			return nil
		}
		f, arguments := r.functions[e.Name], map[ast.Name]ast.Expr{}
		for i, name := range f.Params {
			arguments[name] = e.Args[i]
		}
		return assertion.Substitute(f.Body, arguments)
	case *ast.Binary:
		if while.IsCondition(e.Left) || while.IsCondition(e.Right) {
			same := &ast.Cond{Test: e.Left, Then: e.Right, Else: assertion.Not(e.Right)}
			if e.Op == ast.Ne {
				return assertion.Not(same)
			}
			return same
		}
		if left := r.unfoldOperand(e.Left, func(x ast.Expr) ast.Expr { return assertion.Binary(x, e.Op, e.Right) }); left != nil {
			return left
		}
		return r.unfoldOperand(e.Right, func(y ast.Expr) ast.Expr { return assertion.Binary(e.Left, e.Op, y) })
	}
	return nil
}

func (r *Runner) unfoldOperand(operand ast.Expr, compared func(ast.Expr) ast.Expr) ast.Expr {
	switch operand := operand.(type) {
	case *ast.Cond:
		return &ast.Cond{Test: operand.Test, Then: compared(operand.Then), Else: compared(operand.Else)}
	case *ast.Call:
		if body := r.unfold(operand); body != nil {
			return compared(body)
		}
	}
	return nil
}
