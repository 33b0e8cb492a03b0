package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// failure returns an expression that is likely to fail. It has type t, unless the dialect is untyped.
func (b *builder) failure(t infer.T, size int) ast.Expr {
	if b.Dialect.Untyped {
		return b.illTyped(size)
	}
	op, divides := b.operator(ast.Div, ast.Mod)
	switch b.Weighted(1, kit.If(divides && t.Kind == infer.Int, 6), kit.If(b.wantsOp(ast.Head) && b.Wants(ast.NilExpr), 1)) {
	case 1: // the operator fails, unless its operand does so first
		return b.Binary(op, b.effectful(integer, size-2, true), b.Small(0))
	case 2:
		return b.Unary(ast.Head, &ast.Nil{})
	}
	return b.effectful(t, size, true)
}

// illTyped returns an expression without regard to the type that its place wants.
func (b *builder) illTyped(size int) ast.Expr {
	switch {
	case b.Dialect.Scope == ast.Dynamic && b.Wants(ast.VarExpr) && b.Chance(25):
		return pick(b, b.Variables(names)...)
	case len(b.env) > 0 && b.Chance(50):
		e := variable(pick(b, b.env...).name)
		if size > 1 && b.Wants(ast.ApplyExpr) && b.Chance(30) {
			return apply(e, variable(pick(b, b.env...).name))
		}
		return e
	}
	return b.introduce(b.anyType(1), size)
}

// illTypedCondition returns a use of any value as a truth value, in a place that evaluation reaches.
func (b *builder) illTypedCondition() ast.Expr {
	e := b.introduce(b.anyType(b.Intn(2)), 1)
	switch op := pick(b, ast.And, ast.Or); b.Weighted(1, 3, 1, 1) {
	case 0:
		return b.Cond(e, b.leaf(boolean), b.leaf(boolean))
	case 1:
		return b.Binary(op, b.Bool(op == ast.And), e)
	case 2:
		return b.Binary(op, e, b.leaf(boolean))
	}
	return b.Unary(ast.Not, e)
}
