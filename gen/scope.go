package gen

import "github.com/semprop/semprop/ast"

// scope says what each name stands for. In the languages with globals, all are visible integers.
type scope struct {
	visible  bitset
	constant bitset // no integer may be put in these
	booleans bitset // bool, or references that lead to one
	refs     bitset // references
	deep     bitset // references to references
}

// sort is a type of ref: an int or a bool behind at most two references.
type sort struct {
	refs    int
	boolean bool
}

var (
	intSort    = sort{}
	intRefSort = sort{refs: 1}
	sorts      = [...]sort{intRefSort, intSort, {refs: 2}, {boolean: true}, {refs: 1, boolean: true}, {refs: 2, boolean: true}}
)

func (s *scope) sortOf(v int) sort {
	return sort{refs: (s.refs & only(v)).len() + (s.deep & only(v)).len(), boolean: s.booleans.has(v)}
}

// ofSort returns the visible names of a type.
func (s *scope) ofSort(t sort) bitset {
	names := s.visible & [...]bitset{^s.refs, s.refs &^ s.deep, s.deep}[t.refs]
	if t.boolean {
		return names & s.booleans
	}
	return names &^ s.booleans
}

func (b *builder) hasRefs() bool { return b.dialect.Lang == ast.RefLang }

// variableSort is the type of a name that integers can be put in.
func (b *builder) variableSort() sort {
	if b.hasRefs() {
		return intRefSort
	}
	return intSort
}

// readable returns the variables that an integer can be read from.
func (b *builder) readable() bitset {
	switch {
	case !b.can(ast.VarExpr):
		return 0
	case b.refs != 0 && !b.canApply(ast.Deref):
		return b.visible &^ (b.booleans | b.refs)
	}
	return b.visible & b.defined &^ b.booleans
}

// writable returns the variables that an integer may be put in.
func (b *builder) writable() bitset { return b.visible &^ (b.constant | b.locked) }

// read returns the integer or the truth value that v leads to.
func (b *builder) read(v int) ast.Expr {
	e := b.variable(v)
	if b.refs.has(v) {
		e = b.unary(ast.Deref, e)
		if b.deep.has(v) {
			e = b.unary(ast.Deref, e)
		}
	}
	return e
}

// chooseName returns a name, not among taken, to bind to something of type t. It often hides another.
func (b *builder) chooseName(t sort, taken bitset) int {
	free := firstFew(len(b.vars)) &^ (b.locked | taken)
	if free == 0 {
		b.spoiled = true
		return 0
	}
	// Under dynamic scope, hiding a name with one of another type would mostly end in the error "type".
	if b.dialect.Scope == ast.Dynamic || !b.src.oneIn(3) {
		free = free.preferring(^b.visible | b.ofSort(t))
	}
	if !b.src.oneIn(5) {
		free = free.preferring(^b.visible)
	}
	return b.src.among(free)
}

// outside is what to restore at the end of a scope.
type outside struct {
	scope
	defined bitset
}

func (b *builder) enterScope() outside { return outside{b.scope, b.defined} }

func (b *builder) leaveScope(outer outside) {
	b.scope, b.defined = outer.scope, outer.defined
	if b.hasRefs() {
		b.forget()
	}
}

func (s *scope) declare(v int, t sort, constant bool) {
	s.visible |= only(v)
	s.constant.put(v, constant)
	s.booleans.put(v, t.boolean)
	s.refs.put(v, t.refs >= 1)
	s.deep.put(v, t.refs >= 2)
}

// bind makes v stand for something new of type t.
func (b *builder) bind(v int, t sort) {
	b.declare(v, t, t != b.variableSort())
	b.defined |= only(v)
	b.pristine &^= only(v)
	if b.hasRefs() {
		b.forget()
	}
}

// local emits what build emits, in the scope of a new variable v.
// In ref, build must begin by writing a constant to v, which becomes its first content.
func (b *builder) local(v int, build func()) {
	from, outer := b.here(), b.enterScope()
	b.bind(v, b.variableSort())
	b.guess[v] = intOf(0)
	build()
	b.leaveScope(outer)
	if !b.hasRefs() {
		b.count(ast.DeclareStmt)
		b.emit(&ast.Declare{Name: b.vars[v].Name, Body: b.join(from)})
		return
	}
	body := b.join(place{statements: from.statements + 1})
	first := b.pending[from.statements].(*ast.Store)
	b.require(b.can(ast.DefineStmt))
	b.pending[from.statements] = &ast.Define{Name: first.Name, Value: b.unary(ast.NewRef, first.Value), Body: body}
}

// declaration emits a block of proc with a variable of its own.
func (b *builder) declaration(size int) {
	v := b.chooseName(intSort, 0)
	b.local(v, func() {
		from := b.here()
		if b.src.oneIn(2) {
			b.emit(b.write(v, b.leaf()))
		}
		b.unread |= only(v)
		b.fill(size - 1 - b.spent(from))
	})
}

// hiding emits what build emits, where one of names is hidden by a variable with another value.
func (b *builder) hiding(names bitset, build func()) {
	names &= b.ofSort(b.variableSort()) &^ b.locked
	if names == 0 || !b.can(ast.DeclareStmt) && !b.can(ast.DefineStmt) {
		build()
		return
	}
	v := b.src.among(names)
	b.local(v, func() {
		if b.hasRefs() || b.src.oneIn(2) {
			b.emit(b.write(v, b.literal()))
		}
		build()
	})
	b.unread |= only(v)
}
