package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// function is one that is being written, or the main program.
type function struct {
	kind    *kind // nil for the main program
	fuel    int   // what is left of that of its kind
	impure  bool
	assigns []*variable // the outer variables that it assigns to

	group     []*variable // the functions that it may call with counter - 1
	counter   *variable
	callsLeft int
}

func (f *function) isMain() bool { return f.kind == nil }

func (b *builder) canName() bool {
	return b.Can(ast.FuncsStmt) && b.Can(ast.LambdaExpr) && b.Can(ast.InvokeExpr)
}

func (b *builder) affords(fuel int) bool { return fuel*b.repeats <= b.function.fuel }

func (b *builder) spend(fuel int) {
	b.Require(b.affords(fuel))
	b.function.fuel -= fuel * b.repeats
}

// unfinished is the fuel of a recursive function whose body is still being written. Nothing affords it.
const unfinished = 1 << 20

func (b *builder) recurs(k *kind) bool {
	for _, f := range b.function.group {
		if f.kind == k {
			return true
		}
	}
	return false
}

func (b *builder) callable(k *kind, after access) bool {
	if !k.isFunction || k.throws && !b.canThrow || !k.pure && !b.mayWrite(after) {
		return false
	}
	return b.affords(k.fuel+1) || b.recurs(k) && b.repeats == 1 && b.function.callsLeft > 0
}

// invoke calls fn, whose kind is k, with arguments of about size nodes in all.
func (b *builder) invoke(fn ast.Expr, k *kind, size int) ast.Expr {
	call := &ast.Invoke{Fn: fn}
	b.Require(!k.throws || b.canThrow)
	if b.recurs(k) {
		b.function.callsLeft--
		b.Require(b.repeats == 1 && b.function.callsLeft >= 0)
		call.Args = append(call.Args, b.Binary(ast.Sub, b.read(b.function.counter), b.Small(1)))
	} else if b.spend(k.fuel + 1); k.depth > 0 {
		call.Args = append(call.Args, b.Small(k.depth-b.Intn(2)))
	}
	call.Args = append(call.Args, b.operands(k.params[len(call.Args):], size)...)
	return b.called(call, k)
}

// called notes a new call of a function of a kind.
func (b *builder) called(call *ast.Invoke, k *kind) ast.Expr {
	if !k.pure {
		b.writes, b.function.impure = true, true
	}
	return counted(b, call)
}

// call returns a call of a function that is wanted, with its kind, or nil.
func (b *builder) call(size int, wanted func(*kind) bool) (ast.Expr, *kind) {
	before := b.access
	fn, k := b.reach(size, anyVariable, func(k *kind) bool { return b.callable(k, before) && wanted(k) })
	if fn == nil {
		return nil, nil
	}
	return b.invoke(fn, k, size-2), k
}

// lambda returns a new function of a kind.
func (b *builder) lambda(k *kind, size int) *ast.Lambda {
	return b.lambdaOf(&function{kind: k, fuel: k.fuel}, func([]*variable) { b.body(size) })
}

func (b *builder) lambdaOf(f *function, write func(params []*variable)) *ast.Lambda {
	l := &ast.Lambda{Result: resultType(f.kind.results)}
	l.Body = b.block(func() {
		b.context = context{function: f, nesting: b.nesting + 1, repeats: 1, canThrow: f.kind.throws}
		params := b.bindEach(f.kind.params)
		for _, v := range params {
			l.Params, v.changed = append(l.Params, ast.Param{Name: v.Name, Type: v.Type}), b.OneIn(3)
		}
		write(params)
	})
	return counted(b, l)
}

// body emits the statements of a function. A closure often begins by changing what it has captured.
func (b *builder) body(size int) {
	const leastStatement = 5
	f, start := b.function, b.Nodes
	result := kit.If(len(f.kind.results) > 0, min(size, b.Between(1, 7)))
	if size >= leastStatement && b.Chance(60) {
		b.attempt(b.assignCaptured)
	}
	if size-result >= leastStatement {
		b.fillFrom(len(b.scope)-len(f.kind.params), size-result-(b.Nodes-start))
	}
	if f.kind.throws && size >= leastStatement && b.OneIn(2) {
		b.attempt(func() { b.emit(b.Branch(b.test(), b.block(b.throw), b.Skip())) })
	}
	if len(f.kind.results) > 0 && (size < 12 || !b.OneIn(3) || !b.attempt(func() { b.returnInBranches(result) })) {
		b.returning(result)
	}
}

func (b *builder) assignCaptured() {
	v := b.pick(func(v *variable) bool { return v.owner != b.function && v.kind == integer && b.assignable(v) })
	if b.Require(v != nil); v != nil {
		sum := b.Binary(b.Operator(kit.AdditiveOps), b.read(v), b.otherThan(v.Var))
		b.emit(b.assigning(&ast.Update{Target: b.write(v), Value: sum}))
	}
}

