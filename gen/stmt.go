package gen

import "github.com/semprop/semprop/ast"

// block returns a sequence of statements.
func (b *builder) block(size int) ast.Stmt {
	from := b.here()
	b.fill(size)
	return b.join(from)
}

// fill emits statements until size nodes are spent: none if size is below 2.
func (b *builder) fill(size int) {
	from := b.here()
	for room := size; room >= 2 && !b.spoiled; room = size - b.spent(from) {
		if b.checked(room); !b.can(ast.SeqStmt) {
			return
		}
	}
}

// checked emits a statement, or a few that belong together, within the limits of the Config.
// The builder avoids what is commonly left out, and this catches the rest.
func (b *builder) checked(room int) {
	from, defined, locked := b.here(), b.defined, b.locked
	for try := range attempts {
		// Tries within tries multiply, so a case that has had too many goes on with small statements.
		if b.patience--; b.patience < 0 {
			room = 2
		}
		b.statement(max(room>>(try/2), 2))
		if !b.spoiled && (len(b.pending) == from.statements+1 || b.can(ast.SeqStmt)) {
			return
		}
		b.pending, b.size = b.pending[:from.statements], from.size
		b.defined, b.locked, b.spoiled = defined, locked, false
	}
	b.emit(b.plainest())
}

// plainest returns skip, or an assignment if the Config leaves out skip and not that.
func (b *builder) plainest() ast.Stmt {
	if to := b.writable(); to != 0 && (b.can(ast.AssignStmt) || b.can(ast.StoreStmt)) && !b.can(ast.SkipStmt) {
		switch v := to.first(); {
		case b.can(ast.NumberExpr):
			return b.write(v, b.small(0))
		case b.can(ast.VarExpr) && !b.hasRefs():
			return b.write(v, b.variable(v))
		}
	}
	return b.skip()
}

// statement emits one statement, or a few that belong together, of at most about room nodes.
func (b *builder) statement(room int) {
	assignable, branching := b.writable() != 0, b.can(ast.IfStmt)
	var extras [extraStatements]int
	switch b.src.weighted(
		provided(assignable, 36),
		provided(b.can(ast.SkipStmt), 1),
		provided(room >= 5 && branching, b.branches>>provided(room < 8, 2)),
		provided(room >= 7 && branching && assignable, b.probes),
		provided(room >= 9 && b.mayLoop(), b.loops),
		provided(room >= 6 && assignable, b.idioms),
		provided(room >= 4 && assignable && b.g.operators&divisionOps != 0, b.roundings),
		provided(room >= 6 && assignable, b.overflows),
		provided(room >= 7 && assignable && b.traps > 0, 20+6000/(room+1)),
		b.weighExtras(&extras, room),
		provided(room >= 6 && assignable, b.variations),
	) {
	case 0:
		b.assignment(room)
	case 1:
		b.emit(b.skip())
	case 2:
		b.conditional(b.share(room, 9))
	case 3:
		b.probe(b.richGuard(room - 4))
	case 4:
		b.loop(b.share(room, 16))
	case 5:
		b.idiom(room)
	case 6:
		b.rounding(room)
	case 7:
		b.overflow(room)
	case 8:
		b.trap(room)
	case 9:
		b.extraStatement(b.src.weighted(extras[:]...), room)
	case 10:
		b.variation(room)
	}
}

// share returns how much of room a compound statement takes: at least its usual size, if there is so much.
func (b *builder) share(room, usual int) int {
	most := room
	if !b.src.oneIn(4) {
		most = min(room, 3*usual)
	}
	if size := b.src.between(usual, most); size < room-2 {
		return size
	}
	return room
}

// target returns a variable to assign to, if it can be one whose value has been read.
func (b *builder) target() int {
	to := b.writable()
	if to == 0 {
		b.spoiled = true
		return 0
	}
	if to&b.focus != 0 {
		return b.src.among(to & b.focus)
	}
	if b.crowded {
		to = to.preferring(^b.writes)
	}
	return b.src.among(to.preferring(^b.unread))
}

func (b *builder) assignment(room int) {
	v, size := b.target(), b.exprSize()
	if size >= room-3 {
		size = room - 1
	}
	if b.refs.has(v) && b.canApply(ast.Add) && b.src.oneIn(3) {
		b.emit(b.addTo(v, b.integer(size)))
		return
	}
	if size >= 5 && !b.unread.has(v) && b.src.oneIn(3) {
		b.emit(b.write(v, b.calculation((size+1)/2, true)))
		return
	}
	// An update keeps the old value alive, and in a loop it makes every iteration count.
	if updates := b.arithmetic &^ divisionOps &^ (1 << ast.Mul); size >= 3 && b.readable().has(v) &&
		(b.unread.has(v) || b.trips > 1) && b.src.Chance(60) {
		if updates == 0 {
			updates = b.g.operators & (1<<ast.Add | 1<<ast.Sub)
		}
		b.emit(b.write(v, b.eitherWay(b.operator(updates), b.read(v), b.integer(size-2))))
		return
	}
	e := b.integer(size)
	if e == b.vars[v] && b.can(ast.NumberExpr) { // "x := x" is left to an idiom, or it would be everywhere
		b.size--
		e = b.literal()
	}
	b.emit(b.write(v, e))
}

func (b *builder) conditional(size int) {
	from := b.here()
	test := b.guard(min(b.guardSize(), max(size-4, 1)))
	rest := size - 1 - b.spent(from)
	thenSize := b.src.between(2, rest-2)
	switch b.src.weighted(16, 7, 3, 1) {
	case 1:
		thenSize = rest - 1
	case 2:
		thenSize = 1
	case 3:
		b.twinBranches(test, rest/2)
		return
	}
	defined, unread := b.defined, b.unread
	then := b.block(thenSize)
	defined, b.defined = b.defined, defined
	unread, b.unread = b.unread, unread
	otherwise := b.block(size - 1 - b.spent(from))
	b.defined &= defined
	b.unread |= unread
	b.emit(b.branch(test, then, otherwise))
}

// twinBranches emits an if whose branches are the same, or begin or end alike.
func (b *builder) twinBranches(test ast.Expr, size int) {
	from := b.here()
	b.fill(size - provided(size >= 4, 2))
	shared := b.pending[from.statements:]
	shared = append(make([]ast.Stmt, 0, 4), shared...)
	b.size += b.size - from.size
	then := b.join(from)
	extra := b.src.weighted(1, provided(size >= 4, 1), provided(size >= 4, 2))
	if b.focus = 0; extra == 1 {
		b.assignment(2)
	}
	b.pending = append(b.pending, shared...)
	if extra == 2 {
		b.assignment(2)
	}
	b.emit(b.branch(test, then, b.join(from)))
}
