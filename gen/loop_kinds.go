package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// The loops that do not simply count.

// scalingLoop emits a loop that multiplies or divides its counter.
func (b *builder) scalingLoop(v, size int) {
	from, outer := b.here(), b.locked
	factor, trips := Pick(b.src, 2, 2, 3, 10), min(b.chooseTrips(), 6)
	reach := 1
	for range trips {
		reach *= factor
	}
	b.require(!b.g.numbers.exceeds(intOf(2 * reach * factor)))
	first, op, relation, bound := 1, ast.Mul, ast.Lt, reach
	if b.src.oneIn(2) {
		first, op, relation, bound = b.src.between(reach/factor, reach-1), ast.Div, Pick(b.src, ast.Gt, ast.Ne), 0
	}
	b.emit(b.write(v, b.small(first)))
	test := b.compare(relation, b.read(v), b.small(bound))
	b.iterate(v, test, b.write(v, b.binary(op, b.read(v), b.small(factor))), trips, size-b.spent(from))
	b.unlock(outer)
}

// wrappingLoop emits a loop that ends only because its counter overflows.
func (b *builder) wrappingLoop(v, size int) {
	from, outer := b.here(), b.locked
	trips := max(min(b.chooseTrips(), 7), 1)
	edge, step, relation := value.NewInt(1<<(b.dialect.Width-1)-1), 1, ast.Ge
	if b.src.oneIn(3) {
		edge, step, relation = plus(edge.Neg(), -1), -1, ast.Le
	}
	first := plus(edge, (1-trips)*step)
	bound := Pick(b.src, value.Int{}, first, intOf(step))
	b.emit(b.write(v, b.number(first)))
	test := b.compare(relation, b.read(v), b.number(bound))
	b.iterate(v, test, b.advance(v, step), trips, size-b.spent(from))
	b.unlock(outer)
}

// idleLoop emits a loop whose guard is false from the start.
func (b *builder) idleLoop(size int) {
	from := b.here()
	test := b.falsehood()
	outer, defined := b.enterLoop(0), b.defined
	body := b.block(Pick(b.src, min(size-1-b.spent(from), 8), 1))
	b.trips, b.risk, b.defined = outer.trips, outer.risk, defined
	b.emit(b.while(test, body))
}

// falsehood returns a guard that never holds.
func (b *builder) falsehood() ast.Expr {
	switch b.src.weighted(provided(b.can(ast.BoolExpr), 2), provided(b.can(ast.IntGuard), 1), 3) {
	case 0:
		return b.boolLiteral(false)
	case 1:
		return b.small(0)
	}
	t := b.measure(func(b *builder, _ int) ast.Expr { return b.someVariable() }, 1)
	return b.compare(Pick(b.src, ast.Lt, ast.Ne), t.expr, b.again(t))
}

// freeLoop emits a loop with any guard and any body, which may never end.
func (b *builder) freeLoop(size int) {
	test := b.guard(Pick(b.src, 3, 1))
	if b.trips > 1 { // a body that changes nothing lets the run be shown to diverge, at little cost
		size = 5
	}
	outer, defined := b.enterLoop(maxTrips), b.defined
	body := b.block(Pick(b.src, min(size-4, 6), 1))
	b.trips, b.defined = outer.trips, defined
	b.emit(b.while(test, body))
}
