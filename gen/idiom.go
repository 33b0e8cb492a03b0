package gen

import "github.com/semprop/semprop/ast"

// idiom emits a few statements that depend on one another in a way that optimisers look for, or overlook.
func (b *builder) idiom(room int) {
	from, focus := b.readable(), b.focus
	branching := b.can(ast.IfStmt)
	switch b.src.weighted(
		7,
		provided(from != 0, 1),
		provided(room >= 10 && from != 0, 14),
		provided(room >= 9, 4),
		provided(room >= 10 && branching && b.g.operators&divisionOps != 0, 2),
		provided(room >= 10 && branching, 3),
	) {
	case 0:
		b.overwrite(room)
	case 1:
		v := b.src.among(b.writable().preferring(from))
		b.emit(b.write(v, b.read(v)))
	case 2:
		b.staleFact(room)
	case 3:
		b.repetition(room)
	case 4:
		b.guardedDivision()
	case 5:
		t := b.measure((*builder).comparison, 3)
		b.focus = t.reads
		b.twinBranches(t.expr, min((room-4)/2, 6))
	}
	b.focus = focus
}

// interfere emits an assignment, an if or a loop that is likely to use the variables in focus.
func (b *builder) interfere(room int) {
	switch b.src.weighted(4, provided(room >= 5 && b.can(ast.IfStmt), 6), provided(room >= 8 && b.mayLoop(), 6)) {
	case 0:
		b.assignment(Pick(b.src, 2, 4))
	case 1:
		// Either the guard or the branches use them.
		focus, inGuard := b.focus, b.src.oneIn(3)
		if !inGuard {
			b.focus = 0
		}
		test := b.comparison(3)
		if b.focus = focus; inGuard {
			b.focus = ^focus
		}
		b.probe(test)
		b.focus = focus
	case 2:
		b.loop(min(room, 13))
	}
}

// overwrite emits a write, and code that may overwrite it, or read it, or both.
func (b *builder) overwrite(room int) {
	v := b.target()
	b.emit(b.write(v, Pick(b.src, (*builder).integer, (*builder).nonZero)(b, Pick(b.src, 1, 3))))
	b.focus = only(v)
	interferes := room >= 10 && !b.src.oneIn(4)
	if interferes {
		b.interfere(min(room-5, 7))
	}
	if b.focus = 0; !interferes || b.src.oneIn(2) {
		b.emit(b.write(v, b.integer(Pick(b.src, 1, 1, 3))))
	}
}

// staleFact emits "v := e" for a constant, a variable or an operation, then something
// that may write to v or to a variable of e, then a use of v or of e.
func (b *builder) staleFact(room int) {
	from, v := b.here(), b.target()
	t := b.measure((*builder).fact, 0)
	b.emit(b.write(v, t.expr))
	involved := t.reads | only(v)
	b.focus = only(b.src.among(involved))
	b.interfere(room - b.spent(from) - t.size - 2)

	b.focus = ^involved
	user := b.target()
	if t.size > 1 && !b.src.oneIn(4) {
		b.emit(b.write(user, b.echo(t)))
	} else {
		b.emit(b.write(user, b.read(v)))
	}
}

// fact returns a constant, a variable or an operation on one.
func (b *builder) fact(int) ast.Expr {
	switch b.src.weighted(3, 2, 5) {
	case 0:
		return b.literal()
	case 1:
		return b.someVariable()
	}
	op := b.operator(b.arithmetic)
	if op == ast.Div || op == ast.Mod || op == ast.Mul && b.trips > 1 {
		return b.binary(op, b.someVariable(), b.nonZero(1))
	}
	b.growth += provided(op == ast.Mul, 1)
	return b.binary(op, b.someVariable(), b.leaf())
}

// repetition emits an assignment or an if twice. Each may change what the next reads.
func (b *builder) repetition(room int) {
	from := b.here()
	b.focus = only(b.target())
	if room >= 15 && b.can(ast.IfStmt) && b.src.oneIn(2) {
		t := b.measure((*builder).comparison, 3)
		b.probe(t.expr)
		b.focus = 0
		b.probe(b.again(t))
		return
	}
	b.assignment(4)
	b.size += b.size - from.size
	b.emit(b.pending[from.statements])
}

// probe emits an if that leaves a mark of which way it went.
func (b *builder) probe(test ast.Expr) {
	v, defined := b.target(), b.defined
	mark := plus(b.guess[v], Pick(b.src, 1, -1, 2, 5))
	if mark.Width() > 6 {
		mark = intOf(b.src.between(1, 9))
	}
	if b.variations > 0 && b.src.oneIn(8) { // the way to store a truth value
		b.emit(b.branch(test, b.write(v, b.small(1)), b.write(v, b.small(0))))
		return
	}
	then := b.write(v, b.number(b.g.numbers.fit(mark)))
	b.defined = defined
	var otherwise ast.Stmt
	if b.can(ast.SkipStmt) && !b.src.oneIn(3) {
		otherwise = b.skip()
	} else {
		otherwise = b.write(v, b.number(b.g.numbers.fit(plus(mark, 3))))
	}
	if b.src.oneIn(3) {
		then, otherwise = otherwise, then
	}
	b.emit(b.branch(test, then, otherwise))
}
