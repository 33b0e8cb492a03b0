package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// idiom emits a few statements that depend on one another in a way that optimisers look for, or overlook.
func (b *Builder) idiom(room int) {
	from, focus := b.readable(), b.focus
	branching := b.Can(ast.IfStmt)
	choose(b, stmtShapes{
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
	switch b.Weighted(4, kit.If(room >= 5 && b.Can(ast.IfStmt), 6), kit.If(room >= 8 && b.mayLoop(), 6)) {
	case 0:
		b.assignment(kit.Pick(b.Source, 2, 4))
	case 1:
		// Either the guard or the branches use them.
		focus, inGuard := b.focus, b.OneIn(3)
		if !inGuard {
			b.focus = 0
		}
		test := b.comparison(3)
		if b.focus = focus; inGuard {
			b.focus = ^focus
		}
		b.observeBranch(test)
		b.focus = focus
	case 2:
		b.loop(min(room, 13))
	}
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
	t := b.term(b.fact)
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

// fact returns a constant, a variable or an operation on one.
func (b *Builder) fact() ast.Expr {
	switch b.Weighted(3, 2, 5) {
	case 0:
		return b.literal()
	case 1:
		return b.someVariable()
	}
	op := b.Operator(b.Arithmetic)
	if divides(op) || op == ast.Mul && b.Iterations > 1 {
		return b.Binary(op, b.someVariable(), b.nonZero())
	}
	b.growth += kit.If(op == ast.Mul, 1)
	return b.Binary(op, b.someVariable(), b.leaf())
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
	var otherwise ast.Stmt
	if b.Can(ast.SkipStmt) && !b.OneIn(3) {
		otherwise = b.Skip()
	} else {
		otherwise = b.Write(v, b.Number(b.Fit(kit.Plus(mark, 3))))
	}
	if b.OneIn(3) {
		then, otherwise = otherwise, then
	}
	b.Emit(b.Branch(test, then, otherwise))
}
