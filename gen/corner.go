package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Arithmetic where the laws learnt at school, and the shortcuts of machines, break down.

// holding returns a variable that has the value n: from the start if nothing has used it yet, or else by an assignment.
func (b *builder) holding(n value.Int) int {
	unused := b.given & b.pristine &^ (b.reads | b.mentioned)
	if unused != 0 && b.known(unused.first()) && b.g.startable(n).Equal(n) && !b.src.oneIn(5) {
		v := b.src.among(unused)
		b.start[v], b.guess[v] = n, n
		return v
	}
	v := b.target()
	b.emit(b.write(v, b.number(n)))
	return v
}

// rounding emits a division whose result depends on how negative quotients are rounded.
func (b *builder) rounding(room int) {
	v := b.holding(intOf(-Pick(b.src, 1, 3, 5, 7, 9, 13, 8, 6, 50)))
	op, divisor := b.operator(b.g.operators&divisionOps), Pick(b.src, 2, 2, 2, 2, 4, 4, 8, 8, 16, 3, 10, -1, -2, -3)
	e := b.binary(op, b.read(v), b.small(divisor))
	if room >= 10 && b.can(ast.IfStmt) && b.src.oneIn(3) {
		b.probe(b.binary(b.operator(b.comparisons), e, b.small(Pick(b.src, 0, 1))))
		return
	}
	b.emit(b.write(b.target(), e))
}

// overflow emits an operation that leaves the range of a machine's integers, and a use of its result.
func (b *builder) overflow(room int) {
	if b.mayMultiply() && b.src.oneIn(5) {
		b.largeProduct()
		return
	}
	edge := Pick(b.src, b.g.numbers.extremes...)
	v, outwards := b.holding(edge), ast.Add
	if edge.Sign() < 0 {
		outwards = ast.Sub
	}
	var e ast.Expr
	switch b.src.weighted(4, 2, provided(edge.Sign() < 0, 4), provided(edge.Sign() < 0, 1)) {
	case 0:
		e = b.binary(outwards, b.read(v), b.small(Pick(b.src, 1, 1, 2)))
	case 1:
		e = b.binary(ast.Mul, b.read(v), b.small(2))
	case 2:
		e = b.binary(b.operator(b.g.operators&divisionOps), b.read(v), b.number(Pick(b.src, intOf(-1), intOf(-1), edge)))
		b.emit(b.write(b.target(), e))
		return
	case 3:
		e = b.unary(ast.Neg, b.read(v))
	}
	switch b.src.weighted(1, 2, provided(room >= 10 && b.can(ast.IfStmt), 5)) {
	case 0:
		b.emit(b.write(b.target(), e))
	case 1:
		b.emit(b.write(b.target(), b.binary(ast.Div, e, b.small(2))))
	case 2:
		var other ast.Expr
		if b.src.oneIn(2) {
			other = b.read(v)
		} else {
			other = b.small(0)
		}
		b.probe(b.binary(b.operator(b.comparisons.preferring(^equalityOps)), e, other))
	}
}

// largeProduct emits a product of two numbers that each fit where it does not: in 32, 53 or 64 bits.
func (b *builder) largeProduct() {
	factor := func(bits int) value.Int {
		return b.g.numbers.fit(value.NewInt(1<<(bits-1) | int64(b.src.Intn(1<<min(bits-1, 30))) | 1))
	}
	total := Pick(b.src, 34, 56, 56, 66)
	share := b.src.between(total/4, total/2)
	v := b.holding(factor(share))
	b.growth += b.trips
	b.emit(b.write(b.target(), b.eitherWay(ast.Mul, b.read(v), b.number(factor(total-share)))))
}
