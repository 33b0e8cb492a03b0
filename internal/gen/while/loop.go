package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// maxIterations bounds how often the body of nested loops runs, long loops aside.
const maxIterations = 60

// counterRange is the values that a counter goes through: the loop ends when it holds last.
type counterRange struct {
	counter          int
	first, last      value.Int
	step, iterations int
}

// loop emits a while loop, with whatever sets it up. Most have a counter that nothing else writes to.
func (b *Builder) loop(size int) {
	kit.Choose(b.Source, kit.Stmts{
		{880, func() { b.withCounter(b.countedLoop, size) }},
		{60, func() { b.withCounter(b.scalingLoop, size) }},
		{kit.If(b.Dialect.Width != 0, 90), func() { b.withCounter(b.wrappingLoop, size) }},
		{30, func() { b.deadLoop(size) }},
		// One that may never end is likelier inside a loop, since few loops are.
		{kit.If(b.extension == nil && b.OneIn(b.scaledOdds(1)), 6+kit.If(b.Iterations > 1, 14)), func() { b.arbitraryLoop(size) }},
		{kit.If(b.extension != nil && !b.zeroIterations, 100), func() { b.withCounter(b.remainderLoop, size) }},
	})()
}

// withCounter finds or declares a counter for a loop, and emits the loop.
func (b *Builder) withCounter(loop func(counter, size int), size int) {
	build := func(v, size int) {
		outer := b.Locked
		// The loop's variables are free again, unless another thread could still disturb it.
		if loop(v, size); b.threads.depth == 0 {
			b.Locked = outer
		}
	}
	racedOn := kit.If(b.threads.depth > 0, b.writes)
	switch counters := b.Writable() &^ racedOn; {
	case b.extension != nil && !b.zeroIterations && b.OneIn(8): // a loop that must not divide by this 0
		b.zeroIterations = true
		b.Declare(ast.IntType, b.Small(0), func(int) { b.loop(size - 2) })
		b.zeroIterations = false
	case b.extension != nil:
		b.Declare(ast.IntType, nil, func(v int) {
			build(v, size-1)
			if others := b.Writable() &^ kit.Only(v); others != 0 && b.OneIn(4) { // the counter outlives the loop
				sum := b.Among(others)
				b.Emit(b.Write(sum, b.Binary(ast.Add, b.Read(sum), b.Read(v))))
			}
		})
	case b.hasRefs || b.aliased:
		// Only a new variable is sure to have no other name.
		v := b.chooseName(b.variableSort(), 0)
		b.local(v, func() { build(v, size-1) })
	case counters == 0:
		b.deadLoop(size)
	default:
		build(b.Among(counters.Preferring(^b.focus).Preferring(^b.Unread).Preferring(b.unmodified)), size)
	}
}

func (b *Builder) mayLoop() bool { return b.Can(ast.WhileStmt) && b.Iterations <= maxIterations/3 }

// scaledOdds scales the odds against what a case should seldom have, so that they do not grow with its size.
func (b *Builder) scaledOdds(odds int) int {
	return odds * max(b.Size, kit.DefaultSize) / kit.DefaultSize
}

func (b *Builder) chooseIterations() int {
	switch {
	case b.zeroIterations:
		return 0
	case b.Dialect.Lang.Has(ast.ParStmt) && (b.threads.depth > 0 || b.Iterations > 1):
		return kit.Pick(b.Source, 1, 2, 2, 3, 3)
	case b.Dialect.Lang.Has(ast.ParStmt):
		return kit.Pick(b.Source, 0, 1, 2, 3, 3, 3, 4)
	case b.Iterations == 1 && b.OneIn(b.scaledOdds(11)):
		return kit.Choose(b.Source, []kit.Choice[int]{
			{8, b.Between(10, 40)},
			{7, kit.Pick(b.Source, 101, 101, 128, 256) + b.Intn(12)},
			{3, b.Between(1001, 1100)},
		})
	case b.variations > 0 && b.Iterations > 1 && b.Iterations <= 7 && b.OneIn(6):
		return b.Between(10, 20)
	}
	return min(kit.Pick(b.Source, 0, 1, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7), maxIterations/b.Iterations)
}

