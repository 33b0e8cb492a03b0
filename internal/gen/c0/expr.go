package c0

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

var (
	c0Arithmetic = []ast.Op{
		ast.Add, ast.Add, ast.Add, ast.Add, ast.Sub, ast.Sub, ast.Sub, ast.Mul, ast.Mul, ast.Mul, ast.Div, ast.Div, ast.Mod, ast.Mod,
		ast.BitXor, ast.BitAnd, ast.BitOr, ast.ShiftLeft, ast.ShiftRight,
	}
	c0Comparisons = []ast.Op{ast.Lt, ast.Le, ast.Gt, ast.Ge, ast.Eq, ast.Ne}
)

func (b *c0Builder) expr(typ ast.Type, budget int) ast.Expr {
	if typ == ast.BoolType {
		return b.boolean(budget)
	}
	return b.integer(budget)
}

// integer returns an int expression of about budget nodes.
func (b *c0Builder) integer(budget int) ast.Expr {
	if budget <= 1 {
		return b.leaf()
	}
	if len(b.terms) > 0 && b.src.Chance(12) {
		recent := b.terms[max(len(b.terms)-6, 0):]
		return b.again(kit.Pick(b.src, recent...))
	}
	calls := b.calls
	e := b.compound(budget)
	if b.calls == calls && budget <= 7 {
		b.terms = append(b.terms, e)
	}
	return e
}

func (b *c0Builder) leaf() ast.Expr {
	if v := b.variable(ast.IntType); v != nil && b.src.Chance(68) {
		return b.read(v)
	}
	return b.number(b.value())
}

func (b *c0Builder) compound(budget int) ast.Expr {
	if call := b.maybeCall(ast.IntType, budget); call != nil {
		return call
	}
	if budget >= 3 && b.src.Chance(b.risk/3) {
		if e := b.clash(); e != nil {
			return e
		}
	}
	if budget >= 5 && b.wants(ast.CondExpr) && b.hasBooleans() && b.src.Chance(22) {
		return b.conditional(budget)
	}
	if op := kit.Pick(b.src, ast.Neg, ast.Neg, ast.Complement); b.wants(op.Construct()) && (budget == 2 || b.src.Chance(9)) {
		return b.unary(op, b.integer(budget-1))
	}
	op, ok := b.operator(c0Arithmetic...)
	if !ok {
		return b.leaf()
	}
	return b.arithmetic(op, budget)
}

func (b *c0Builder) conditional(budget int) ast.Expr {
	if b.src.Chance(20) {
		if test, quotient := b.shielded(ast.Ne); test != nil {
			return b.cond(test, quotient, b.leaf())
		}
	}
	return b.cond(b.boolean(budget/2), b.integer(budget/4), b.integer(budget/4))
}

func c0CanFail(op ast.Op) bool { return ast.Div <= op && op <= ast.ShiftRight }

func (b *c0Builder) arithmetic(op ast.Op, budget int) ast.Expr {
	left := b.src.Between(1, max(budget-2, 1))
	switch {
	case budget >= 4 && b.src.Chance(12): // such as e << 1 << 31, which invites joining the constants
		return b.binary(op, b.binary(op, b.integer(budget-4), b.rightOperand(op, 1)), b.rightOperand(op, 1))
	case c0CanFail(op):
		if b.src.Chance(b.risk / 2) {
			return b.failure(op, left)
		}
		if b.src.Chance(30) {
			return b.awkward(op)
		}
	case b.src.Chance(15): // such as 0 * e, which invites a fold
		return b.binary(op, b.number(kit.Pick[int64](b.src, 0, 0, 1, -1, 2)), b.integer(budget-2))
	case b.src.Chance(8):
		e, twin := b.twins(budget / 2)
		return b.binary(op, e, twin)
	}
	return b.binary(op, b.integer(left), b.rightOperand(op, budget-1-left))
}

// awkward returns a division or a shift on which the usual short cuts go wrong:
// its left operand is negative, and its right one a power of two or the edge of the range.
func (b *c0Builder) awkward(op ast.Op) ast.Expr {
	var left ast.Expr
	if v := b.holding(func(n int64) bool { return n < 0 }); v != nil && b.src.Chance(70) {
		left = b.read(v)
	} else {
		left = b.number(kit.Pick(b.src, -1, -3, -5, -7, -9, b.least, b.least, b.least+1))
	}
	if op == ast.Div || op == ast.Mod {
		return b.binary(op, left, b.number(kit.Pick(b.src, 2, 2, 2, 4, 8, -2, b.least, b.least, b.most)))
	}
	return b.binary(op, left, b.number(kit.Pick(b.src, 0, 1, 2, int64(b.shiftLimit()-1))))
}

// twins returns an expression twice, unless it makes calls, whose cost would double.
func (b *c0Builder) twins(budget int) (e, twin ast.Expr) {
	calls := b.calls
	if e = b.integer(budget); b.calls == calls {
		return e, b.again(e)
	}
	return e, b.leaf()
}

// rightOperand returns an operand with which op fails only as often as the program's risk allows.
func (b *c0Builder) rightOperand(op ast.Op, budget int) ast.Expr {
	switch {
	case !c0CanFail(op) || b.src.Chance(b.risk):
		return b.integer(budget)
	case op == ast.Div || op == ast.Mod:
		return b.divisor(budget)
	}
	return b.shiftCount(budget)
}

