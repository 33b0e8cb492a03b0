package gen

import "github.com/semprop/semprop/ast"

// exceptionNames are indexed by the members of setting.handlers.
var exceptionNames = [...]ast.Name{"oops", "halt", "stop", "div0", "undef"}

const (
	div0Exception  = 3
	undefException = 4
)

func (b *builder) tryWeight() int { return 60 / (1 + b.handlers.len()) }

// throwWeight keeps uncaught exceptions to the cases that are meant to fail.
func (b *builder) throwWeight() int {
	switch {
	case b.handlers != 0 && b.trips > 1:
		return 50
	case b.handlers != 0:
		return 10
	}
	return min(b.risk/20, 6)
}

// try emits a try whose body is likely to raise, most often what the handler catches.
func (b *builder) try(size int) {
	from, handlers, defined := b.here(), b.handlers, b.defined
	caught := b.src.weighted(5, 2, 1, 3, provided(b.visible&^b.defined != 0, 6)+1)
	b.handlers |= only(caught)

	bodySize := b.src.between(size/2, size-3)
	if caught >= div0Exception && !b.src.oneIn(8) {
		b.failingBody(caught, bodySize)
	} else {
		b.throwingBody(bodySize)
	}
	body := b.join(from)
	b.handlers = handlers
	b.catch(body, caught, defined, size-1-b.spent(from))
}

// catch emits a try around body, before which the variables in defined had values.
func (b *builder) catch(body ast.Stmt, exception int, defined bitset, handlerSize int) {
	from := b.here()
	b.defined = defined
	b.unread |= b.writes // so that the handler reads what the body left
	b.fill(handlerSize)
	if b.can(ast.ThrowStmt) && b.src.Chance(provided(b.handlers != 0, 35)+provided(b.risk > 0, 15)) {
		b.emit(b.raise())
	}
	handler := b.join(from)
	b.defined = defined
	b.count(ast.TryStmt)
	b.emit(&ast.Try{Body: body, Name: exceptionNames[exception], Handler: handler})
}

// throwingBody emits statements with a throw among them, or else inside them if there is room.
func (b *builder) throwingBody(size int) {
	from, throws := b.here(), b.throws
	if size >= 9 && b.mayLoop() && b.src.oneIn(3) {
		b.loop(size)
	} else {
		b.fill(size - Pick(b.src, 2, 2, 5))
	}
	if b.throws == throws && b.can(ast.ThrowStmt) && !b.src.oneIn(8) {
		b.hiding(Pick(b.src, 0, b.visible), func() { b.throw(size - b.spent(from)) })
	}
	b.fill(size - b.spent(from))
}

// failingBody emits statements of which one raises a built-in exception.
func (b *builder) failingBody(exception, size int) {
	from := b.here()
	b.fill(b.src.Intn(size - 3))
	var failure ast.Expr
	if unset := b.visible &^ b.defined; exception == undefException && unset != 0 {
		failure = b.read(b.src.among(unset))
	} else if divisions := b.g.operators & divisionOps; exception == div0Exception && divisions != 0 {
		failure = b.binary(b.operator(divisions), b.leaf(), b.zero())
	} else {
		failure = b.leaf()
	}
	if b.src.oneIn(3) {
		failure = b.eitherWay(b.operator(b.arithmetic), failure, b.nonZero(1))
	}
	if b.can(ast.IfStmt) && b.src.oneIn(5) {
		b.emit(b.branch(b.binary(b.operator(b.comparisons), failure, b.leaf()), b.block(2), b.block(1)))
	} else {
		b.emit(b.write(b.target(), failure))
	}
	b.fill(size - b.spent(from))
}

// throw emits a throw, under a condition if there is room for one.
func (b *builder) throw(room int) {
	if room < 5 || !b.can(ast.IfStmt) || b.src.oneIn(3) {
		b.emit(b.raise())
		return
	}
	b.emit(b.branch(b.guard(3), b.raise(), b.block(1)))
}

func (b *builder) raise() ast.Stmt {
	from := b.handlers
	if from == 0 || b.risk > 0 && b.src.oneIn(4) {
		from = firstFew(len(exceptionNames) - 1)
	}
	b.throws++
	b.count(ast.ThrowStmt)
	return &ast.Throw{Name: exceptionNames[b.src.among(from.preferring(^only(undefException)))]}
}
