package c0

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// number returns the nearest literal to n that the Config allows.
func (b *c0Builder) number(n int64) ast.Expr {
	b.nodes++
	switch n = min(max(n, b.least), b.most); {
	case n >= 0 || b.can(ast.NegativeNumber):
		return ast.Int(n)
	case b.canApply(ast.Neg):
		return b.unary(ast.Neg, ast.Int(min(-n, b.most)))
	}
	return ast.Int(min(-n, b.most))
}

// value draws an integer, favouring the edges.
func (b *c0Builder) value() int64 {
	switch roll := b.src.Intn(100); {
	case roll < 32:
		return kit.Pick[int64](b.src, 0, 0, 0, 1, 1, -1, -1, 2)
	case roll < 58 || b.smallValues:
		return int64(b.src.Between(-9, 12))
	case roll < 72:
		return kit.Pick(b.src, b.least, b.least, b.most, b.most, b.least+1, b.most-1)
	case roll < 82:
		return b.powerOfTwo() + kit.Pick[int64](b.src, 0, 0, -1, 1)
	case roll < 90:
		return int64(b.src.Between(-1000, 1000))
	}
	return b.anyWord()
}

func (b *c0Builder) anyWord() int64 {
	return int64(int32(b.src.Intn(1<<16)<<16|b.src.Intn(1<<16))) >> (32 - b.bits)
}

func (b *c0Builder) powerOfTwo() int64 {
	return kit.Pick[int64](b.src, 1, 1, -1) << b.src.Intn(b.bits-1)
}

// shiftLimit is the least count that is too large for a shift.
func (g *c0Generator) shiftLimit() int {
	if g.dialect.Width == 0 {
		return 32
	}
	return g.dialect.Width
}

// divisor returns an expression that is seldom 0 or -1, and never 0 as a literal.
func (b *c0Builder) divisor(budget int) ast.Expr {
	switch {
	case budget >= 3 && b.wants(ast.BitOr.Construct()) && b.src.Chance(60):
		return b.binary(ast.BitOr, b.integer(budget-2), b.number(kit.Pick[int64](b.src, 1, 2, 5)))
	case budget >= 5 && b.canApply(ast.Add, ast.Mod):
		k := int64(b.src.Between(2, 9))
		return b.binary(ast.Add, b.binary(ast.Mod, b.integer(budget-4), b.number(k)), b.number(k))
	}
	if v := b.holding(func(n int64) bool { return n != 0 && n != -1 }); v != nil && b.src.Chance(50) {
		return b.read(v)
	}
	n := b.value()
	if n == 0 || n == -1 && b.target >= c0Large || b.src.Chance(45) {
		n = kit.Pick(b.src, 2, 2, 3, 4, 7, 8, 10, -2, -3, b.powerOfTwo()*2)
	}
	return b.number(n)
}

// shiftCount returns an expression that is in range as the right operand of a shift.
func (b *c0Builder) shiftCount(budget int) ast.Expr {
	limit := int64(b.shiftLimit())
	if budget >= 3 && b.canApply(ast.BitAnd) {
		return b.binary(ast.BitAnd, b.integer(budget-2), b.number(kit.Pick(b.src, limit-1, 7, 3)))
	}
	if v := b.holding(func(n int64) bool { return 0 <= n && n < limit }); v != nil && b.src.Chance(50) {
		return b.read(v)
	}
	return b.number(kit.Pick(b.src, 0, 1, 1, 2, 3, limit/2, limit-1, limit-1, int64(b.src.Intn(int(limit)))))
}

// exactly returns n, as a variable if one holds it.
func (b *c0Builder) exactly(n int64) ast.Expr {
	if v := b.holding(func(held int64) bool { return held == n }); v != nil && b.src.Chance(80) {
		return b.read(v)
	}
	return b.number(n)
}
