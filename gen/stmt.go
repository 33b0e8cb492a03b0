package gen

import "github.com/semprop/semprop/ast"

// block returns a sequence of statements.
func (b *builder) block(size int) ast.Stmt {
	from := b.here()
	b.fill(size)
	return b.join(from)
}

// fill emits statements until size nodes are spent: none if size is below 2 and skip is allowed.
func (b *builder) fill(size int) {
	from := b.here()
	if size < 2 && b.can(ast.SkipStmt) {
		return
	}
	for {
		b.checked(size - b.spent(from))
		if size-b.spent(from) < 2 || !b.can(ast.SeqStmt) {
			return
		}
	}
}

// checked emits a statement, or a few that belong together, within the limits of the Config.
// The builder avoids what is commonly left out, and this catches the rest.
func (b *builder) checked(room int) {
	from, spoiled := b.here(), b.spoiled
	defined, locked := b.defined, b.locked
	for try := range attempts {
		b.spoiled = false
		b.statement(room >> (try / 2))
		if !b.spoiled && (len(b.pending) == from.statements+1 || b.can(ast.SeqStmt)) {
			b.spoiled = spoiled
			return
		}
		b.pending, b.size = b.pending[:from.statements], from.size
		b.defined, b.locked = defined, locked
	}
	b.spoiled = spoiled
	b.emit(b.plainest())
}

// plainest returns the statement of last resort, which is skip if the Config leaves nothing else.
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
	assignable := b.writable() != 0
	switch b.src.weighted(
		provided(assignable, 40),
		provided(b.can(ast.SkipStmt), 1),
		provided(room >= 5 && b.can(ast.IfStmt), b.branches),
		provided(room >= 9 && b.can(ast.WhileStmt) && b.trips <= maxTrips/3, b.loops),
		provided(room >= 6 && assignable, b.idioms),
		provided(room >= 4 && b.can(ast.TryStmt), b.tryWeight()),
		provided(b.can(ast.ThrowStmt), b.throwWeight()),
		provided(room >= 5 && b.can(ast.ParStmt), b.parWeight()),
		provided(room >= 5 && b.can(ast.DeclareStmt), 15),
		provided(room >= 7 && b.can(ast.ProcsStmt) && b.can(ast.CallExpr), b.procsWeight()),
		provided(b.declared != 0 && b.callable() != 0, 30),
		provided(b.can(ast.DefineStmt) && (room >= 6 || b.visible == 0), b.defineWeight()),
		provided(b.otherRefs() != 0, 15),
	) {
	case 0:
		b.assignment(room)
	case 1:
		b.emit(b.skip())
	case 2:
		b.conditional(b.share(room, 9))
	case 3:
		b.loop(b.share(room, 16))
	case 4:
		b.idiom(room)
	case 5:
		b.try(b.share(room, 10))
	case 6:
		b.throw(room)
	case 7:
		b.parallel(room)
	case 8:
		b.declaration(b.share(room, 10))
	case 9:
		b.procedures(b.share(room, 28))
	case 10:
		b.someCall(room)
	case 11:
		b.definition(room)
	case 12:
		b.otherStore(room)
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
	// An update keeps the old value alive, and in a loop it makes every iteration count.
	if updates := b.arithmetic &^ divisionOps &^ (1 << ast.Mul); size >= 3 && b.readable().has(v) &&
		(b.unread.has(v) || b.trips > 1) && b.src.Chance(60) {
		if updates == 0 {
			updates = b.g.operators & (1<<ast.Add | 1<<ast.Sub)
		}
		b.emit(b.write(v, b.eitherWay(b.operator(updates), b.read(v), b.integer(size-2))))
		return
	}
	b.emit(b.write(v, b.integer(size)))
}

func (b *builder) conditional(size int) {
	from := b.here()
	test := b.guard(min(b.guardSize(), max(size-4, 1)))
	rest := size - 1 - b.spent(from)
	thenSize := b.src.between(2, rest-2)
	switch b.src.weighted(12, 5, 2, 1) {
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
	extra := b.src.weighted(2, provided(size >= 4, 1), provided(size >= 4, 1))
	if extra == 1 {
		b.assignment(2)
	}
	b.pending = append(b.pending, shared...)
	if extra == 2 {
		b.assignment(2)
	}
	b.emit(b.branch(test, then, b.join(from)))
}
