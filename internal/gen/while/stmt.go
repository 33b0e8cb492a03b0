package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// statement emits one statement, or a few that belong together, of at most about room nodes.
// It runs too often to make the closures that choose needs.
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

// addedWeights returns the weights of the statements that other languages add to imp's, and their sum.
func (b *Builder) addedWeights(room int) (weights [8]int, sum int) {
	if !b.addsStatements {
		return weights, 0
	}
	weights = [...]int{
		kit.If(room >= 4 && b.Can(ast.TryStmt), b.tryWeight()),
		kit.If(b.Can(ast.ThrowStmt), b.throwWeight()),
		kit.If(room >= 5 && b.Can(ast.ParStmt), b.parWeight()),
		kit.If(room >= 5 && b.Can(ast.DeclareStmt), 20),
		kit.If(room >= 7 && b.Can(ast.ProcsStmt) && b.Can(ast.CallExpr), b.procsWeight()),
		kit.If(b.callable() != 0, 40),
		kit.If(b.Can(ast.DefineStmt) && (room >= 6 || b.Visible == 0), b.defineWeight()),
		kit.If(b.otherRefs() != 0, 45),
	}
	for _, weight := range weights {
		sum += weight
	}
	return weights, sum
}

func (b *Builder) addedStatement(kind, room int) {
	switch kind {
	case 0:
		b.try(b.Share(room, 10))
	case 1:
		b.throw(room)
	case 2:
		b.parallel(room)
	case 3:
		b.declaration(b.Share(room, 10))
	case 4:
		b.procedures(b.Share(room, 28))
	case 5:
		b.someCall(room)
	case 6:
		b.definition(room)
	case 7:
		b.otherStore(room)
	}
}

// choice is a way to emit statements, with its weight.
type choice struct {
	weight int
	emit   func()
}

// choose follows one of the choices, by weight.
func (b *Builder) choose(choices []choice) {
	weights := make([]int, 0, 8)
	for _, c := range choices {
		weights = append(weights, c.weight)
	}
	choices[b.Weighted(weights...)].emit()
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
		(b.Unread.Has(v) || b.Iterations > 1 || b.extension != nil) && b.Chance(60+kit.If(b.extension != nil, 30)) {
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