// known reports whether v is sure to hold its starting value here.
func (b *Builder) known(v int) bool {
	return b.unmodified.Has(v) && b.Iterations == 1 && b.threads.depth == 0
}

// chooseRange returns a range for v, and emits the statement that starts it if one is needed.
func (b *Builder) chooseRange(v int) counterRange {
	c := counterRange{counter: v, iterations: b.chooseIterations(), step: kit.Pick(b.Source, 1, -1, 1, -1, 1, -1, 2, -2, 3, -7)}
	if b.Exceeds(kit.Int(c.iterations * c.step)) {
		c.iterations, c.step = min(c.iterations, 120), c.step/max(c.step, -c.step)
	}
	span := kit.Int(c.iterations * c.step)
	if c.first, c.last = b.start[v], b.start[v].Add(span); b.known(v) && !b.Exceeds(c.last) && !b.OneIn(4) {
		return c
	}
	anchor := value.Int{}
	if b.Chance(15 + b.Large) {
		anchor = b.Draw()
	}
	c.first, c.last = anchor, anchor.Add(span)
	if b.Exceeds(c.last) || (c.step < 0) != b.OneIn(5) && !b.Exceeds(anchor.Sub(span)) {
		c.first, c.last = anchor.Sub(span), anchor
	}
	b.Emit(b.Write(v, b.Number(c.first)))
	return c
}

func (b *Builder) countedLoop(v, size int) {
	from := b.Here()
	c := b.chooseRange(v)
	work := b.Work
	b.Locked |= kit.Only(v)
	test := b.compoundGuard(b.rangeGuard(c), c, size-b.Spent(from))
	b.Work += 2 * c.iterations * (b.Work - work) // the calls in the guard, which the body may repeat
	b.iterate(v, test, b.advance(v, c.step), c.iterations, size-b.Spent(from))
	if b.variations > 0 && c.iterations < 10 && b.OneIn(8) {
		// A second loop with the same guard, as fusion looks for. Unless the counter is set back, it does not run.
		if b.OneIn(2) {
			b.Emit(b.Write(v, b.Number(c.first)))
		}
		b.iterate(v, b.Again(test), b.advance(v, c.step), c.iterations, kit.Pick(b.Source, 0, 6))
	}
	b.guess[v] = c.last
}

// rangeGuard returns a guard that holds until the counter reaches the end of c.
func (b *Builder) rangeGuard(c counterRange) ast.Expr {
	strictly, weakly, back := ast.Lt, ast.Le, -1
	if c.step < 0 {
		strictly, weakly, back = ast.Gt, ast.Ge, 1
	}
	counter := b.Read(c.counter)
	bound := func(offset int) ast.Expr { return b.bound(kit.Plus(c.last, offset), c.counter) }
	return kit.Choose(b.Source, kit.Exprs{
		{8, func() ast.Expr { return b.compare(strictly, counter, bound(back*b.Intn(-back*c.step))) }}, // the last step may overshoot
		{kit.If(!b.Exceeds(kit.Plus(c.last, back)), 5), func() ast.Expr { return b.compare(weakly, counter, bound(back)) }},
		{3, func() ast.Expr { return b.compare(ast.Ne, counter, bound(0)) }},
		{kit.If(b.Can(ast.IntGuard), 1+b.intGuards/8+kit.If(c.last.Sign() == 0, 3)), func() ast.Expr {
			if c.last.Sign() == 0 {
				return counter
			}
			return b.EitherWay(ast.Sub, counter, bound(0))
		}},
	})()
}

// bound returns an expression that keeps the value n while a loop runs, and locks what it reads.
func (b *Builder) bound(n value.Int, counter int) ast.Expr {
	if others := b.readable() & b.unmodified &^ kit.Only(counter); others != 0 && b.Writable().Len() > 2 {
		switch v := b.Among(others); {
		case !b.known(v):
		case b.start[v].Equal(n):
			b.Locked |= kit.Only(v)
			return b.Read(v)
		case b.OneIn(8):
			b.Locked |= kit.Only(v)
			return b.Binary(ast.Add, b.Read(v), b.Number(n.Sub(b.start[v])))
		}
	}
	return b.Number(n)
}

