package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/generic"
)

func (b *builder) print(e ast.Expr) { b.emit(counted(b, &ast.Print{Value: e})) }

// inSomePosition puts an integer or a truth value in one of the places that an expression can have, and prints what comes of it.
func (b *builder) inSomePosition(k *kind, value func() ast.Expr) {
	one := []*kind{k}
	storing := func(compound bool) {
		target, _ := b.target(1, false, ofKind(k))
		if target == nil {
			b.observe(value(), k)
			return
		}
		u := &ast.Update{Target: target, Compound: compound}
		if compound {
			b.reread(target, access{})
			u.Op = b.Operator(kit.AdditiveOps)
		}
		u.Value = b.bounded(k, value())
		b.emit(b.assigning(u))
		b.observe(b.Again(target), k)
	}
	kit.Choose(b.Source, kit.Stmts{
		{3 + kit.If(k == truth, 3), func() { b.observe(value(), k) }},
		{2, func() {
			v := b.keep(value(), one)[0]
			b.observe(b.read(v), k)
			v.changed = false
		}},
		{3, func() { storing(false) }},
		{kit.If(k == integer && b.Can(ast.UpdateStmt), 2), func() { storing(true) }},
		{kit.If(k == truth && b.Can(ast.WhileStmt) && b.Can(ast.BreakStmt), 2), func() {
			b.spend(1)
			b.emit(b.While(value(), b.loopBody(false, func() { b.trace(); b.emit(counted(b, &ast.Break{})) })))
		}},
		{kit.If(b.canName(), 1), func() {
			f := b.defineAs(functionOf(one, nil, 0), func(params []*variable) { b.observe(b.read(params[0]), k) })
			f.changed = false
			b.spend(1)
			b.emit(b.discard(b.called(&ast.Invoke{Fn: b.read(f), Args: []ast.Expr{value()}}, f.kind)))
		}},
		{kit.If(b.canName() && b.Can(ast.ReturnStmt), 2), func() {
			f := b.defineAs(functionOf(nil, one, 0), func([]*variable) { b.returnValue(value()) })
			f.changed = false
			b.observe(b.invoke(b.read(f), f.kind, 0), k)
		}},
		{kit.If(b.Wants(ast.ArrayLiteralExpr), 1), func() {
			b.keep(counted(b, &ast.ArrayLiteral{Items: []ast.Expr{value()}}), []*kind{arrayOf(k, 1)})
		}},
	})()
}

// observeChanged prints the variables from a place in the scope on that have changed. Functions
// come first, since to observe one is to call it, which may change the others.
func (b *builder) observeChanged(from int) {
	vars := slices.Clone(b.scope[from:])
	for _, functions := range []bool{true, false} {
		for _, v := range vars {
			if v.changed && v.isFunction == functions && b.sees(v) && (functions || b.Chance(b.watching)) {
				v.changed = !b.attempt(func() { b.observe(b.read(v), v.kind) }) || v.owner != b.function
				for _, other := range v.assigns {
					other.changed = true
				}
			}
		}
	}
}

// observe emits statements that print what e holds. It may be evaluated several times, so it has no effect.
func (b *builder) observe(e ast.Expr, k *kind) {
	switch {
	case k == integer:
		b.print(e)
	case k == truth && b.Wants(ast.CondExpr) && b.Chance(70):
		b.print(b.Cond(e, b.Small(1), b.Small(0)))
	case k == truth:
		b.emit(b.Branch(e, b.block(func() { b.print(b.Small(1)) }), b.block(func() { b.print(b.Small(0)) })))
	case k.isFunction:
		b.observeCall(e, k)
		if k.fuel < 30 && b.OneIn(2) { // a second call shows what the first one left
			b.attempt(func() { b.observeCall(b.Again(e), k) })
		}
	case k.element != nil && k.length > 2 && b.attempt(func() { b.observeInLoop(e, k) }):
	case k.element != nil:
		for i := range k.length {
			b.observe(b.index(b.Again(e), b.Small(i)), k.element)
		}
	default:
		for i, field := range k.fields {
			b.observe(b.field(b.Again(e), i), field)
		}
	}
}

func (b *builder) observeInLoop(array ast.Expr, k *kind) {
	b.keeping(array, func() {
		b.upTo(k.length, func() ast.Expr { return b.Small(k.length) }, func(i *variable) { b.observe(b.index(array, b.read(i)), k.element) })
	})
}

// keeping rejects what write emits if that declares one of the names in e again.
func (b *builder) keeping(e ast.Expr, write func()) {
	out, free := len(b.out), ast.FreeVars(e)
	write()
	for _, s := range b.out[out:] {
		for _, name := range declaredIn(s) {
			b.Require(!slices.Contains(free, name))
		}
	}
}

func declaredIn(s ast.Stmt) []ast.Name {
	switch s := s.(type) {
	case *ast.Declare:
		return []ast.Name{s.Name}
	case *ast.DeclareEach:
		return s.Names
	case *ast.For:
		return []ast.Name{s.Name}
	}
	return nil
}

func (b *builder) observeCall(fn ast.Expr, k *kind) {
	if k.throws && !b.canThrow {
		b.emit(b.catch(func() { b.observeCall(fn, k) }, func() {}))
		return
	}
	b.reads = true // fn may be an element or a field
	call := b.invoke(fn, k, len(k.params))
	if len(k.results) == 1 && k.results[0].isScalar() {
		b.observe(call, k.results[0])
		return
	}
	b.emit(b.block(func() {
		for _, v := range b.keep(call, k.results) {
			b.observe(b.read(v), v.kind)
		}
	}))
}

// keep declares variables for the values that e gives.
func (b *builder) keep(e ast.Expr, kinds []*kind) []*variable {
	vars := b.bindEach(kinds)
	switch len(vars) {
	case 0:
		b.emit(b.discard(e))
	case 1:
		b.emit(counted(b, &ast.Declare{Name: vars[0].Name, Init: e}))
	default:
		b.emit(counted(b, &ast.DeclareEach{Names: generic.Map(vars, func(v *variable) ast.Name { return v.Name }), Init: e}))
	}
	return vars
}
