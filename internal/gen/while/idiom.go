package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// idiom emits a few statements that depend on one another in a way that optimisers look for, or overlook.
func (b *Builder) idiom(room int) {
	from, focus := b.readable(), b.focus
	branching := b.Can(ast.IfStmt)
	kit.Choose(b.Source, kit.Stmts{
		{7, func() { b.overwrite(room) }},
		{kit.If(from != 0, 1), func() {
			v := b.Among(b.Writable().Preferring(from))
			b.Emit(b.Write(v, b.Read(v)))
		}},
		{kit.If(room >= 10 && from != 0, 14), func() { b.staleFact(room) }},
		{kit.If(room >= 9, 4), func() { b.repetition(room) }},
		{kit.If(room >= 10 && branching && b.Divisions != 0, 2), b.guardedDivision},
		{kit.If(room >= 10 && branching, 3), func() {
			t := b.term(func() ast.Expr { return b.comparison(3) })
			b.focus = t.reads
			b.similarBranches(t.expr, min((room-4)/2, 6))
		}},
	})()
	b.focus = focus
}

// interfere emits an assignment, an if or a loop that is likely to use the variables in focus.
func (b *Builder) interfere(room int) {
	kit.Choose(b.Source, kit.Stmts{
		{4, func() { b.assignment(kit.Pick(b.Source, 2, 4)) }},
		{kit.If(room >= 5 && b.Can(ast.IfStmt), 6), func() {
			// Either the guard or the branches use them.
			focus, inGuard := b.focus, b.OneIn(3)
			b.focus = kit.If(inGuard, focus)
			test := b.comparison(3)
			if b.focus = focus; inGuard {
				b.focus = ^focus
			}
			b.observeBranch(test)
			b.focus = focus
		}},
		{kit.If(room >= 8 && b.mayLoop(), 6), func() { b.loop(min(room, 13)) }},
	})()
}

// overwrite emits a write, and code that may overwrite it, or read it, or both.
func (b *Builder) overwrite(room int) {
	v := b.target()
	b.Emit(b.Write(v, kit.Pick(b.Source, b.Integer, func(int) ast.Expr { return b.nonZero() })(kit.Pick(b.Source, 1, 3))))
	b.focus = kit.Only(v)
	interferes := room >= 10 && !b.OneIn(4)
	if interferes {
		b.interfere(min(room-5, 7))
	}
	if b.focus = 0; !interferes || b.OneIn(2) {
		b.Emit(b.Write(v, b.Integer(kit.Pick(b.Source, 1, 1, 3))))
	}
}

// staleFact emits "v := e" for a constant, a variable or an operation, then something
// that may write to v or to a variable of e, then a use of v or of e.
func (b *Builder) staleFact(room int) {
	from, v := b.Here(), b.target()
	t := b.term(kit.Choose(b.Source, kit.Exprs{{3, b.Literal}, {2, b.someVariable}, {5, b.simpleOperation}}))
	b.Emit(b.Write(v, t.expr))
	involved := t.reads | kit.Only(v)
	b.focus = kit.Only(b.Among(involved))
	b.interfere(room - b.Spent(from) - t.size - 2)

	b.focus = ^involved
	user := b.target()
	if t.size > 1 && !b.OneIn(4) {
		b.Emit(b.Write(user, b.reuseOrCommute(t)))
	} else {
		b.Emit(b.Write(user, b.Read(v)))
	}
}

// repetition emits an assignment or an if twice. Each may change what the next reads.
func (b *Builder) repetition(room int) {
	from := b.Here()
	b.focus = kit.Only(b.target())
	if room >= 15 && b.Can(ast.IfStmt) && b.OneIn(2) {
		t := b.term(func() ast.Expr { return b.comparison(3) })
		b.observeBranch(t.expr)
		b.focus = 0
		b.observeBranch(b.reuse(t))
		return
	}
	b.assignment(4)
	b.Nodes += b.Nodes - from.size
	b.Emit(b.pending[from.statements])
}

// observeBranch emits an if that leaves a mark of which way it went.
func (b *Builder) observeBranch(test ast.Expr) {
	v, defined := b.target(), b.defined
	mark := kit.Plus(b.guess[v], kit.Pick(b.Source, 1, -1, 2, 5))
	if mark.Width() > 6 {
		mark = kit.Int(b.Between(1, 9))
	}
	if b.variations > 0 && b.OneIn(8) { // the way to store a truth value
		b.Emit(b.Branch(test, b.Write(v, b.Small(1)), b.Write(v, b.Small(0))))
		return
	}
	then := b.Write(v, b.Number(b.Fit(mark)))
	b.defined = defined
	otherwise := kit.Choose(b.Source, []kit.Choice[func() ast.Stmt]{
		{1, func() ast.Stmt { return b.Write(v, b.Number(b.Fit(kit.Plus(mark, 3)))) }},
		{kit.If(b.Can(ast.SkipStmt), 2), b.Skip},
	})()
	then, otherwise = kit.SwapOneIn(b.Source, 3, then, otherwise)
	b.Emit(b.Branch(test, then, otherwise))
}
