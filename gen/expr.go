package gen

import "github.com/semprop/semprop/ast"

// integer returns an expression of type int.
func (b *builder) integer(size int) ast.Expr {
	switch {
	case b.risk > 0 && b.src.Intn(1000) >= 1000-b.risk:
		return b.hazard()
	case size >= 2 && b.negations > 0 && b.src.Chance(b.negations):
		return b.unary(ast.Neg, b.integer(size-1))
	case size < 3 || b.arithmetic == 0:
		return b.leaf()
	}
	return b.recallOr(integerTerms, (*builder).operation, size)
}

func (b *builder) leaf() ast.Expr {
	if b.increments > 0 && b.writable() != 0 && b.src.Chance(b.increments) {
		return b.increment()
	}
	if b.can(ast.NumberExpr) && b.src.Chance(b.literals) {
		return b.literal()
	}
	return b.someVariable()
}

func (b *builder) literal() ast.Expr { return b.number(b.draw()) }

// someVariable favours the values that nothing has read yet, so that they reach the result.
func (b *builder) someVariable() ast.Expr {
	from := b.readable()
	switch {
	case from == 0:
		return b.literal()
	case from&b.focus != 0 && !b.src.oneIn(4):
		from &= b.focus
	case b.effects > 0 && from.has(b.lastUsed) && b.src.oneIn(3):
		from = only(b.lastUsed)
	case from&b.unread != 0 && b.src.oneIn(2):
		from &= b.unread
	}
	return b.read(b.src.among(from))
}

// operand is like integer, but is seldom a literal: it stands beside one.
func (b *builder) operand(size int) ast.Expr {
	if size < 2 && !b.src.oneIn(6) {
		return b.someVariable()
	}
	return b.integer(size)
}

// split shares size nodes between two operands, each of which gets an odd number if it can.
func (b *builder) split(size int) (left, right int) {
	left = 1 + 2*b.src.Intn(size/2)
	return left, size - left
}

func (b *builder) operation(size int) ast.Expr {
	op := b.operator(b.arithmetic)
	left, right := b.split(size - 1)
	switch {
	case size == 5 && b.src.oneIn(12):
		return b.cancellation(b.measure(Pick(b.src, (*builder).nonZero, (*builder).step), 1), op)
	case size == 7 && op <= ast.Sub && b.mayMultiply() && b.src.oneIn(4):
		return b.distribution(op)
	case op == ast.Div || op == ast.Mod:
		return b.division(op, left, right)
	case op == ast.Mul && !b.mayMultiply():
		return b.eitherWay(op, b.operand(size-2), b.small(Pick(b.src, 2, 1, 0, -1, -2, 3)))
	case op == ast.Mul:
		b.growth += b.trips
	}
	switch b.src.weighted(12, 5, 1) {
	case 1:
		return b.eitherWay(op, b.operand(size-2), b.notable())
	case 2:
		return b.twice(op, (size-1)/2)
	}
	return b.binary(op, b.integer(left), b.integer(right))
}

// mayMultiply reports whether one more product of unknowns keeps numbers to a few thousand bits.
func (b *builder) mayMultiply() bool { return b.growth+b.trips <= 8 }

// notable returns one of the constants that optimisers look for.
func (b *builder) notable() ast.Expr {
	if b.narrow && b.src.oneIn(2) {
		return b.literal()
	}
	if b.src.oneIn(6) {
		return b.number(b.g.numbers.encodingEdge(b.src))
	}
	return b.small(Pick(b.src, 0, 0, 0, 1, 1, 1, -1, -1, 2, 2, -2, 4))
}

// twice applies op to two copies of one operand.
func (b *builder) twice(op ast.Op, size int) ast.Expr {
	t := b.measure((*builder).integer, size)
	return b.binary(op, t.expr, b.again(t))
}

