package gen

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// maxTrips bounds how often the body of nested loops runs, long loops aside.
const maxTrips = 60

// course is the values that a counter goes through: the loop ends when it holds last.
type course struct {
	counter     int
	first, last value.Int
	step, trips int
}

// loop emits a while loop, with whatever sets it up. Most have a counter that nothing else writes to.
func (b *builder) loop(size int) {
	var build func(b *builder, counter, size int)
	switch b.src.weighted(880, 60, provided(b.dialect.Width != 0, 90), 30, b.freeLoopWeight()) {
	case 0:
		build = (*builder).countedLoop
	case 1:
		build = (*builder).scalingLoop
	case 2:
		build = (*builder).wrappingLoop
	case 3:
		b.idleLoop(size)
		return
	case 4:
		b.freeLoop(size)
		return
	}
	switch counters := b.writable() &^ b.contested(); {
	case b.hasRefs() || b.aliased:
		// Only a new variable is sure to have no other name.
		v := b.chooseName(b.variableSort(), 0)
		b.local(v, func() { build(b, v, size-1) })
	case counters == 0:
		b.idleLoop(size)
	default:
		build(b, b.src.among(counters.preferring(^b.focus).preferring(^b.unread).preferring(b.pristine)), size)
	}
}

func (b *builder) mayLoop() bool { return b.can(ast.WhileStmt) && b.trips <= maxTrips/3 }

// rarity scales the odds against what a case should seldom have, so that they do not grow with its size.
func (b *builder) rarity(odds int) int { return odds * max(b.g.config.Size, DefaultSize) / DefaultSize }

// freeLoopWeight is greater inside a loop, since few loops are.
func (b *builder) freeLoopWeight() int {
	return provided(b.src.oneIn(b.rarity(1)), 6+provided(b.trips > 1, 14))
}

func (b *builder) chooseTrips() int {
	switch {
	case b.dormant:
		return 0
	case b.dialect.Lang == ast.ParLang && (b.threads.depth > 0 || b.trips > 1):
		return Pick(b.src, 1, 2, 2, 3, 3)
	case b.dialect.Lang == ast.ParLang:
		return Pick(b.src, 0, 1, 2, 3, 3, 3, 4)
	case b.trips == 1 && b.src.oneIn(b.rarity(11)):
		switch b.src.weighted(8, 7, 3) {
		case 0:
			return b.src.between(10, 40)
		case 1:
			return Pick(b.src, 101, 101, 128, 256) + b.src.Intn(12)
		}
		return b.src.between(1001, 1100)
	case b.variations > 0 && b.trips > 1 && b.trips <= 7 && b.src.oneIn(6):
		return b.src.between(10, 20)
	}
	return min(Pick(b.src, 0, 1, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7), maxTrips/b.trips)
}

// known reports whether v is sure to hold its starting value here.
func (b *builder) known(v int) bool { return b.pristine.has(v) && b.trips == 1 && b.threads.depth == 0 }

// chooseCourse returns a course for v, and emits the statement that starts it if one is needed.
func (b *builder) chooseCourse(v int) course {
	c := course{counter: v, trips: b.chooseTrips(), step: Pick(b.src, 1, -1, 1, -1, 1, -1, 2, -2, 3, -7)}
	if b.g.numbers.exceeds(intOf(c.trips * c.step)) {
		c.trips, c.step = min(c.trips, 120), c.step/max(c.step, -c.step)
	}
	span := intOf(c.trips * c.step)
	if c.first, c.last = b.start[v], b.start[v].Add(span); b.known(v) && !b.g.numbers.exceeds(c.last) && !b.src.oneIn(4) {
		return c
	}
	anchor := value.Int{}
	if b.src.Chance(15 + b.large) {
		anchor = b.draw()
	}
	c.first, c.last = anchor, anchor.Add(span)
	if b.g.numbers.exceeds(c.last) || (c.step < 0) != b.src.oneIn(5) && !b.g.numbers.exceeds(anchor.Sub(span)) {
		c.first, c.last = anchor.Sub(span), anchor
	}
	b.emit(b.write(v, b.number(c.first)))
	return c
}

func (b *builder) countedLoop(v, size int) {
	from := b.here()
	c := b.chooseCourse(v)
	outer := b.locked
	b.locked |= only(v)
	test := b.embellish(b.onCourse(c), c, size-b.spent(from))
	b.iterate(v, test, b.advance(v, c.step), c.trips, size-b.spent(from))
	if b.variations > 0 && c.trips < 10 && b.src.oneIn(8) {
		b.loopAgain(test, c)
	}
	b.guess[v] = c.last
	b.unlock(outer)
}

// loopAgain emits a second loop with the same guard, as fusion looks for. Unless the counter is set back, it does not run.
func (b *builder) loopAgain(test ast.Expr, c course) {
	if b.src.oneIn(2) {
		b.emit(b.write(c.counter, b.number(c.first)))
	}
	b.size += ast.Size(test)
	b.iterate(c.counter, test, b.advance(c.counter, c.step), c.trips, Pick(b.src, 0, 6))
}

