package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// defineWeight makes a program of ref begin with definitions, since it has no globals.
func (b *Builder) defineWeight() int {
	switch {
	case b.Writable() == 0:
		return 2000
	case b.Visible.Len() < 3:
		return 90
	case b.Visible.Len() < len(b.Vars)-2:
		return 35
	}
	return 8
}

func (b *Builder) chooseSort() sort {
	if !b.CanApply(ast.NewRef) {
		return sort{boolean: b.OneIn(4)}
	}
	if b.Writable() == 0 && !b.OneIn(8) {
		return intRefSort
	}
	return sorts[b.Weighted(40, 12, 24, 5, 6, 1)]
}

// definition emits a let. Most take in the rest of their sequence, and so show in the result if that is the program.
func (b *Builder) definition(room int) {
	from, size := b.Here(), room
	if manyVariables := b.Visible.Len() >= len(b.Vars)-2; b.Writable() != 0 && (manyVariables || b.OneIn(4)) {
		size = b.Share(room, 8)
	}
	t := b.chooseSort()
	v := b.chooseName(t, 0)
	content := b.ofType(t, min(kit.Pick(b.Source, 1, 1, 1, 3), room-3))
	leaveScope := b.enterScope()
	b.bind(v, t)
	b.Unread |= kit.Only(v)
	body := b.block(size - 1 - b.Spent(from))
	leaveScope()
	b.EmitNew(&ast.Define{Name: b.Vars[v].Name, Value: content, Body: body})
}

// ofType returns an expression of type t. A reference is as often an old one as a new one.
func (b *Builder) ofType(t sort, size int) ast.Expr {
	switch {
	case t == intSort:
		return b.Integer(size)
	case t.refs == 0:
		return b.Boolean(size)
	}
	aliases, holders := b.ofSort(t)&^b.Locked, kit.Set(0)
	if t.refs == 1 {
		holders = b.ofSort(sort{refs: 2, boolean: t.boolean})
	}
	return kit.Choose(b.Source, kit.Exprs{
		{5, func() ast.Expr { return b.Unary(ast.NewRef, b.ofType(sort{t.refs - 1, t.boolean}, size)) }},
		{kit.If(aliases != 0, 3), func() ast.Expr { return b.variable(b.Among(aliases)) }},
		{kit.If(holders != 0, 4), func() ast.Expr { return b.Unary(ast.Deref, b.variable(b.Among(holders))) }},
	})()
}

// otherRefs returns the references that hold something other than an integer.
func (b *Builder) otherRefs() kit.Set { return b.refs & (b.deep | b.Booleans) }

// otherStore emits a store of a truth value or of a reference.
func (b *Builder) otherStore(room int) {
	v := b.Among(b.otherRefs())
	t := b.sortOf(v)
	t.refs--
	if t == intRefSort && room >= 5 && b.OneIn(2) {
		// The reference outlives its block.
		inner := b.chooseName(t, kit.Only(v))
		b.local(inner, func() {
			b.Emit(b.Write(inner, b.Literal()))
			b.Emit(b.Write(v, b.variable(inner)))
			b.fill(min(room-8, 4))
		})
		return
	}
	b.Emit(b.Write(v, b.ofType(t, min(kit.Pick(b.Source, 1, 3), room-2))))
}

// addTo returns "v +:= e".
func (b *Builder) addTo(v int, e ast.Expr) ast.Stmt {
	store := b.Write(v, e).(*ast.Store)
	store.Add = true
	return store
}

// increment returns "v++" or "++v", most often for a v that the same expression has used, so that order shows.
func (b *Builder) increment() ast.Expr {
	v := b.Among(b.Writable().Preferring(kit.Only(b.lastUsed)))
	b.Count(ast.IncrementExpr)
	b.writes |= kit.Only(v)
	b.Unread |= kit.Only(v)
	b.lastUsed = v
	b.Effects++
	return &ast.Increment{Name: b.Vars[v].Name, Prefix: b.OneIn(2)}
}
