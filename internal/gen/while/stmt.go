package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// block returns a sequence of statements.
func (b *Builder) block(size int) ast.Stmt {
	from := b.Here()
	b.fill(size)
	return b.Join(from)
}

// fill emits statements until size nodes are spent: none if size is below 2.
func (b *Builder) fill(size int) {
	from := b.Here()
	for room := size; room >= 2 && !b.Rejected; room = size - b.Spent(from) {
		if b.ValidStatement(room); !b.Can(ast.SeqStmt) {
			return
		}
	}
}

// ValidStatement emits a statement, or a few that belong together, within the limits of the Config.
// The builder avoids what is commonly left out, and this catches the rest.
func (b *Builder) ValidStatement(room int) {
	from, defined, locked, work := b.Here(), b.defined, b.Locked, b.Work
	for try := range kit.Attempts {
		// Tries within tries multiply, so a case that has had too many goes on with small statements.
		if b.triesLeft--; b.triesLeft < 0 {
			room = 2
		}
		b.statement(max(room>>(try/2), 2))
		if !b.Rejected && b.Work <= max(b.MaxWork, work) && (len(b.pending) == from.statements+1 || b.Can(ast.SeqStmt)) {
			return
		}
		b.pending, b.Nodes = b.pending[:from.statements], from.size
		b.defined, b.Locked, b.Work, b.Rejected = defined, locked, work, false
	}
	b.Emit(b.trivialStatement())
}

// trivialStatement returns skip, or an assignment if the Config leaves out skip and not that.
func (b *Builder) trivialStatement() ast.Stmt {
	if to := b.Writable(); to != 0 && (b.Can(ast.AssignStmt) || b.Can(ast.StoreStmt)) && !b.Can(ast.SkipStmt) {
		switch v := to.First(); {
		case b.Can(ast.NumberExpr):
			return b.Write(v, b.Small(0))
		case b.Can(ast.VarExpr) && !b.hasRefs():
			return b.Write(v, b.variable(v))
		}
	}
	return b.Skip()
}

// statement emits one statement, or a few that belong together, of at most about room nodes.
func (b *Builder) statement(room int) {
	if b.extension != nil && b.extension.AddedStatement(room) {
		return
	}
	assignable, branching := b.Writable() != 0, b.Can(ast.IfStmt)
	added, allAdded := b.addedWeights(room)
	switch b.Weighted(
		kit.If(assignable, 36),
		kit.If(b.Can(ast.SkipStmt), 1),
		kit.If(room >= 5 && branching, b.branches>>kit.If(room < 8, 2)),
		kit.If(room >= 7 && branching && assignable, b.observations),
		kit.If(room >= 9 && b.mayLoop(), b.loops),
		kit.If(room >= 6 && assignable, b.idioms),
		kit.If(room >= 4 && assignable && b.Operators&kit.DivisionOps != 0, b.roundings),
		kit.If(room >= 6 && assignable, b.overflows),
		kit.If(room >= 7 && assignable && b.Planted, 20+6000/(room+1)),
		allAdded,
		kit.If(room >= 6 && assignable, b.variations),
	) {
	case 0:
		b.assignment(room)
	case 1:
		b.Emit(b.Skip())
	case 2:
		b.conditional(b.Share(room, 9))
	case 3:
		b.observeBranch(b.richGuard(room - 4))
	case 4:
		b.loop(b.Share(room, 16))
	case 5:
		b.idiom(room)
	case 6:
		b.rounding(room)
	case 7:
		b.overflow(room)
	case 8:
		b.plantFailure(room)
	case 9:
		b.addedStatement(b.Weighted(added[:]...), room)
	case 10:
		b.variation(room)
	}
}

// Share returns how much of room a compound statement takes: at least its usual size, if there is so much.
func (b *Builder) Share(room, usual int) int {
	most := room
	if !b.OneIn(4) {
		most = min(room, 3*usual)
	}
	if size := b.Between(usual, most); size < room-2 {
		return size
	}
	return room
}

// target returns a variable to assign to, if it can be one whose value has been read.
func (b *Builder) target() int {
	to := b.Writable()
	if to == 0 {
		b.Rejected = true
		return 0
	}
	if to&b.focus != 0 {
		return b.Among(to & b.focus)
	}
	if b.manyVariables {
		to = to.Preferring(^b.writes)
	}
	return b.Among(to.Preferring(^b.Unread))
}

func (b *Builder) assignment(room int) {
	v, size := b.target(), b.ExprSize()
	if size >= room-3 {
		size = room - 1
	}
	if b.refs.Has(v) && b.CanApply(ast.Add) && b.OneIn(3) {
		b.Emit(b.addTo(v, b.Integer(size)))
		return
	}
	if size >= 5 && !b.Unread.Has(v) && b.OneIn(3) {
		b.Emit(b.Write(v, b.grouping((size+1)/2, true)))
		return
	}
	// An update keeps the old value alive, and in a loop it makes every iteration count.
	if updates := b.Arithmetic &^ kit.DivisionOps &^ (1 << ast.Mul); size >= 3 && b.readable().Has(v) &&
		(b.Unread.Has(v) || b.Iterations > 1 || b.extension != nil) && b.Chance(60) {
		if updates == 0 {
			updates = b.Operators & (1<<ast.Add | 1<<ast.Sub)
		}
		b.Emit(b.Write(v, b.EitherWay(b.Operator(updates), b.Read(v), b.Integer(size-2))))
		return
	}
	e := b.Integer(size)
	if e == b.Vars[v] && b.Can(ast.NumberExpr) { // "x := x" is left to an idiom, or it would be everywhere
		b.Nodes--
		e = b.literal()
	}
	b.Emit(b.Write(v, e))
}

func (b *Builder) conditional(size int) {
	from := b.Here()
	test := b.guard(min(b.guardSize(), max(size-4, 1)))
	rest := size - 1 - b.Spent(from)
	thenSize := b.Between(2, rest-2)
	switch b.Weighted(16, 7, 3, 1) {
	case 1:
		thenSize = rest - 1
	case 2:
		thenSize = 1
	case 3:
		b.similarBranches(test, rest/2)
		return
	}
	defined, unread := b.defined, b.Unread
	then := b.block(thenSize)
	defined, b.defined = b.defined, defined
	unread, b.Unread = b.Unread, unread
	otherwise := b.block(size - 1 - b.Spent(from))
	b.defined &= defined
	b.Unread |= unread
	b.Emit(b.Branch(test, then, otherwise))
}

// similarBranches emits an if whose branches are the same, or begin or end alike.
func (b *Builder) similarBranches(test ast.Expr, size int) {
	from := b.Here()
	b.fill(size - kit.If(size >= 4, 2))
	shared := b.pending[from.statements:]
	shared = append(make([]ast.Stmt, 0, 4), shared...)
	b.Nodes += b.Nodes - from.size
	then := b.Join(from)
	// An assignment before them could keep a loop among them from ending.
	extra := b.Weighted(1, kit.If(size >= 4 && b.extension == nil, 1), kit.If(size >= 4, 2))
	if b.focus = 0; extra == 1 {
		b.assignment(2)
	}
	b.pending = append(b.pending, shared...)
	if extra == 2 {
		b.assignment(2)
	}
	b.Emit(b.Branch(test, then, b.Join(from)))
}