// roomForBody returns the nodes that a function value gets beyond its share. Deep within others it gets none, or there would be no end to them.
func (b *builder) roomForBody(k *kind) int { return kit.If(k.isFunction && b.nesting < 3, 8) }

func (b *builder) returning(size int) {
	s := &ast.Return{}
	if results := b.function.kind.results; len(results) == 1 {
		s.Value = b.stored(results[0], size+kit.If(size > 2, b.roomForBody(results[0])))
	} else if len(results) > 1 {
		s.Value = b.values(results, size)
	}
	b.emit(counted(b, s))
}

func (b *builder) returnValue(e ast.Expr) { b.emit(counted(b, &ast.Return{Value: e})) }

// returnInBranches ends a function with an if or a try, every part of which leaves.
func (b *builder) returnInBranches(size int) {
	leaving := func() { b.returning(size) }
	switch b.Weighted(3, kit.If(b.Wants(ast.FinallyStmt), b.tries), kit.If(b.Wants(ast.CatchStmt), b.tries)) {
	case 0:
		b.emit(b.Branch(b.test(), b.block(leaving), b.block(leaving)))
	case 1: // the result is computed before the cleanup changes it
		b.focus = b.pick(b.assignable)
		b.emit(counted(b, &ast.Finally{Body: b.block(leaving), Cleanup: b.block(func() { b.assign(4); b.fill(size) })}))
	default:
		b.emit(b.catch(func() { b.fill(size); leaving() }, leaving))
	}
}

// define declares a function with a name.
func (b *builder) define(k *kind, size int) *variable {
	if size > 2*minRecursion && b.OneIn(6) || size > minRecursion && k.fuel < 50 && b.OneIn(4) {
		return b.defineRecursive(k, size)
	}
	return b.defineAs(k, func([]*variable) { b.body(size) })
}

// defineAs declares a function that does not call itself. Its kind then says what its body turned out to need.
func (b *builder) defineAs(k *kind, write func(params []*variable)) *variable {
	f, v := &function{kind: k, fuel: k.fuel}, b.bindFunction(&kind{})
	l := b.lambdaOf(f, write)
	k.fuel, k.pure = k.fuel-f.fuel, !f.impure
	v.kind, v.assigns = k, f.assigns
	b.emit(counted(b, &ast.Funcs{Defs: []ast.FuncDef{{Name: v.Name, Lambda: l}}}))
	return v
}

func (b *builder) bindFunction(k *kind, group ...*variable) *variable {
	name := b.FunctionName(b.functions)
	if b.functions++; len(b.Given) > 0 {
		name = b.freshName(group...)
	}
	v := b.bind(name, k).fix()
	v.changed = true
	return v
}

const minRecursion = 14

// defineRecursive declares one or two functions that are like k, but for a first parameter that counts down.
func (b *builder) defineRecursive(like *kind, size int) *variable {
	const fuelOfEach = 6
	calls := b.Between(1, 2)
	depth, group, defs := b.Between(2, 6-calls*3/2), []*variable{}, &ast.Funcs{}
	for range 1 + kit.If(size > 2*minRecursion && b.OneIn(3), 1) {
		k := functionOf(append([]*kind{integer}, like.params...), like.results, unfinished)
		k.throws, k.depth = like.throws, depth
		group = append(group, b.bindFunction(k, group...))
	}
	spent := 0
	for i, v := range group {
		f := &function{kind: v.kind, fuel: fuelOfEach}
		l := b.lambdaOf(f, func(params []*variable) {
			f.counter = params[0].fix()
			b.emit(b.Branch(b.Binary(kit.Pick(b.Source, ast.Le, ast.Lt), b.read(f.counter), b.Small(b.Intn(2))), b.block(func() { b.returning(2) }), b.Skip()))
			f.group, f.callsLeft = group, calls
			b.recursiveBody(group[(i+1)%len(group)], size/len(group)-8)
		})
		defs.Defs, spent = append(defs.Defs, ast.FuncDef{Name: v.Name, Lambda: l}), max(spent, fuelOfEach-f.fuel)
	}
	for _, v := range group {
		v.fuel = (spent + 1) * max(depth+2, kit.If(calls > 1, 4<<depth))
	}
	b.emit(counted(b, defs))
	return group[0]
}

// recursiveBody emits statements, among which is a call of next.
func (b *builder) recursiveBody(next *variable, size int) {
	b.function.callsLeft--
	b.fill(size / 2)
	b.function.callsLeft++
	call := func() ast.Expr { return b.invoke(b.read(next), next.kind, 2*len(next.params)) }
	switch {
	case len(next.results) == 1 && next.results[0] == integer && b.OneIn(2):
		b.returnValue(b.EitherWay(b.Operator(kit.AdditiveOps), call(), b.integer(3)))
	case len(next.results) > 0 && b.OneIn(3):
		b.returnValue(call())
	default:
		b.keep(call(), next.results)
		b.body(size / 2)
	}
}
