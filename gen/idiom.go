package gen

import "github.com/semprop/semprop/ast"

// idiom emits a few statements that depend on one another in a way that optimisers look for, or overlook.
func (b *builder) idiom(room int) {
	from := b.readable()
	switch b.src.weighted(
		3,
		provided(from != 0, 1),
		provided(room >= 10 && from != 0, 6),
		provided(room >= 10 && b.can(ast.IfStmt) && b.g.operators&divisionOps != 0, 2),
	) {
	case 0:
		b.overwrite(room)
	case 1:
		v := b.src.among(b.writable().preferring(from))
		b.emit(b.write(v, b.read(v)))
	case 2:
		b.staleFact(room)
	case 3:
		b.guardedDivision()
	}
}

// overwrite emits two writes to one variable. The first is dead unless it fails, or something between them reads it.
func (b *builder) overwrite(room int) {
	v := b.target()
	b.emit(b.write(v, b.integer(min(b.exprSize(), room-5))))
	if room >= 12 && b.src.oneIn(2) {
		b.checked(min(room-8, 10))
	}
	b.emit(b.write(v, b.integer(Pick(b.src, 1, 1, 3))))
}

// staleFact emits "v := e" for a constant, a variable or an operation, then something
// that may write to v or to a variable of e, then a use of v or of e.
func (b *builder) staleFact(room int) {
	from := b.here()
	v := b.target()
	t := b.measure((*builder).operand, Pick(b.src, 1, 1, 3, 3))
	b.emit(b.write(v, t.expr))

	locked := b.locked
	if involved := b.writable() & (t.reads | only(v)); involved != 0 {
		b.locked |= ^only(b.src.among(involved))
	}
	if rest := room - b.spent(from) - t.size - 2; rest >= 7 && b.can(ast.IfStmt) && b.src.oneIn(3) {
		b.conditional(min(rest, 9))
	} else {
		b.assignment(Pick(b.src, 2, 4))
	}
	b.locked = locked

	b.unread |= t.reads | only(v)
	user := b.target()
	if t.size > 1 && !b.src.oneIn(4) {
		b.emit(b.write(user, b.again(t)))
	} else {
		b.emit(b.write(user, b.read(v)))
	}
}

// guardedDivision emits the like of "if y <> 0 then x := z / y else skip end".
func (b *builder) guardedDivision() {
	divisor := b.measure((*builder).suspect, 0)
	test := b.compare(ast.Ne, divisor.expr, b.small(0))
	defined := b.defined
	then := b.write(b.target(), b.binary(b.operator(b.g.operators&divisionOps), b.leaf(), b.again(divisor)))
	b.defined = defined
	b.emit(b.branch(test, then, b.block(1)))
}