// onCourse returns a guard that holds until the counter reaches the end of c.
func (b *builder) onCourse(c course) ast.Expr {
	strictly, weakly, back := ast.Lt, ast.Le, -1
	if c.step < 0 {
		strictly, weakly, back = ast.Gt, ast.Ge, 1
	}
	counter := b.read(c.counter)
	switch b.src.weighted(
		8,
		provided(!b.g.numbers.exceeds(plus(c.last, back)), 5),
		3,
		provided(b.can(ast.IntGuard), 1+b.intGuards/8+provided(c.last.Sign() == 0, 3)),
	) {
	case 1:
		return b.compare(weakly, counter, b.bound(plus(c.last, back), c.counter))
	case 2:
		return b.compare(ast.Ne, counter, b.bound(c.last, c.counter))
	case 3:
		if c.last.Sign() == 0 {
			return counter
		}
		return b.eitherWay(ast.Sub, counter, b.bound(c.last, c.counter))
	}
	// The last step may overshoot the bound.
	return b.compare(strictly, counter, b.bound(plus(c.last, back*b.src.Intn(-back*c.step)), c.counter))
}

// bound returns an expression that keeps the value n while a loop runs, and locks what it reads.
func (b *builder) bound(n value.Int, counter int) ast.Expr {
	if others := b.readable() & b.pristine &^ only(counter); others != 0 && b.writable().len() > 2 {
		switch v := b.src.among(others); {
		case !b.known(v):
		case b.start[v].Equal(n):
			b.locked |= only(v)
			return b.read(v)
		case b.src.oneIn(8):
			b.locked |= only(v)
			return b.binary(ast.Add, b.read(v), b.number(n.Sub(b.start[v])))
		}
	}
	return b.number(n)
}

// embellish adds to the guard of a loop in ways that cannot keep it from ending.
func (b *builder) embellish(test ast.Expr, c course, room int) ast.Expr {
	if room < 12 || !b.src.Chance(5+b.logic/2) {
		return test
	}
	if b.canApply(ast.Or) && b.src.oneIn(2) {
		if b.src.oneIn(2) {
			return b.eitherWay(ast.Or, test, b.compare(ast.Eq, b.read(c.counter), b.number(c.first)))
		}
		return b.eitherWay(ast.Or, test, b.falsehood())
	}
	return b.eitherWay(ast.And, test, b.guard(Pick(b.src, 3, 3, 1, 4)))
}

// advance returns the statement that adds step to v.
func (b *builder) advance(v, step int) ast.Stmt {
	if b.refs.has(v) && b.canApply(ast.Add) && !b.src.oneIn(3) {
		return b.addTo(v, b.small(step))
	}
	if subtract := (step < 0) != b.src.oneIn(16); subtract && b.canApply(ast.Sub) || !b.canApply(ast.Add) {
		return b.write(v, b.binary(ast.Sub, b.read(v), b.small(-step)))
	}
	if b.src.oneIn(6) {
		return b.write(v, b.binary(ast.Add, b.small(step), b.read(v)))
	}
	return b.write(v, b.binary(ast.Add, b.read(v), b.small(step)))
}

// iterate emits a loop whose body has step among its own statements, and leaves counter locked.
func (b *builder) iterate(counter int, test ast.Expr, step ast.Stmt, trips, room int) {
	b.locked |= only(counter)
	outer, defined := b.enterLoop(trips), b.defined
	from := b.here()
	if trips == 0 && b.writable() != 0 && (b.dormant || room >= 6 && b.src.oneIn(2)) {
		b.focus = ^b.zeros()
		b.emit(b.write(b.target(), b.failure(0)))
		b.focus = 0
	}
	b.dormant = false
	if b.handlers != 0 && b.can(ast.ThrowStmt) && b.src.oneIn(2) {
		b.focus = only(counter)
		b.throw(room + 3)
		b.focus = 0
	}
	if b.variations > 0 && room >= 8 && b.writable() != 0 && b.can(ast.IfStmt) && b.src.oneIn(8) {
		b.size += ast.Size(test)
		b.probe(test) // it holds on entry, and may not after the step
	}
	if rest := room - 2 - b.spent(from); rest >= 2 {
		b.fill(rest)
	}
	if b.variations > 0 && b.can(ast.IfStmt) && b.src.oneIn(6) {
		step = b.eitherBranch(test, step)
	}
	at := len(b.pending)
	if b.src.oneIn(3) {
		at = b.src.between(from.statements, at)
	}
	b.pending = slices.Insert(b.pending, at, step)
	b.emit(b.while(test, b.join(from)))
	b.trips, b.risk, b.defined = outer.trips, outer.risk, defined
}

// eitherBranch returns an if that takes a loop's step whichever way it goes, so that it can be the whole body.
func (b *builder) eitherBranch(guard ast.Expr, step ast.Stmt) ast.Stmt {
	test, defined := guard, b.defined
	if b.src.oneIn(3) {
		b.size += ast.Size(guard)
	} else {
		test = b.comparison(3)
	}
	from := b.here()
	if b.writable() != 0 {
		b.assignment(2)
	}
	b.emit(step)
	b.size += ast.Size(step)
	b.defined = defined
	if b.src.oneIn(2) {
		return b.branch(test, step, b.join(from))
	}
	return b.branch(test, b.join(from), step)
}

// enterLoop returns the setting to restore. A body that never runs is the place for code that would fail.
func (b *builder) enterLoop(trips int) (outer setting) {
	outer = b.setting
	b.work += b.trips * trips
	b.trips *= max(trips, 2)
	if trips == 0 {
		b.risk = 350
	}
	return outer
}

// unlock frees the variables of a finished loop, unless another thread could still disturb it.
func (b *builder) unlock(outer bitset) {
	if b.threads.depth == 0 {
		b.locked = outer
	}
}
