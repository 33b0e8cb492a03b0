package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// statement emits one statement, or a few that belong together, of at most about room nodes.
func (b *Builder) statement(room int) {
	if b.extension != nil && b.extension.AddedStatement(room) {
		return
	}
	assignable, branching := b.Writable() != 0, b.Can(ast.IfStmt)
	var added []choice // the statements that other languages add to imp's
	if b.addsStatements {
		added = []choice{
			{kit.If(room >= 4 && b.Can(ast.TryStmt), b.tryWeight()), func() { b.try(b.Share(room, 10)) }},
			{kit.If(b.Can(ast.ThrowStmt), b.throwWeight()), func() { b.throw(room) }},
			{kit.If(room >= 5 && b.Can(ast.ParStmt), b.parWeight()), func() { b.parallel(room) }},
			{kit.If(room >= 5 && b.Can(ast.DeclareStmt), 20), func() { b.declaration(b.Share(room, 10)) }},
			{kit.If(room >= 7 && b.Can(ast.ProcsStmt) && b.Can(ast.CallExpr), b.procsWeight()), func() { b.procedures(b.Share(room, 28)) }},
			{kit.If(b.callable() != 0, 40), func() { b.someCall(room) }},
			{kit.If(b.Can(ast.DefineStmt) && (room >= 6 || b.Visible == 0), b.defineWeight()), func() { b.definition(room) }},
			{kit.If(b.otherRefs() != 0, 45), func() { b.otherStore(room) }},
		}
	}
	b.choose([]choice{
		{kit.If(assignable, 36), func() { b.assignment(room) }},
		{kit.If(b.Can(ast.SkipStmt), 1), func() { b.Emit(b.Skip()) }},
		{kit.If(room >= 5 && branching, b.branches>>kit.If(room < 8, 2)), func() { b.conditional(b.Share(room, 9)) }},
		{kit.If(room >= 7 && branching && assignable, b.observations), func() { b.observeBranch(b.richGuard(room - 4)) }},
		{kit.If(room >= 9 && b.mayLoop(), b.loops), func() { b.loop(b.Share(room, 16)) }},
		{kit.If(room >= 6 && assignable, b.idioms), func() { b.idiom(room) }},
		{kit.If(room >= 4 && assignable && b.Operators&kit.DivisionOps != 0, b.roundings), func() { b.rounding(room) }},
		{kit.If(room >= 6 && assignable, b.overflows), func() { b.overflow(room) }},
		{kit.If(room >= 7 && assignable && b.Planted, 20+6000/(room+1)), func() { b.plantFailure(room) }},
		{totalWeight(added), func() { b.choose(added) }},
		{kit.If(room >= 6 && assignable, b.variations), func() { b.variation(room) }},
	})
}

// choice is a way to emit statements, with its weight.
type choice struct {
	weight int
	emit   func()
}

func totalWeight(choices []choice) (total int) {
	for i := range choices {
		total += choices[i].weight
	}
	return total
}

// choose follows one of the choices: the first, if all weights are 0.
func (b *Builder) choose(choices []choice) {
	total, i := totalWeight(choices), 0
	for roll := b.Intn(total); total > 0 && roll >= choices[i].weight; i++ {
		roll -= choices[i].weight
	}
	choices[i].emit()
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
