package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// The statements in this file belong together, and chance would seldom bring them together.

// capturing returns a closure whose result depends on some variables, and that often changes one of them.
func (b *builder) capturing(k *kind, size int, captured ...*variable) ast.Expr {
	return b.lambdaOf(&function{kind: k, fuel: k.fuel}, func([]*variable) {
		if b.focus = captured[len(captured)-1]; b.Chance(60) {
			b.attempt(b.assignCaptured)
		}
		b.fill(size - 12)
		sum := b.leaf(integer, 1)
		for _, v := range captured {
			if b.sees(v) && b.readable(v) {
				sum = b.Binary(b.Operator(kit.AdditiveOps), b.read(v), sum)
			}
		}
		b.returnValue(sum)
	})
}

func (b *builder) closureKind() *kind {
	return functionOf(b.someKinds(b.Intn(2)), []*kind{integer}, 2)
}

// closuresFromLoop keeps closures from several iterations of a loop, to be called when it has ended.
func (b *builder) closuresFromLoop(size int) {
	k, n := b.closureKind(), b.Between(2, 3)
	var store func(i *variable, closure ast.Expr)
	if b.Wants(ast.ArrayLiteralExpr) && b.Can(ast.UpdateStmt) && !b.OneIn(3) {
		array := b.declare(arrayOf(k, n), 0)
		store = func(i *variable, closure ast.Expr) {
			b.function.impure = true
			b.emit(counted(b, &ast.Update{Target: b.index(b.read(array), b.read(i)), Value: closure}))
		}
	} else {
		older, newer := b.keep(b.lambda(k, 1), []*kind{k})[0], b.keep(b.lambda(k, 1), []*kind{k})[0]
		store = func(_ *variable, closure ast.Expr) {
			b.emit(b.assigning(&ast.Update{Target: b.write(older), Value: b.read(newer)}))
			b.emit(b.assigning(&ast.Update{Target: b.write(newer), Value: closure}))
		}
	}
	b.upTo(n, func() ast.Expr { return b.Small(n) }, func(i *variable) {
		captured := []*variable{i}
		if b.Can(ast.LoopCapture) && !b.OneIn(4) {
			local := b.keep(b.Binary(b.Operator(kit.AdditiveOps), b.read(i), b.integer(2)), []*kind{integer})[0]
			local.shared, captured = true, append(captured[:b.Intn(2)], local)
		}
		store(i, b.capturing(k, size/3, captured...))
		if b.focus = captured[len(captured)-1]; b.OneIn(2) {
			b.arm(size/4, 40)
		}
	})
}

// factory declares a function that returns closures over its variables, and makes two sets of them.
func (b *builder) factory(size int) {
	closure := b.closureKind()
	result := closure
	if b.Wants(ast.RecordLiteralExpr) && b.OneIn(3) {
		result = recordOf([]*kind{closure, closure})
	}
	k := functionOf([]*kind{integer}, []*kind{result}, 2)
	f := b.defineAs(k, func(params []*variable) {
		state := params[0]
		if b.OneIn(2) {
			state = b.declare(integer, 3)
		}
		state.shared = true
		e := b.capturing(closure, size/2, state)
		if result != closure {
			second := ast.FieldValue{Name: fieldNames[1], Value: b.capturing(closure, 0, state)}
			e = counted(b, &ast.RecordLiteral{Fields: []ast.FieldValue{{Name: fieldNames[0], Value: e}, second}})
		}
		b.returnValue(e)
	})
	f.changed = false
	for range 2 {
		b.keep(b.invoke(b.read(f), k, 1), k.results)
	}
}

// alias gives an array or a record a second name, and writes through that.
func (b *builder) alias() {
	var root *variable
	e, k := b.reach(3, func(v *variable) bool { root = v; return true }, func(k *kind) bool { return k.element != nil || k.fields != nil })
	if b.Require(e != nil); b.Rejected {
		return
	}
	other := b.keep(e, []*kind{k})[0]
	root.changed, other.changed, b.function.impure = true, false, true
	target, part := b.part(b.read(other), k, 1, anyKind)
	b.emit(counted(b, &ast.Update{Target: target, Value: b.stored(part, 3)}))
}

// temporary keeps a value for one use, and meanwhile changes or reads what it came from. So it must not be moved to that use.
func (b *builder) temporary() {
	v := b.pick(func(v *variable) bool { return v.kind == integer && v.shared && b.assignable(v) })
	if v == nil {
		v = b.declare(integer, 1)
		v.shared = true
	}
	var e ast.Expr
	changes := b.OneIn(2)
	if b.focus = v; changes {
		e, b.writes = b.changing(v, 3), true
	} else if e = b.read(v); b.OneIn(2) {
		e = b.Binary(b.Operator(kit.AdditiveOps), e, b.number())
	}
	kept := b.keep(e, []*kind{integer})[0]
	kept.changed = false
	if !changes || b.OneIn(3) {
		b.emit(b.assigning(&ast.Update{Target: b.write(v), Value: b.otherThan(v.Var)}))
	}
	b.inSomePosition(integer, func() ast.Expr {
		if b.OneIn(3) {
			return b.read(kept)
		}
		return b.EitherWay(b.Operator(kit.AdditiveOps), b.read(v), b.read(kept))
	})
}

