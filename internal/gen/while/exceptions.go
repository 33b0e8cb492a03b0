package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// exceptionNames are indexed by the members of setting.handlers.
var exceptionNames = [...]ast.Name{"oops", "halt", "stop", "div0", "undef"}

const (
	div0Exception  = 3
	undefException = 4
)

func (b *builder) tryWeight() int { return 60 / (1 + b.handlers.Len()) }

// throwWeight keeps uncaught exceptions to the cases that are meant to fail.
func (b *builder) throwWeight() int {
	switch {
	case b.handlers != 0 && b.iterations > 1:
		return 50
	case b.handlers != 0:
		return 10
	}
	return min(b.Risk/20, 6)
}

// try emits a try whose body is likely to raise, most often what the handler catches.
func (b *builder) try(size int) {
	from, handlers, defined := b.here(), b.handlers, b.defined
	caught := b.Weighted(5, 2, 1, 3, kit.If(b.visible&^b.defined != 0, 6)+1)
	b.handlers |= kit.Only(caught)

	bodySize := b.Between(size/2, size-3)
	if caught >= div0Exception && !b.OneIn(8) {
		b.failingBody(caught, bodySize)
	} else {
		b.throwingBody(bodySize)
	}
	body := b.join(from)
	b.handlers = handlers
	b.catch(body, caught, defined, size-1-b.spent(from))
}

// catch emits a try around body, before which the variables in defined had values.
func (b *builder) catch(body ast.Stmt, exception int, defined kit.Set, handlerSize int) {
	from := b.here()
	b.defined = defined
	b.unread |= b.writes // so that the handler reads what the body left
	b.fill(handlerSize)
	if b.Can(ast.ThrowStmt) && b.Chance(kit.If(b.handlers != 0, 35)+kit.If(b.Risk > 0, 15)) {
		b.emit(b.raise())
	}
	handler := b.join(from)
	b.defined = defined
	b.Count(ast.TryStmt)
	b.emit(&ast.Try{Body: body, Name: exceptionNames[exception], Handler: handler})
}

// throwingBody emits statements with a throw among them, or else inside them if there is room.
func (b *builder) throwingBody(size int) {
	from, throws := b.here(), b.throws
	if size >= 9 && b.mayLoop() && b.OneIn(3) {
		b.loop(size)
	} else {
		b.fill(size - kit.Pick(b.Source, 2, 2, 5))
	}
	if b.throws == throws && b.Can(ast.ThrowStmt) && !b.OneIn(8) {
		b.shadowing(kit.Pick(b.Source, 0, b.visible), func() { b.throw(size - b.spent(from)) })
	}
	b.fill(size - b.spent(from))
}

// failingBody emits statements of which one raises a built-in exception.
func (b *builder) failingBody(exception, size int) {
	from := b.here()
	b.fill(b.Intn(size - 3))
	var failure ast.Expr
	if unset := b.visible &^ b.defined; exception == undefException && unset != 0 {
		failure = b.read(b.Among(unset))
	} else if divisions := b.Operators & kit.DivisionOps; exception == div0Exception && divisions != 0 {
		failure = b.Binary(b.Operator(divisions), b.leaf(), b.zero())
	} else {
		failure = b.leaf()
	}
	if b.OneIn(3) {
		failure = b.EitherWay(b.Operator(b.Arithmetic), failure, b.nonZero(1))
	}
	if b.Can(ast.IfStmt) && b.OneIn(5) {
		b.emit(b.Branch(b.Binary(b.Operator(b.Comparisons), failure, b.leaf()), b.block(2), b.block(1)))
	} else {
		b.emit(b.write(b.target(), failure))
	}
	b.fill(size - b.spent(from))
}

// throw emits a throw, under a condition if there is room for one.
func (b *builder) throw(room int) {
	if room < 5 || !b.Can(ast.IfStmt) || b.OneIn(3) {
		b.emit(b.raise())
		return
	}
	b.emit(b.Branch(b.guard(3), b.raise(), b.block(1)))
}

func (b *builder) raise() ast.Stmt {
	from := b.handlers
	if from == 0 || b.Risk > 0 && b.OneIn(4) {
		from = kit.Below(len(exceptionNames) - 1)
	}
	b.throws++
	b.Count(ast.ThrowStmt)
	return &ast.Throw{Name: exceptionNames[b.Among(from.Preferring(^kit.Only(undefException)))]}
}
