package c0

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// c0Counter is how a loop counts: from start, while "counter compare bound", by "counter step by".
type c0Counter struct {
	start, bound ast.Expr
	compare      ast.Op
	step         ast.Op
	by           int64
	trips        int // at most
}

// loop tries to add a loop that brings the program to about limit nodes.
func (b *c0Builder) loop(block *c0Block, limit int) bool {
	const leastTrips = 3
	affordable := b.function.fuelLeft() / b.repeats
	if !b.canDeclare() || !b.can(ast.AssignStmt) || b.most < 15 || affordable < leastTrips {
		return false
	}
	if len(b.vars)+1 < b.mostVariables() {
		b.provideAccumulator(block)
	}
	c, ok := b.counter(affordable)
	if !ok {
		return false
	}
	if c.trips == 0 && len(b.vars)+1 < b.mostVariables() && b.holding(func(n int64) bool { return n == 0 }) == nil {
		b.declare(block, c0Variable{name: b.newName(), typ: ast.IntType}, b.number(0)) // to divide by
	}
	scope := block
	if b.src.Chance(80) { // as in a for loop, the counter ends with the loop
		scope = b.open()
	}
	name := b.newName(c0CounterNames...)
	b.declare(scope, c0Variable{name: name, typ: ast.IntType, fixed: true, unread: true}, c.start)
	counter := &ast.Var{Name: name}
	test := b.binary(c.compare, b.again(counter), c.bound)

	repeats, risk := b.repeats, b.risk
	b.repeats *= max(c.trips, 1)
	b.function.fuel += b.repeats
	if limit-b.nodes > 16 && b.wants(ast.And.Construct()) && b.src.Chance(12) {
		test = b.binary(ast.And, test, b.boolean(3))
	}
	if c.trips == 0 { // what would fail must not be hoisted
		b.risk = 100
	}
	body := b.open()
	if divide, ok := b.operator(ast.Div, ast.Mod); ok && c.trips == 0 {
		b.accumulate(body, body.vars, b.binary(divide, b.leaf(), b.exactly(0)))
	}
	if len(body.list) == 0 || limit-b.nodes > 10 {
		body.list = append(body.list, b.innerBlock(limit-5)...)
	}
	b.add(body, &ast.Assign{Name: name, Value: b.binary(c.step, b.again(counter), b.number(c.by))})
	b.repeats, b.risk = repeats, risk

	b.add(scope, &ast.While{Test: test, Body: ast.Sequence(body.list...)})
	if scope != block {
		block.list = append(block.list, b.close(scope)...)
	}
	return true
}

// counter chooses a way to count that takes at most so many trips.
func (b *c0Builder) counter(affordable int) (c0Counter, bool) {
	trips := kit.Pick(b.src, 0, 0, 1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8)
	if b.src.Chance(4) {
		trips = b.src.Between(10, kit.Pick(b.src, 40, 40, 300, c0MainFuel))
	}
	trips = min(trips, affordable*3/4, int(b.most/4))
	switch roll := b.src.Intn(100); {
	case roll < 10 && b.canApply(ast.Mod, ast.Gt, ast.Sub) && trips > 0:
		start := b.binary(ast.Mod, b.leaf(), b.number(int64(trips+1)))
		return c0Counter{start, b.number(0), ast.Gt, ast.Sub, 1, trips}, true
	case roll < 17 && b.canApply(ast.Div, ast.Gt) && b.dialect.Width != 0 && affordable >= b.dialect.Width:
		return c0Counter{b.leaf(), b.number(0), ast.Gt, ast.Div, kit.Pick[int64](b.src, 2, 3, 10), b.dialect.Width}, true
	case roll < 28 && b.dialect.Width == b.bits && trips > 0 && b.can(ast.NegativeNumber):
		if c, ok := b.wrappingCounter(trips); ok {
			return c, true
		}
	}
	return b.plainCounter(trips)
}

// wrappingCounter counts to the edge of the range, and stops only because it wraps.
func (b *c0Builder) wrappingCounter(trips int) (c0Counter, bool) {
	step, start, compare := ast.Add, b.most-int64(trips-1), kit.Pick(b.src, ast.Gt, ast.Ge)
	if b.src.Chance(35) {
		step, start, compare = ast.Sub, b.least+int64(trips-1), kit.Pick(b.src, ast.Lt, ast.Le)
	}
	if !b.canApply(step, compare) {
		return c0Counter{}, false
	}
	bound := int64(0)
	if (compare == ast.Ge || compare == ast.Le) && b.src.Chance(50) {
		bound = start
	}
	return c0Counter{b.number(start), b.number(bound), compare, step, 1, trips}, true
}

func (b *c0Builder) plainCounter(trips int) (c0Counter, bool) {
	step, ok := b.operator(ast.Add, ast.Add, ast.Sub)
	if !ok {
		return c0Counter{}, false
	}
	by := kit.Pick[int64](b.src, 1, 1, 1, 1, 1, 2, 3)
	start := kit.Pick[int64](b.src, 0, 0, 0, 1, 2)
	end := start + by*int64(trips)
	strict, loose, back := ast.Lt, ast.Le, int64(-1)
	if step == ast.Sub {
		start, end, strict, loose, back = end, start, ast.Gt, ast.Ge, 1
	}
	compare, ok := b.operator(strict, strict, strict, loose, ast.Ne)
	if compare == loose {
		end += back
	}
	if !ok || end < 0 && !b.can(ast.NegativeNumber) {
		return c0Counter{}, false
	}
	return c0Counter{b.number(start), b.number(end), compare, step, by, trips}, true
}