// compoundGuard adds to the guard of a loop in ways that let it end. The exception is
// "or i = first" in a loop of no iterations, which an Extension does not get.
func (b *Builder) compoundGuard(test ast.Expr, c counterRange, room int) ast.Expr {
	if room < 12 || !b.Chance(5+b.logic/2) {
		return test
	}
	if b.CanApply(ast.Or) && b.OneIn(2) {
		if b.OneIn(2) && (c.iterations > 0 || b.extension == nil) {
			return b.EitherWay(ast.Or, test, b.compare(ast.Eq, b.Read(c.counter), b.Number(c.first)))
		}
		return b.EitherWay(ast.Or, test, b.falsehood())
	}
	return b.EitherWay(ast.And, test, b.guard(kit.Pick(b.Source, 3, 3, 1, 4)))
}

// advance returns the statement that adds step to v.
func (b *Builder) advance(v, step int) ast.Stmt {
	if b.refs.Has(v) && b.CanApply(ast.Add) && !b.OneIn(3) {
		return b.addTo(v, b.Small(step))
	}
	if subtract := (step < 0) != b.OneIn(16); subtract && b.CanApply(ast.Sub) || !b.CanApply(ast.Add) {
		return b.Write(v, b.Binary(ast.Sub, b.Read(v), b.Small(-step)))
	}
	left, right := kit.SwapOneIn(b.Source, 6, b.Read(v), b.Small(step))
	return b.Write(v, b.Binary(ast.Add, left, right))
}

// iterate emits a loop whose body has step among its own statements, and leaves counter locked.
func (b *Builder) iterate(counter int, test ast.Expr, step ast.Stmt, iterations, room int) {
	b.Locked |= kit.Only(counter)
	b.repeat(test, iterations, func() { b.loopBody(counter, test, step, iterations, room) })
}

func (b *Builder) loopBody(counter int, test ast.Expr, step ast.Stmt, iterations, room int) {
	from := b.Here()
	if iterations == 0 && b.Writable() != 0 && (b.zeroIterations || room >= 6 && b.OneIn(2)) {
		b.focus = ^b.zeros()
		b.Emit(b.Write(b.target(), b.Failure()))
		b.focus = 0
	}
	b.zeroIterations = false
	if b.handlers != 0 && b.Can(ast.ThrowStmt) && b.OneIn(2) {
		b.focus = kit.Only(counter)
		b.throw(room + 3)
		b.focus = 0
	}
	if b.variations > 0 && room >= 8 && b.Writable() != 0 && b.Can(ast.IfStmt) && b.OneIn(8) {
		b.observeBranch(b.Again(test)) // it holds on entry, and may not after the step
	}
	// Only through its body does a loop with a local counter reach the result.
	b.fill(max(room-2-b.Spent(from), kit.If(b.extension != nil && b.Writable() != 0, 4)))
	if b.variations > 0 && b.Can(ast.IfStmt) && b.OneIn(6) {
		step = b.eitherBranch(test, step)
	}
	at := len(b.pending)
	if b.OneIn(3) {
		at = b.Between(from.statements, at)
	}
	b.pending = slices.Insert(b.pending, at, step)
}

// eitherBranch returns an if that takes a loop's step whichever way it goes, so that it can be the whole body.
func (b *Builder) eitherBranch(guard ast.Expr, step ast.Stmt) ast.Stmt {
	defined := b.defined
	test := kit.Choose(b.Source, kit.Exprs{
		{2, func() ast.Expr { return b.comparison(3) }},
		{1, func() ast.Expr { return b.Again(guard) }},
	})()
	from := b.Here()
	if b.Writable() != 0 {
		b.assignment(2)
	}
	b.Emit(step)
	b.Nodes += ast.Size(step)
	b.defined = defined
	then, otherwise := kit.SwapOneIn(b.Source, 2, b.Join(from), step)
	return b.Branch(test, then, otherwise)
}

// repeat emits a loop around what body emits. One that never runs is the place for code that would fail.
func (b *Builder) repeat(test ast.Expr, iterations int, body func()) {
	from, outer, risk, defined := b.Here(), b.Iterations, b.Risk, b.defined
	b.Work += b.Iterations * iterations
	if b.Iterations *= max(iterations, 2); iterations == 0 {
		b.Risk = 350
	}
	body()
	b.Emit(b.While(test, b.Join(from)))
	b.Iterations, b.Risk, b.defined = outer, risk, defined
}
