package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// The loops that do not simply count.

// scalingLoop emits a loop that multiplies or divides its counter.
func (b *Builder) scalingLoop(v, size int) {
	from := b.Here()
	factor, iterations := kit.Pick(b.Source, 2, 2, 3, 10), min(b.chooseIterations(), 6)
	reach := 1
	for range iterations {
		reach *= factor
	}
	b.Require(!b.Exceeds(kit.Int(2 * reach * factor)))
	first, op, relation, bound := 1, ast.Mul, ast.Lt, reach
	if b.OneIn(2) {
		first, op, relation, bound = b.Between(reach/factor, reach-1), ast.Div, kit.Pick(b.Source, ast.Gt, ast.Ne), 0
	}
	start := b.Small(first)
	if b.extension != nil && b.Dialect.Width != 0 && relation == ast.Gt { // the data say how long it runs
		b.defined &^= kit.Only(v)
		start, iterations = b.someVariable(), b.Dialect.Width
	}
	b.Emit(b.Write(v, start))
	test := b.compare(relation, b.Read(v), b.Small(bound))
	b.iterate(v, test, b.Write(v, b.Binary(op, b.Read(v), b.Small(factor))), iterations, size-b.Spent(from))
}

// remainderLoop emits a loop that counts down from a remainder, so that the data say how long it runs.
func (b *Builder) remainderLoop(v, size int) {
	from, iterations := b.Here(), max(b.chooseIterations(), 1)
	b.defined &^= kit.Only(v)
	b.Emit(b.Write(v, b.Binary(ast.Mod, b.someVariable(), b.Small(iterations+1))))
	b.iterate(v, b.compare(ast.Gt, b.Read(v), b.Small(0)), b.advance(v, -1), iterations, size-b.Spent(from))
}

// wrappingLoop emits a loop that ends only because its counter overflows.
func (b *Builder) wrappingLoop(v, size int) {
	from := b.Here()
	iterations := max(min(b.chooseIterations(), 7), 1)
	edge, step, relation := value.NewInt(1<<(b.Dialect.Width-1)-1), 1, ast.Ge
	if b.OneIn(3) {
		edge, step, relation = kit.Plus(edge.Neg(), -1), -1, ast.Le
	}
	first := kit.Plus(edge, (1-iterations)*step)
	bound := kit.Pick(b.Source, value.Int{}, first, kit.Int(step))
	if b.extension != nil && b.OneIn(2) { // as C programs spell it
		relation, bound = negated[mirrored[relation]], value.Int{}
	}
	b.Emit(b.Write(v, b.Number(first)))
	test := b.compare(relation, b.Read(v), b.Number(bound))
	b.iterate(v, test, b.advance(v, step), iterations, size-b.Spent(from))
}

// deadLoop emits a loop whose guard is false from the start.
func (b *Builder) deadLoop(size int) {
	from := b.Here()
	test := b.falsehood()
	b.repeat(test, 0, func() { b.fill(kit.Pick(b.Source, min(size-1-b.Spent(from), 8), 1)) })
}

// falsehood returns a guard that never holds.
func (b *Builder) falsehood() ast.Expr {
	switch b.Weighted(kit.If(b.Can(ast.BoolExpr), 2), kit.If(b.Can(ast.IntGuard), 1), 3) {
	case 0:
		return b.Bool(false)
	case 1:
		return b.Small(0)
	}
	t := b.term(b.someVariable)
	return b.compare(kit.Pick(b.Source, ast.Lt, ast.Ne), t.expr, b.reuse(t))
}

// arbitraryLoop emits a loop with any guard and any body, which may never end.
func (b *Builder) arbitraryLoop(size int) {
	test := b.guard(kit.Pick(b.Source, 3, 1))
	if b.Iterations > 1 { // a body that changes nothing lets the run be shown to diverge, at little cost
		size = 5
	}
	b.repeat(test, maxIterations, func() { b.fill(kit.Pick(b.Source, min(size-4, 6), 1)) })
}
