package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// operand is expr, now and then with an effect that shows when it is evaluated.
func (b *builder) operand(t infer.T, size int) ast.Expr {
	if b.effects == 0 || !b.Chance(b.effects) {
		return b.expr(t, size)
	}
	return b.effectful(t, size, b.Unsafe())
}

// effectful returns an expression with an effect if it can. That may be to raise, if mayRaise.
func (b *builder) effectful(t infer.T, size int, mayRaise bool) ast.Expr {
	if b.Wants(ast.ThenExpr) && b.room > 0 {
		effects := b.effects
		b.effects = 0
		write := b.write(3)
		if b.effects = effects; write != nil {
			return &ast.Then{First: write, Second: b.expr(t, size-4)}
		}
	}
	if mayRaise && b.Wants(ast.RaiseExpr) {
		return b.throw()
	}
	return b.expr(t, size)
}

// staged returns the body of a function of type t that has an effect before it
// gets to another function, which it returns or hands its own parameter to.
func (b *builder) staged(param ast.Name, t infer.T, size int) ast.Expr {
	if result := t.Args[1]; result.Kind == infer.Arrow && b.Chance(70) {
		return b.effectful(result, size, true)
	}
	if param == ast.Wildcard || !b.WantsAll(kit.Constructs(ast.ApplyExpr, ast.VarExpr)) || !b.inhabited(t) {
		return b.expr(t.Args[1], size)
	}
	return apply(b.effectful(t, size-2, true), variable(param))
}

// write returns an assignment to a reference in scope, or nil.
func (b *builder) write(size int) ast.Expr {
	if !b.wantsOp(ast.SetRef) {
		return nil
	}
	var room [16]int
	for _, i := range b.candidates(room[:0]) {
		if e := &b.env[i]; e.t.Kind == infer.Ref && e.call == nil {
			if content := b.instantiate(e, instance{variables: e.quantified}).Args[0]; b.inhabited(content) {
				return b.update(variable(e.name), content, size)
			}
		}
	}
	return nil
}

// update assigns to ref. The new content often depends on the old, so that the order of two updates shows.
func (b *builder) update(ref ast.Expr, content infer.T, size int) ast.Expr {
	if b.wantsOp(ast.Deref) && b.Chance(60) {
		if op, ok := b.combiner(integer); ok && content.Kind == infer.Int {
			return b.Binary(ast.SetRef, ref, b.Binary(op, b.expr(integer, size-2), b.Unary(ast.Deref, ref)))
		}
		if content.Kind == infer.List && b.wantsOp(ast.Cons) && b.inhabited(content.Args[0]) {
			return b.Binary(ast.SetRef, ref, b.Binary(ast.Cons, b.expr(content.Args[0], size-2), b.Unary(ast.Deref, ref)))
		}
	}
	return b.Binary(ast.SetRef, ref, b.operand(content, size))
}
