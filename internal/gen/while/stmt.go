package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// A sized choice makes no closure, so it suits what runs most often.
type sized = kit.Choice[func(b *Builder, room int)]

// statement emits one statement, or a few that belong together, of at most about room nodes.
func (b *Builder) statement(room int) {
	if b.extension != nil && b.extension.AddedStatement(room) {
		return
	}
	var added []sized // what other languages add to imp
	if b.addsStatements {
		added = []sized{
			{kit.If(room >= 4 && b.Can(ast.TryStmt), 60/(1+b.handlers.Len())), (*Builder).try},
			{kit.If(b.Can(ast.ThrowStmt), b.throwWeight()), (*Builder).throw},
			{kit.If(room >= 5 && b.Can(ast.ParStmt), b.parWeight()), (*Builder).parallel},
			{kit.If(room >= 5 && b.Can(ast.DeclareStmt), 20), (*Builder).declaration},
			{kit.If(room >= 7 && b.Can(ast.ProcsStmt) && b.Can(ast.CallExpr), b.procsWeight()), (*Builder).procedures},
			{kit.If(b.callable() != 0, 40), (*Builder).someCall},
			{kit.If(b.Can(ast.DefineStmt) && (room >= 6 || b.Visible == 0), b.defineWeight()), (*Builder).definition},
			{kit.If(b.otherRefs() != 0, 45), (*Builder).otherStore},
		}
	}
	assignable, branching := b.Writable() != 0, b.Can(ast.IfStmt)
	kit.Choose(b.Source, []sized{
		{kit.If(assignable, 36), (*Builder).assignment},
		{kit.If(b.Can(ast.SkipStmt), 1), func(b *Builder, _ int) { b.Emit(b.Skip()) }},
		{kit.If(room >= 5 && branching, b.branches>>kit.If(room < 8, 2)), (*Builder).conditional},
		{kit.If(room >= 7 && branching && assignable, b.observations), func(b *Builder, room int) { b.observeBranch(b.richGuard(room - 4)) }},
		{kit.If(room >= 9 && b.mayLoop(), b.loops), func(b *Builder, room int) { b.loop(b.Share(room, 16)) }},
		{kit.If(room >= 6 && assignable, b.idioms), (*Builder).idiom},
		{kit.If(room >= 4 && assignable && b.Divisions != 0, b.roundings), (*Builder).rounding},
		{kit.If(room >= 6 && assignable, b.overflows), (*Builder).overflow},
		{kit.If(room >= 7 && assignable && b.Planted, 20+6000/(room+1)), (*Builder).plantFailure},
		{kit.TotalWeight(added), func(b *Builder, room int) { kit.Choose(b.Source, added)(b, room) }},
		{kit.If(room >= 6 && assignable, b.variations), (*Builder).variation},
	})(b, room)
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
	b.Require(to != 0)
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
		b.Emit(b.Write(v, b.grouping((size+1)/2, true, b.distinctLeaf)))
		return
	}
	// An update keeps the old value alive, and in a loop it makes every iteration count.
	if size >= 3 && b.readable().Has(v) && (b.Unread.Has(v) || b.Iterations > 1 || b.extension != nil) && b.Chance(60+kit.If(b.extension != nil, 30)) {
		updates := (b.Operators & kit.AdditiveOps).Preferring(b.Arithmetic)
		b.Emit(b.Write(v, b.EitherWay(b.Operator(updates), b.Read(v), b.Integer(size-2))))
		return
	}
	e := b.Integer(size)
	if e == b.Vars[v] && b.Can(ast.NumberExpr) { // "x := x" is left to an idiom, or it would be everywhere
		b.Nodes--
		e = b.Literal()
	}
	b.Emit(b.Write(v, e))
}

func (b *Builder) conditional(room int) {
	from, size := b.Here(), b.Share(room, 9)
	test := b.guard(min(b.guardSize(), max(size-4, 1)))
	rest := size - 1 - b.Spent(from)
	if b.OneIn(27) {
		b.similarBranches(test, rest/2)
		return
	}
	thenSize := kit.Choose(b.Source, []kit.Choice[int]{{16, b.Between(2, rest-2)}, {7, rest - 1}, {3, 1}})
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
	shared := append(make([]ast.Stmt, 0, 4), b.pending[from.statements:]...)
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