func (b *builder) division(op ast.Op, left, right int) ast.Expr {
	if b.daring > 0 && b.src.Chance(b.daring) || !b.can(ast.NumberExpr) {
		switch b.src.weighted(6, 2, 1) {
		case 1:
			return b.binary(op, b.notable(), b.operand(left+right-1))
		case 2:
			return b.twice(op, (left+right)/2)
		}
		return b.binary(op, b.integer(left), b.integer(right))
	}
	if right >= 3 && b.src.oneIn(2) {
		return b.binary(op, b.integer(left+right-3), b.nonZeroOperation())
	}
	return b.binary(op, b.operand(left+right-1), b.nonZero(1))
}

// nonZero returns a leaf that is unlikely to be 0.
func (b *builder) nonZero(int) ast.Expr {
	if from := b.readable() & b.pristine; from != 0 && b.trips == 1 && b.src.oneIn(2) {
		if v := b.src.among(from); b.guess[v].Sign() != 0 {
			return b.read(v)
		}
	}
	n := b.draw()
	if n.Sign() == 0 || !b.narrow && b.src.oneIn(4) {
		n = intOf(Pick(b.src, 2, 2, -1, -1, -2, 4, 4, 8, 8, 16))
	}
	return b.number(n)
}

// step returns what programs most often add or multiply by.
func (b *builder) step(int) ast.Expr { return b.small(Pick(b.src, 1, 2, 2, -1)) }

// nonZeroOperation returns a divisor that needs its brackets.
func (b *builder) nonZeroOperation() ast.Expr {
	op := b.operator(b.arithmetic)
	if op == ast.Div || op == ast.Mod {
		return b.binary(op, b.small(Pick(b.src, 11, -11, 13, 29)), b.small(b.src.between(2, 7)))
	}
	return b.binary(op, b.nonZero(1), b.nonZero(1))
}

// calculation returns operators over a few operands, grouped in any way. The operands
// are seldom 0 or 1, and larger on the left, so that another grouping gives another value.
func (b *builder) calculation(operands int, leftmost bool) ast.Expr {
	if operands > 1 {
		ops, left := b.g.operators&arithmeticOps, b.src.between(1, operands-1)
		if !b.mayMultiply() {
			ops &^= 1 << ast.Mul
		}
		op := b.operator(ops)
		b.growth += provided(op == ast.Mul, b.trips)
		if (op == ast.Div || op == ast.Mod) && operands-left > 1 {
			return b.binary(op, b.calculation(max(operands-2, 1), leftmost), b.nonZeroOperation())
		}
		return b.binary(op, b.calculation(left, leftmost), b.calculation(operands-left, false))
	}
	var e ast.Expr
	switch {
	case b.src.oneIn(3):
		e = b.nonZero(1)
	case !leftmost:
		e = b.small(Pick(b.src, 2, 2, 3, 3, 4, 4, 5, 7, 8, 8, 16, -2, -3))
	case b.src.oneIn(2):
		e = b.someVariable()
	default:
		e = b.small(b.src.between(-60, 60))
	}
	if b.negations > 0 && b.src.oneIn(8) {
		return b.unary(ast.Neg, e)
	}
	return e
}

// cancellation returns the like of "a * b / b", where op is the first operator and t is b.
func (b *builder) cancellation(t term, op ast.Op) ast.Expr {
	inverse := [...]ast.Op{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mul: ast.Div, ast.Div: ast.Mul, ast.Mod: ast.Mod}[op]
	return b.binary(inverse, b.binary(op, b.operand(1), t.expr), b.again(t))
}

// distribution returns the like of "a * b + a * c", where op is the operator in the middle.
func (b *builder) distribution(op ast.Op) ast.Expr {
	inner := Pick(b.src, ast.Mul, ast.Mul, b.operator(b.arithmetic))
	t := b.measure((*builder).nonZero, 1)
	if inner == ast.Mul || inner == ast.Add {
		b.growth += b.trips
		return b.binary(op, b.eitherWay(inner, b.operand(1), t.expr), b.eitherWay(inner, b.operand(1), b.again(t)))
	}
	return b.binary(op, b.binary(inner, b.operand(1), t.expr), b.binary(inner, b.operand(1), b.again(t)))
}
