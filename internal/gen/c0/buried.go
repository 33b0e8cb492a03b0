package c0

import "github.com/semprop/semprop/ast"

// bury adds a statement that fails in a place whose value cannot matter, which
// tempts an optimiser to drop it. It reports whether the Config allowed one.
func (b *c0Builder) bury(block *c0Block) bool {
	var failure ast.Expr
	if trap := b.pickFunction((*c0Function).isTrap); trap != nil {
		failure = b.call(trap, 0)
	} else if op, ok := b.operator(ast.Div, ast.Div, ast.Mod, ast.Mod, ast.ShiftLeft, ast.ShiftRight); ok {
		failure = b.failure(op, 1)
	} else {
		return false
	}
	v := b.find((*c0Variable).accumulates)
	switch roll := b.src.Intn(100); {
	case roll < 12 && b.can(ast.DiscardStmt):
		b.discard(block, failure)
	case roll < 20 && b.can(ast.IfStmt, ast.SkipStmt) && b.canApply(ast.Lt):
		b.add(block, &ast.If{Test: b.binary(ast.Lt, failure, b.leaf()), Then: &ast.Skip{}, Else: &ast.Skip{}})
	case roll < 30 && v != nil && b.can(ast.AssignStmt):
		b.assign(block, v, failure)
		b.assign(block, v, b.number(b.value()))
	case roll < 42 && b.canDeclare():
		b.declare(block, c0Variable{name: b.newName(), typ: ast.IntType}, failure)
	case b.canDeclare():
		b.declare(block, c0Variable{name: b.newName(), typ: ast.IntType, unread: true}, b.absorbed(failure))
	default:
		return b.accumulate(block, len(b.vars), b.absorbed(failure))
	}
	return true
}

// absorbed returns an expression whose value does not depend on that of its part e.
func (b *c0Builder) absorbed(e ast.Expr) ast.Expr {
	if b.can(ast.CondExpr, ast.BoolExpr) && b.canApply(ast.Eq, ast.And, ast.Or) && b.src.Chance(30) {
		same := b.leaf()
		switch b.src.Intn(4) {
		case 0:
			return b.asInteger(b.binary(ast.Eq, e, b.again(e)), ast.BoolType)
		case 1:
			return b.asInteger(b.binary(ast.And, b.binary(ast.Eq, e, same), &ast.Bool{}), ast.BoolType)
		case 2:
			return b.asInteger(b.binary(ast.Or, b.binary(ast.Eq, e, same), &ast.Bool{Value: true}), ast.BoolType)
		}
		return b.cond(b.binary(ast.Eq, e, b.leaf()), same, b.again(same))
	}
	op, ok := b.operator(ast.Mul, ast.Mul, ast.Mul, ast.Sub, ast.Sub, ast.BitXor, ast.BitAnd, ast.BitOr, ast.Div, ast.Mod, ast.ShiftLeft)
	absorbing := int64(0)
	switch {
	case !ok:
		return e
	case op == ast.Sub || op == ast.BitXor:
		return b.binary(op, e, b.again(e))
	case op == ast.Mod:
		return b.binary(op, e, b.number(1))
	case op == ast.BitOr:
		absorbing = -1
	}
	if c0CanFail(op) || b.src.Chance(50) {
		return b.binary(op, b.number(absorbing), e)
	}
	return b.binary(op, e, b.number(absorbing))
}
