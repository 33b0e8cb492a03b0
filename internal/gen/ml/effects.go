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

// effectThenFunction returns the body of a function of type t that has an effect before it
// gets to another function, which it returns or hands its own parameter to.
func (b *builder) effectThenFunction(param ast.Name, t infer.T, size int) ast.Expr {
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
	for _, i := range b.candidates(make([]int, 0, 16)) {
		if e := &b.env[i]; e.t.Kind == infer.Ref && e.call == nil {
			if content := b.instantiate(e, instance{}).Args[0]; b.inhabited(content) {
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

// failure returns an expression that is likely to fail. It has type t, unless the dialect is untyped.
func (b *builder) failure(t infer.T, size int) ast.Expr {
	if b.Dialect.Untyped {
		return b.illTyped(size)
	}
	op, divides := b.operator(ast.Div, ast.Mod)
	return kit.Choose(b.Source, kit.Exprs{
		{1, func() ast.Expr { return b.effectful(t, size, true) }},
		// The operator fails, unless its operand does so first.
		{kit.If(divides && t.Kind == infer.Int, 6), func() ast.Expr { return b.Binary(op, b.effectful(integer, size-2, true), b.Small(0)) }},
		{kit.If(b.wantsOp(ast.Head) && b.Wants(ast.NilExpr), 1), func() ast.Expr { return b.Unary(ast.Head, &ast.Nil{}) }},
	})()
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
	op := pick(b, ast.And, ast.Or)
	return kit.Choose(b.Source, kit.Exprs{
		{1, func() ast.Expr { return b.Cond(e, b.leaf(boolean), b.leaf(boolean)) }},
		{3, func() ast.Expr { return b.Binary(op, b.Bool(op == ast.And), e) }},
		{1, func() ast.Expr { return b.Binary(op, e, b.leaf(boolean)) }},
		{1, func() ast.Expr { return b.Unary(ast.Not, e) }},
	})()
}
