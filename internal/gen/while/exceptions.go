package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// exceptionNames are indexed by the members of surroundings.handlers.
var exceptionNames = [...]ast.Name{"oops", "halt", "stop", "div0", "undef"}

const (
	div0Exception  = 3
	undefException = 4
)

// throwWeight keeps uncaught exceptions to the cases that are meant to fail.
func (b *Builder) throwWeight() int {
	switch {
	case b.handlers != 0 && b.Iterations > 1:
		return 50
	case b.handlers != 0:
		return 10
	}
	return min(b.Risk/20, 6)
}

// try emits a try whose body is likely to raise, most often what the handler catches.
func (b *Builder) try(room int) {
	from, size, handlers, defined := b.Here(), b.Share(room, 10), b.handlers, b.defined
	caught := b.Weighted(5, 2, 1, 3, kit.If(b.Visible&^b.defined != 0, 6)+1)
	b.handlers |= kit.Only(caught)

	bodySize := b.Between(size/2, size-3)
	if caught >= div0Exception && !b.OneIn(8) {
		b.failingBody(caught, bodySize)
	} else {
		b.throwingBody(bodySize)
	}
	body := b.Join(from)
	b.handlers = handlers
	b.catch(body, caught, defined, size-1-b.Spent(from))
}

// catch emits a try around body, before which the variables in defined had values.
func (b *Builder) catch(body ast.Stmt, exception int, defined kit.Set, handlerSize int) {
	from := b.Here()
	b.defined = defined
	b.Unread |= b.writes // so that the handler reads what the body left
	b.fill(handlerSize)
	if b.Can(ast.ThrowStmt) && b.Chance(kit.If(b.handlers != 0, 35)+kit.If(b.Risk > 0, 15)) {
		b.Emit(b.raise())
	}
	handler := b.Join(from)
	b.defined = defined
	b.EmitNew(&ast.Try{Body: body, Name: exceptionNames[exception], Handler: handler})
}

// throwingBody emits statements with a throw among them, or else inside them if there is room.
func (b *Builder) throwingBody(size int) {
	from, throws := b.Here(), b.throws
	if size >= 9 && b.mayLoop() && b.OneIn(3) {
		b.loop(size)
	} else {
		b.fill(size - kit.Pick(b.Source, 2, 2, 5))
	}
	if b.throws == throws && b.Can(ast.ThrowStmt) && !b.OneIn(8) {
		b.shadowing(kit.Pick(b.Source, 0, b.Visible), func() { b.throw(size - b.Spent(from)) })
	}
	b.fill(size - b.Spent(from))
}

// failingBody emits statements of which one raises a built-in exception.
func (b *Builder) failingBody(exception, size int) {
	from := b.Here()
	b.fill(b.Intn(size - 3))
	unset := kit.If(exception == undefException, b.Visible&^b.defined)
	failure := b.failureOf(unset, kit.If(exception == div0Exception, b.Divisions))
	if b.OneIn(3) {
		failure = b.EitherWay(b.Operator(b.Arithmetic), failure, b.nonZero())
	}
	if b.Can(ast.IfStmt) && b.OneIn(5) {
		b.Emit(b.Branch(b.Binary(b.Operator(b.Comparisons), failure, b.leaf()), b.block(2), b.block(1)))
	} else {
		b.Emit(b.Write(b.target(), failure))
	}
	b.fill(size - b.Spent(from))
}

// throw emits a throw, under a condition if there is room for one.
func (b *Builder) throw(room int) {
	if room < 5 || !b.Can(ast.IfStmt) || b.OneIn(3) {
		b.Emit(b.raise())
		return
	}
	b.Emit(b.Branch(b.guard(3), b.raise(), b.block(1)))
}

func (b *Builder) raise() ast.Stmt {
	from := b.handlers
	if from == 0 || b.Risk > 0 && b.OneIn(4) {
		from = kit.Below(len(exceptionNames) - 1)
	}
	b.throws++
	b.Count(ast.ThrowStmt)
	return &ast.Throw{Name: exceptionNames[b.Among(from.Preferring(^kit.Only(undefException)))]}
}
