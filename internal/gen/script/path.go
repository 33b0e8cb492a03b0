package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// path is a way from a variable to a value, through elements, fields and calls.
type path struct {
	wanted func(*kind) bool
	before access // of the statement, when the path began
	size   int
}

func ofKind(wanted *kind) func(*kind) bool { return func(k *kind) bool { return k.fits(wanted) } }

// leads reports whether a value of k is wanted, or has a part or a result that leads on.
func (b *builder) leads(p path, k *kind) bool { return p.wanted(k) || b.leadsOn(p, k) }

func (b *builder) leadsOn(p path, k *kind) bool {
	switch {
	case k.element != nil:
		return b.mayRead(p.before) && b.leads(p, k.element)
	case k.isFunction:
		return p.size > 1 && len(k.results) == 1 && b.callable(k, p.before) && b.leads(p, k.results[0])
	}
	return b.mayRead(p.before) && slices.ContainsFunc(k.fields, func(field *kind) bool { return b.leads(p, field) })
}

// follow extends e, whose kind leads to one that is wanted. It returns nil if it cannot after all.
func (b *builder) follow(p path, e ast.Expr, k *kind) (ast.Expr, *kind) {
	for !p.wanted(k) {
		switch {
		case !b.leadsOn(p, k): // the operands so far have used up the fuel
			b.Require(false)
			return nil, nil
		case k.isFunction:
			e, k = b.invoke(e, k, p.size-2), k.results[0]
		default:
			e, k = b.part(e, k, p.size-2, func(part *kind) bool { return b.leads(p, part) })
			b.reads = true
		}
	}
	return e, k
}

// part selects from an array, or one of the wanted fields of a record.
func (b *builder) part(e ast.Expr, k *kind, size int, wanted func(*kind) bool) (ast.Expr, *kind) {
	if k.element != nil {
		return b.index(e, b.subscript(e, k.length, size)), k.element
	}
	i := b.Intn(len(k.fields))
	for !wanted(k.fields[i]) {
		i = (i + 1) % len(k.fields)
	}
	return b.field(e, i), k.fields[i]
}

func (b *builder) index(array, i ast.Expr) ast.Expr {
	return counted(b, &ast.Index{Array: array, Index: i})
}

func (b *builder) field(record ast.Expr, i int) ast.Expr {
	return counted(b, &ast.Field{Record: record, Name: fieldNames[i]})
}

// reach returns a path from one of the variables that can start it, or nil.
func (b *builder) reach(size int, starts func(*variable) bool, wanted func(*kind) bool) (ast.Expr, *kind) {
	p := path{wanted, b.access, size}
	v := b.pick(func(v *variable) bool { return starts(v) && b.leads(p, v.kind) && b.readable(v) })
	if v == nil || b.constant {
		return nil, nil
	}
	return b.follow(p, b.read(v), v.kind)
}

func anyVariable(*variable) bool { return true }

// subscript returns an index into an array of a length.
func (b *builder) subscript(array ast.Expr, length, size int) ast.Expr {
	counter := b.pick(func(v *variable) bool { return v.below > 0 && v.owner == b.function && b.sees(v) })
	_, isNamed := array.(*ast.Var)
	literal := func() ast.Expr { return b.constantOf(b.Intn(length)) }
	if b.Unsafe() {
		if size < 0 { // or each index of a nested array could have several of its own, without end
			return b.number()
		}
		return b.integer(size)
	}
	mod := b.CanApply(ast.Mod)
	return kit.Choose(b.Source, kit.Exprs{
		{6, literal},
		{kit.If(counter != nil && counter.below <= length, 12), func() ast.Expr { return b.read(counter) }},
		{kit.If(counter != nil && counter.below <= length, 2), func() ast.Expr { return b.Binary(ast.Sub, b.Small(length-1), b.read(counter)) }},
		{kit.If(counter != nil && mod, 3), func() ast.Expr {
			return b.Binary(ast.Mod, b.Binary(ast.Add, b.read(counter), b.Small(b.Between(1, 2))), b.Small(length))
		}},
		{kit.If(size > 1 && mod, 2), func() ast.Expr {
			return b.Binary(ast.Mod, b.Binary(ast.Add, b.Binary(ast.Mod, b.integer(size-1), b.Small(length)), b.Small(length)), b.Small(length))
		}},
		{kit.If(size > 1 && b.Wants(ast.CondExpr), 1), func() ast.Expr { return b.Cond(b.condition(size-1), literal(), literal()) }},
		{kit.If(size > 1 && b.Wants(ast.ThenExpr), 1), func() ast.Expr { return b.comma(size-1, literal) }},
		{kit.If(isNamed && b.Can(ast.LengthExpr) && (!b.writes || b.Can(ast.OpenOrder)), 1), func() ast.Expr {
			return b.Binary(ast.Sub, counted(b, &ast.Length{Array: b.Again(array)}), b.Small(b.Between(1, length)))
		}},
	})()
}

// target returns a variable, an element or a field to assign to, or nil. An expression assigns only to what is shared.
func (b *builder) target(size int, inExpression bool, wanted func(*kind) bool) (ast.Expr, *kind) {
	v := b.pick(func(v *variable) bool { return wanted(v.kind) && (v.shared || !inExpression) && b.assignable(v) })
	if b.Can(ast.UpdateStmt) && (v == nil || b.Chance(20+6*b.objects)) {
		var root *variable
		holds := func(k *kind) bool {
			return k.element != nil && wanted(k.element) || slices.ContainsFunc(k.fields, wanted)
		}
		if e, k := b.reach(size, func(v *variable) bool { root = v; return true }, holds); e != nil {
			root.changed, b.function.impure = true, true
			return b.part(e, k, size-1, wanted)
		}
	}
	if v == nil {
		return nil, nil
	}
	return b.write(v), v.kind
}

// reread notes that a compound assignment reads its target.
func (b *builder) reread(target ast.Expr, before access) {
	if v, isVar := target.(*ast.Var); !isVar || b.lookUp(v).shared {
		b.Require(b.mayRead(before))
		b.reads = true
	}
}

func (b *builder) lookUp(leaf *ast.Var) *variable {
	return b.scope[slices.IndexFunc(b.scope, func(v *variable) bool { return v.Var == leaf })]
}
