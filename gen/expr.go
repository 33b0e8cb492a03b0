package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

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

func (b *builder) literal() ast.Expr { return b.number(b.g.numbers.draw(b.src, b.large)) }

// someVariable favours the values that nothing has read yet, so that they reach the result.
func (b *builder) someVariable() ast.Expr {
	from := b.readable()
	switch {
	case from == 0:
		return b.literal()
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
	if b.src.Chance(b.large) {
		return b.number(Pick(b.src, b.g.numbers.extremes...))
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
	return b.binary(op, b.integer(left+right-1), b.nonZero())
}

// nonZero returns a leaf that is unlikely to be 0.
func (b *builder) nonZero() ast.Expr {
	if from := b.readable() & b.pristine; from != 0 && b.trips == 1 && b.src.oneIn(2) {
		if v := b.src.among(from); b.guess[v].Sign() != 0 {
			return b.read(v)
		}
	}
	n := b.g.numbers.draw(b.src, b.large)
	if n.Sign() == 0 {
		n = intOf(Pick(b.src, 2, -1, -2, 4))
	}
	return b.number(n)
}

// nonZeroOperation returns a divisor that needs its brackets.
func (b *builder) nonZeroOperation() ast.Expr {
	op := b.operator(b.arithmetic)
	if op == ast.Div || op == ast.Mod {
		return b.binary(op, b.small(Pick(b.src, 11, -11, 13, 29)), b.small(b.src.between(2, 7)))
	}
	return b.binary(op, b.nonZero(), b.nonZero())
}

// hazard returns an expression that fails, often in a place where its value cannot matter.
func (b *builder) hazard() ast.Expr {
	if b.arithmetic == 0 || b.src.oneIn(2) {
		return b.failure(0)
	}
	op := b.operator(b.arithmetic)
	t := b.measure((*builder).failure, 0)
	switch b.src.weighted(4, 1, 1) {
	case 1:
		return b.binary(op, t.expr, b.again(t))
	case 2:
		return b.binary(op, t.expr, b.failure(0))
	}
	return b.eitherWay(op, t.expr, b.small(Pick(b.src, 0, 0, 0, 1, 1, -1)))
}

// failure returns a small expression that is likely to fail, if the Config has any.
func (b *builder) failure(int) ast.Expr {
	divisions := b.g.operators & divisionOps
	if unset := b.visible &^ b.defined; unset != 0 && (divisions == 0 || b.src.Chance(60)) {
		return b.read(b.src.among(unset))
	}
	if divisions == 0 {
		return b.leaf()
	}
	return b.binary(b.operator(divisions), b.leaf(), b.zero())
}

// zero returns an expression that is likely to be 0, and often does not look it.
func (b *builder) zero() ast.Expr {
	from := b.readable()
	if from == 0 || b.src.oneIn(3) {
		return b.small(0)
	}
	for v := range (from & b.pristine).all() {
		if b.guess[v].Sign() == 0 {
			return b.read(v)
		}
	}
	if v := b.src.among(from); b.pristine.has(v) && b.canApply(ast.Sub) && b.src.oneIn(2) {
		return b.binary(ast.Sub, b.read(v), b.number(b.guess[v]))
	}
	return b.small(0)
}

// near returns n or a neighbour of it.
func (b *builder) near(n value.Int) ast.Expr {
	return b.number(b.g.numbers.fit(plus(n, Pick(b.src, 0, 0, 1, -1))))
}