// callWhereHidden calls a small function just once, in a scope that hides a name which it uses. Inlining must keep the two apart.
func (b *builder) callWhereHidden() {
	hidden, k := b.declare(integer, 1), functionOf(b.someKinds(b.Intn(2)), []*kind{integer}, 2)
	if b.OneIn(2) { // so that it is no constant
		b.emit(b.assigning(&ast.Update{Target: b.write(hidden), Value: b.otherThan(hidden.Var)}))
	}
	helper := b.defineAs(k, func([]*variable) { b.returnValue(b.Binary(b.Operator(kit.AdditiveOps), b.read(hidden), b.integer(1))) })
	if helper.changed = false; b.OneIn(3) { // the name that is hidden is then a function's
		hidden = helper
		helper = b.defineAs(functionOf(nil, k.results, 4), func([]*variable) { b.returnValue(b.invoke(b.read(hidden), k, 1)) })
		helper.changed = false
	}
	call := func() ast.Expr { return b.invoke(b.read(helper), helper.kind, 1) }
	use := func(hiding *variable) { b.print(b.EitherWay(b.Operator(kit.AdditiveOps), call(), b.read(hiding))) }
	if b.OneIn(2) {
		caller := functionOf([]*kind{integer}, nil, 6)
		l := b.lambdaOf(&function{kind: caller, fuel: caller.fuel}, func(params []*variable) {
			params[0].Var = &ast.Var{Name: hidden.Name}
			use(params[0])
		})
		l.Params[0].Name = hidden.Name
		b.emit(b.discard(b.invoke(l, caller, 1)))
		return
	}
	b.emit(b.block(func() {
		if b.OneIn(2) {
			b.emit(counted(b, &ast.Declare{Name: hidden.Name, Init: call()}))
			b.print(b.read(b.bind(hidden.Name, integer)))
		} else {
			b.emit(counted(b, &ast.Declare{Name: hidden.Name, Init: b.integer(1)}))
			use(b.bind(hidden.Name, integer))
		}
	}))
}

// movingIndex writes an element in a statement that also changes its index, or which array is meant.
func (b *builder) movingIndex() {
	const length = 3
	k := arrayOf(integer, length)
	array := b.declare(k, 0)
	i := b.keep(b.Small(b.Intn(length-1)), []*kind{integer})[0]
	element := func() ast.Expr { return b.index(b.read(array), b.read(i)) }
	together := func(other *variable, value ast.Expr) {
		targets, values := []ast.Expr{element(), b.write(other)}, []ast.Expr{b.integer(1), value}
		if b.OneIn(2) {
			slices.Reverse(targets)
			slices.Reverse(values)
		}
		b.emit(counted(b, &ast.AssignEach{Targets: targets, Value: counted(b, &ast.Tuple{Items: values})}))
	}
	advance := func() ast.Expr {
		return counted(b, &ast.IncDec{Target: b.write(i), Op: ast.Add, Prefix: b.OneIn(2)})
	}
	several, effects := kit.If(b.Wants(ast.AssignEachStmt), 1), kit.If(b.Wants(ast.IncDecExpr) && b.Can(ast.OpenOrder), 1)
	b.Require(several+effects > 0)
	kit.Choose(b.Source, kit.Stmts{
		{2 * several, func() { together(i, b.Binary(ast.Add, b.read(i), b.Small(1))) }},
		{several, func() {
			b.keep(b.read(array), []*kind{k})
			together(array, b.literal(k, 0))
		}},
		{effects, func() {
			b.emit(counted(b, &ast.Update{Target: b.index(b.read(array), advance()), Compound: b.OneIn(2), Op: ast.Add, Value: b.read(i)}))
		}},
		{effects, func() {
			b.emit(counted(b, &ast.Update{Target: element(), Compound: b.OneIn(2), Op: ast.Add, Value: advance()}))
		}},
	})()
}

// longArray passes the counts at which a compiler flushes its items or, in a large script, has no byte to number a constant with.
func (b *builder) longArray() {
	if b.Size < 1000 || b.OneIn(2) {
		b.declare(arrayOf(integer, b.Between(48, 70)), 0)
		return
	}
	items := make([]ast.Expr, b.Between(250, 270))
	for i := range items {
		items[i] = b.Small(100 + i)
	}
	b.keep(counted(b, &ast.ArrayLiteral{Items: items}), []*kind{arrayOf(integer, len(items))})
}
