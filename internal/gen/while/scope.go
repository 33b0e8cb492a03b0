package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// scope says what each name stands for. In the languages with globals, all are visible integers.
type scope struct {
	Visible  kit.Set
	constant kit.Set // no integer may be put in these
	Booleans kit.Set // bool, or references that lead to one
	refs     kit.Set // references
	deep     kit.Set // references to references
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
	return sort{refs: kit.If(s.refs.Has(v), 1) + kit.If(s.deep.Has(v), 1), boolean: s.Booleans.Has(v)}
}

// ofSort returns the visible names of a type.
func (s *scope) ofSort(t sort) kit.Set {
	names := s.Visible & [...]kit.Set{^s.refs, s.refs &^ s.deep, s.deep}[t.refs]
	if t.boolean {
		return names & s.Booleans
	}
	return names &^ s.Booleans
}

// variableSort is the type of a name that integers can be put in.
func (b *Builder) variableSort() sort { return sort{refs: kit.If(b.hasRefs, 1)} }

// readable returns the variables that an integer can be read from.
func (b *Builder) readable() kit.Set {
	switch {
	case !b.Can(ast.VarExpr):
		return 0
	case b.refs != 0 && !b.CanApply(ast.Deref):
		return b.Visible &^ (b.Booleans | b.refs)
	}
	return b.Visible & b.defined &^ b.Booleans
}

// Writable returns the variables that an integer may be put in.
func (b *Builder) Writable() kit.Set { return b.Visible &^ (b.constant | b.Locked) }

// Read returns the integer or the truth value that v leads to.
func (b *Builder) Read(v int) ast.Expr {
	e := b.variable(v)
	for range b.sortOf(v).refs {
		e = b.Unary(ast.Deref, e)
	}
	return e
}

func (b *Builder) variable(v int) ast.Expr {
	b.Count(ast.VarExpr)
	b.reads |= kit.Only(v)
	b.Unread &^= kit.Only(v)
	b.lastUsed = v
	return b.Vars[v]
}

// Write returns the statement that puts the value of e in v.
func (b *Builder) Write(v int, e ast.Expr) ast.Stmt {
	b.writes |= kit.Only(v)
	b.Unread |= kit.Only(v)
	b.defined |= kit.Only(v)
	b.unmodified &^= kit.Only(v)
	if b.Iterations == 1 {
		b.guess[v] = b.estimate(e)
	}
	if b.refs.Has(v) {
		b.Count(ast.StoreStmt)
		return &ast.Store{Name: b.Vars[v].Name, Value: e}
	}
	return b.Assign(b.Vars[v].Name, e)
}

// chooseName returns a name, not among taken, to bind to something of type t. It often hides another.
func (b *Builder) chooseName(t sort, taken kit.Set) int {
	free := kit.Below(len(b.Vars)) &^ (b.Locked | taken)
	b.Require(free != 0)
	// Under dynamic scope, hiding a name with one of another type would mostly end in the error "type".
	if b.Dialect.Scope == ast.Dynamic || !b.OneIn(3) {
		free = free.Preferring(^b.Visible | b.ofSort(t))
	}
	if !b.OneIn(5) {
		free = free.Preferring(^b.Visible)
	}
	return b.Among(free)
}

// enterScope returns a function that ends the scope of what is bound after this call.
func (b *Builder) enterScope() (leave func()) {
	outer, defined := b.scope, b.defined
	return func() {
		b.scope, b.defined = outer, defined
		if b.hasRefs || b.extension != nil { // the terms may use the names that go
			b.forget()
		}
	}
}

func (s *scope) declare(v int, t sort, constant bool) {
	s.Visible |= kit.Only(v)
	s.constant.Put(v, constant)
	s.Booleans.Put(v, t.boolean)
	s.refs.Put(v, t.refs >= 1)
	s.deep.Put(v, t.refs >= 2)
}

// bind makes v stand for something new of type t.
func (b *Builder) bind(v int, t sort) {
	b.declare(v, t, t != b.variableSort())
	b.defined |= kit.Only(v)
	b.unmodified &^= kit.Only(v)
	if b.hasRefs {
		b.forget()
	}
}

// local emits what build emits, in the scope of a new variable v.
// In ref, build must begin by writing a constant to v, which becomes its first content.
func (b *Builder) local(v int, build func()) {
	from, leaveScope := b.Here(), b.enterScope()
	b.bind(v, b.variableSort())
	b.guess[v] = kit.Int(0)
	build()
	leaveScope()
	if !b.hasRefs {
		b.EmitNew(&ast.Declare{Name: b.Vars[v].Name, Body: b.Join(from)})
		return
	}
	body := b.Join(Place{statements: from.statements + 1})
	first := b.pending[from.statements].(*ast.Store)
	b.Require(b.Can(ast.DefineStmt))
	b.pending[from.statements] = &ast.Define{Name: first.Name, Value: b.Unary(ast.NewRef, first.Value), Body: body}
}

// declaration emits a block of proc with a variable of its own.
func (b *Builder) declaration(room int) {
	size, v := b.Share(room, 10), b.chooseName(intSort, 0)
	b.local(v, func() {
		from := b.Here()
		if b.OneIn(2) {
			b.Emit(b.Write(v, b.leaf()))
		}
		b.Unread |= kit.Only(v)
		b.fill(size - 1 - b.Spent(from))
	})
}

// shadowing emits what build emits, where one of names is hidden by a variable with another value.
func (b *Builder) shadowing(names kit.Set, build func()) {
	names &= b.ofSort(b.variableSort()) &^ b.Locked
	if names == 0 || !b.Can(ast.DeclareStmt) && !b.Can(ast.DefineStmt) {
		build()
		return
	}
	v := b.Among(names)
	b.local(v, func() {
		if b.hasRefs || b.OneIn(2) {
			b.Emit(b.Write(v, b.Literal()))
		}
		build()
	})
	b.Unread |= kit.Only(v)
}
