package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

func (b *builder) condition(size int) ast.Expr {
	if size <= 1 {
		e := b.leaf(truth, size)
		if ast.ConstructOf(e) == ast.BoolExpr && size == 1 && !b.constant && b.Comparisons != 0 && b.Chance(60) { // there may be no variable to test
			b.Nodes--
			return b.Binary(b.Operator(b.Comparisons), b.leaf(integer, 1), b.number())
		}
		return e
	}
	left, right := b.Split(size - 1)
	variables := kit.If(!b.constant, 1)
	return kit.Choose(b.Source, kit.Exprs{
		{kit.If(b.Comparisons != 0, 6+kit.If(size > 2, 14)), func() ast.Expr {
			return b.Binary(b.Operator(b.Comparisons), b.operand(integer, left), b.operand(integer, right))
		}},
		{3, func() ast.Expr { return b.leaf(truth, size) }},
		{kit.If(b.Connectives != 0, kit.If(size > 2, 4)+kit.If(size > 4, 16)), func() ast.Expr { return b.connective(left, right) }},
		{kit.If(b.CanApply(ast.Not), 6), func() ast.Expr { return b.Unary(ast.Not, b.condition(size-1)) }},
		{kit.If(size > 2 && b.Operators&kit.EqualityOps != 0, 2), func() ast.Expr {
			return b.Binary(b.Operator(b.Operators&kit.EqualityOps), b.operand(truth, left), b.operand(truth, right))
		}},
		{kit.If(size > 3, 4), func() ast.Expr { return b.ofAnyKind(truth, size) }},
		{variables * b.constants, func() ast.Expr { return b.folded(truth, size) }},
		{kit.If(size > 2 && b.inLoop, 8*variables), b.onSomeIteration},
		{kit.If(size > 2 && b.Comparisons != 0, 2), func() ast.Expr {
			e := b.integer(size / 2)
			return b.Binary(b.Operator(b.Comparisons), e, b.repeated(e))
		}},
		{kit.If(size > 4 && b.Can(ast.OpenOrder), variables*b.effects), func() ast.Expr { return b.Binary(b.competing(b.Operator(b.Comparisons), size)) }},
		{kit.If(size > 6 && b.Divisions != 0 && b.Connectives != 0, variables), b.guardedDivision},
	})()
}

// test is the condition of a statement.
func (b *builder) test() ast.Expr {
	if b.terse {
		return b.condition(kit.Pick(b.Source, 3, 3, 3, 1, 2, 5))
	}
	return b.condition(kit.Pick(b.Source, 3, 3, 3, 1, 2, 5, 6, 7, 9, 12))
}

func (b *builder) connective(left, right int) ast.Expr {
	first, second := b.inTurn(func() ast.Expr { return b.operand(truth, left) }, func() ast.Expr { return b.operand(truth, right) })
	if b.OneIn(8) { // operands with a part in common can be factored
		second = b.EitherWay(b.Operator(b.Connectives), b.repeated(first), second)
	}
	return b.Binary(b.Operator(b.Connectives), first, second)
}

// onSomeIteration returns a condition on a loop's counter, which holds in some iterations and not in others.
func (b *builder) onSomeIteration() ast.Expr {
	counter := b.pick(func(v *variable) bool { return v.fixed && v.kind == integer && b.readable(v) })
	switch {
	case counter == nil:
		return b.leaf(truth, 1)
	case b.CanApply(ast.Mod) && b.OneIn(4):
		return b.Binary(b.Operator(kit.EqualityOps), b.Binary(ast.Mod, b.read(counter), b.Small(2)), b.Small(0))
	}
	return b.Binary(b.Operator(b.Comparisons), b.read(counter), b.Small(b.Between(1, 2)))
}

// guardedDivision returns a condition that fails unless it is cut short.
func (b *builder) guardedDivision() ast.Expr {
	v := b.pick(func(v *variable) bool { return v.kind == integer && b.readable(v) })
	if v == nil {
		return b.leaf(truth, 1)
	}
	guard, connective := ast.Ne, b.Operator(b.Connectives)
	if connective == ast.Or {
		guard = ast.Eq
	}
	quotient := b.Binary(b.Operator(b.Divisions), b.number(), b.read(v))
	return b.Binary(connective, b.Binary(guard, b.read(v), b.Small(0)), b.Binary(b.Operator(b.Comparisons), quotient, b.factor()))
}