// failure returns an application of op, a division or a shift, that is meant to fail.
func (b *c0Builder) failure(op ast.Op, budget int) ast.Expr {
	if (op == ast.Div || op == ast.Mod) && b.src.Chance(25) {
		return b.binary(op, b.exactly(b.least), b.exactly(-1))
	}
	return b.binary(op, b.integer(budget), b.fatalOperand(op))
}

func (b *c0Builder) fatalOperand(op ast.Op) ast.Expr {
	if op == ast.Div || op == ast.Mod {
		return b.exactly(0)
	}
	limit := int64(b.shiftLimit())
	return b.exactly(kit.Pick(b.src, limit, limit, -1, limit+1, 256, b.least))
}

// clash returns an expression in which an abort and an arithmetic exception
// race, so that the order of evaluation shows. It returns nil if nothing aborts.
func (b *c0Builder) clash() ast.Expr {
	failing, canFail := b.operator(ast.Div, ast.Div, ast.Mod, ast.ShiftLeft, ast.ShiftRight)
	trap := b.pickFunction((*c0Function).isTrap)
	if !canFail || trap == nil {
		return nil
	}
	abort := b.call(trap, 0)
	if b.src.Chance(25) {
		return b.binary(failing, abort, b.fatalOperand(failing))
	}
	first, second := ast.Expr(abort), b.failure(failing, 1)
	if b.src.Chance(50) {
		first, second = second, first
	}
	if f := b.pickFunction((*c0Function).endsInTwoIntegers); f != nil && b.src.Chance(60) {
		call := b.call(f, 0)
		copy(call.Args[len(call.Args)-2:], []ast.Expr{first, second})
		return call
	}
	if op, ok := b.operator(c0Comparisons...); ok && b.can(ast.CondExpr) && b.src.Chance(15) {
		return b.asInteger(b.binary(op, first, second), ast.BoolType)
	}
	op, _ := b.operator(c0Arithmetic...)
	return b.binary(op, first, second)
}

// shielded returns "d op 0" and a division by d, for a d that is often 0. The
// division is safe only where the test says so. It returns nils if the Config forbids them.
func (b *c0Builder) shielded(op ast.Op) (test, quotient ast.Expr) {
	divide, ok := b.operator(ast.Div, ast.Mod)
	if !ok || !b.canApply(op) {
		return nil, nil
	}
	d := b.leaf()
	if b.src.Chance(50) {
		d = b.exactly(0)
	}
	return b.binary(op, d, b.number(0)), b.binary(divide, b.leaf(), b.again(d))
}

// hasBooleans reports whether the Config leaves any way to make a bool.
func (g *c0Generator) hasBooleans() bool {
	for _, op := range c0Comparisons {
		if g.canApply(op) {
			return true
		}
	}
	return g.can(ast.BoolExpr)
}

// boolean returns a bool expression of about budget nodes.
func (b *c0Builder) boolean(budget int) ast.Expr {
	if v := b.variable(ast.BoolType); v != nil && (budget < 3 || v.unread) && b.src.Chance(75) {
		return b.read(v)
	}
	if call := b.maybeCall(ast.BoolType, budget); call != nil {
		return call
	}
	logical := kit.Pick(b.src, ast.And, ast.Or)
	switch roll := b.src.Intn(100); {
	case roll < 45 && budget >= 4 && b.wants(logical.Construct()):
		return b.logical(logical, budget)
	case 45 <= roll && roll < 56 && budget >= 2 && b.wants(ast.Not.Construct()):
		return b.unary(ast.Not, b.boolean(budget-1))
	case 56 <= roll && roll < 64 && budget >= 5 && b.canApply(ast.Eq, ast.Ne):
		return b.binary(kit.Pick(b.src, ast.Eq, ast.Ne), b.boolean(budget/2), b.boolean(budget/2))
	case 64 <= roll && roll < 70 && budget >= 6 && b.wants(ast.CondExpr):
		return b.cond(b.boolean(budget/3), b.boolean(budget/3), b.boolean(budget/3))
	}
	op, compares := b.operator(c0Comparisons...)
	if !compares || b.can(ast.BoolExpr) && b.src.Chance(40/max(budget*budget, 1)+2) {
		b.nodes++
		return &ast.Bool{Value: b.src.Chance(50)}
	}
	return b.comparison(op, budget)
}

func (b *c0Builder) logical(op ast.Op, budget int) ast.Expr {
	if compare, ok := b.operator(c0Comparisons...); ok && b.dialect.Logic == ast.ShortCircuit && b.src.Chance(30) {
		guard := ast.Ne
		if op == ast.Or {
			guard = ast.Eq
		}
		if test, quotient := b.shielded(guard); test != nil {
			return b.binary(op, test, b.binary(compare, quotient, b.leaf()))
		}
	}
	return b.binary(op, b.boolean(budget/2), b.boolean(budget/2))
}

func (b *c0Builder) comparison(op ast.Op, budget int) ast.Expr {
	if !b.src.Chance(15) {
		left := b.src.Between(1, max(budget-2, 1))
		return b.binary(op, b.integer(left), b.integer(budget-1-left))
	}
	// Equal sides tell < from <=, and x + 1 > x tells whether overflow is allowed for.
	e, twin := b.twins(budget / 3)
	if step, ok := b.operator(ast.Add, ast.Sub); ok && b.src.Chance(50) {
		e = b.binary(step, e, b.number(1))
	}
	return b.binary(op, e, twin)
}
