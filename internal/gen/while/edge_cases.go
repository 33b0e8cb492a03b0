package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// Edge cases of arithmetic: the rounding of negative quotients, and overflow.

// variableWith returns a variable that has the value n: from the start if nothing has used it yet, or else by an assignment.
func (b *Builder) variableWith(n value.Int) int {
	unused := b.given & b.unmodified &^ (b.reads | b.mentioned)
	if unused != 0 && b.known(unused.First()) && b.Admissible(n).Equal(n) && !b.OneIn(5) {
		v := b.Among(unused)
		b.start[v], b.guess[v] = n, n
		return v
	}
	v := b.target()
	b.Emit(b.Write(v, b.Number(n)))
	return v
}

// rounding emits a division whose result depends on how negative quotients are rounded.
func (b *Builder) rounding(room int) {
	v := b.variableWith(kit.Int(-kit.Pick(b.Source, 1, 3, 5, 7, 9, 13, 8, 6, 50)))
	op, divisor := b.Operator(b.Divisions), kit.Pick(b.Source, 2, 2, 2, 2, 4, 4, 8, 8, 16, 3, 10, -1, -2, -3)
	e := b.Binary(op, b.Read(v), b.Small(divisor))
	if room >= 10 && b.Can(ast.IfStmt) && b.OneIn(3) {
		b.observeBranch(b.Binary(b.Operator(b.Comparisons), e, b.Small(kit.Pick(b.Source, 0, 1))))
		return
	}
	b.Emit(b.Write(b.target(), e))
}

// overflow emits an operation that leaves the range of a machine's integers, and a use of its result.
func (b *Builder) overflow(room int) {
	if b.mayMultiply() && b.OneIn(5) {
		b.largeProduct()
		return
	}
	edge := kit.Pick(b.Source, b.Extremes...)
	v, outwards := b.variableWith(edge), ast.Add
	if edge.Sign() < 0 {
		outwards = ast.Sub
	}
	if edge.Sign() < 0 && b.Chance(36) {
		e := b.Binary(b.Operator(b.Divisions), b.Read(v), b.Number(b.divisor(kit.Pick(b.Source, kit.Int(-1), kit.Int(-1), edge))))
		b.Emit(b.Write(b.target(), e))
		return
	}
	e := kit.Choose(b.Source, kit.Exprs{
		{4, func() ast.Expr { return b.Binary(outwards, b.Read(v), b.Small(kit.Pick(b.Source, 1, 1, 2))) }},
		{2, func() ast.Expr { return b.Binary(ast.Mul, b.Read(v), b.Small(2)) }},
		{kit.If(edge.Sign() < 0, 1), func() ast.Expr { return b.Unary(ast.Neg, b.Read(v)) }},
	})()
	kit.Choose(b.Source, kit.Stmts{
		{1, func() { b.Emit(b.Write(b.target(), e)) }},
		{2, func() { b.Emit(b.Write(b.target(), b.Binary(ast.Div, e, b.Small(2)))) }},
		{kit.If(room >= 10 && b.Can(ast.IfStmt), 5), func() {
			other := kit.Pick(b.Source, func() ast.Expr { return b.Small(0) }, func() ast.Expr { return b.Read(v) })()
			b.observeBranch(b.Binary(b.Operator(b.Comparisons.Preferring(^kit.EqualityOps)), e, other))
		}},
	})()
}

// largeProduct emits a product of two numbers that each fit where it does not: in 32, 53 or 64 bits.
func (b *Builder) largeProduct() {
	factor := func(bits int) value.Int {
		return b.Fit(value.NewInt(1<<(bits-1) | int64(b.Intn(1<<min(bits-1, 30))) | 1))
	}
	total := kit.Pick(b.Source, 34, 56, 56, 66)
	share := b.Between(total/4, total/2)
	v := b.variableWith(factor(share))
	b.growth += b.Iterations
	b.Emit(b.Write(b.target(), b.EitherWay(ast.Mul, b.Read(v), b.Number(factor(total-share)))))
}
